//! Cuts a block into its statements, for a block of equations whose order means nothing.

use syn::{Expr, Stmt, Token, parse::ParseStream};

use super::parse;
use crate::{Diagnostic, Span};

/// One statement. Its spans are offsets in the spec.
#[derive(Clone, Copy, Debug)]
pub struct Statement {
    pub span: Span,
    pub form: StatementForm,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum StatementForm {
    /// `name = value;`, where the name starts the statement.
    Assignment {
        value: Span,
    },
    /// A `let` or an item, which only matters to other statements.
    Declaration,
    Other,
}

/// The statements of `code`, which stands between braces at `offset`. The last needs no `;`.
pub fn statements(code: &str, offset: usize) -> Result<Vec<Statement>, Diagnostic> {
    // This reports mistakes with the text as it is, so that they point at nothing added.
    parse(code, offset, "action", syn::Block::parse_within)?;
    let trimmed = |start: usize, end: usize| {
        let text = &code[start..end.min(code.len())];
        let blanks = text.len() - text.trim_start().len();
        Span::new(offset + start + blanks, offset + start + blanks + text.trim().len())
    };
    parse(&format!("{code}\n;;"), offset, "action", |input: ParseStream| {
        let mut found = Vec::new();
        while !input.is_empty() {
            if input.parse::<Option<Token![;]>>()?.is_some() {
                continue;
            }
            let start = input.span().byte_range().start;
            let mut end = None;
            let form = match input.parse()? {
                Stmt::Expr(Expr::Assign(assign), Some(semicolon))
                    if matches!(*assign.left, Expr::Path(_)) =>
                {
                    let semicolon = semicolon.span.byte_range();
                    end = Some(semicolon.end);
                    let value = trimmed(assign.eq_token.span.byte_range().end, semicolon.start);
                    StatementForm::Assignment { value }
                }
                Stmt::Local(_) | Stmt::Item(_) => StatementForm::Declaration,
                Stmt::Expr(..) | Stmt::Macro(_) => StatementForm::Other,
            };
            let end = end.unwrap_or(input.span().byte_range().start);
            found.push(Statement { span: trimmed(start, end), form });
        }
        Ok(found)
    })
}
