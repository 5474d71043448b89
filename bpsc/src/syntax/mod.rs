//! From text to tree, with the scanner and the parser generated from `specs/`, or else to all
//! syntax errors. A correct program is read once; `mend` and `explain` run only after an error.

mod explain;
mod mend;

use flm_support::{Error, Span};

use self::parser::Token;
use crate::tree::{ProgramSyntax, Tree};
use crate::{Diagnostic, Diagnostics};

mod scanner {
    flm_support::include_spec!("bps.l");
}

mod parser {
    flm_support::include_spec!("bps.y");
}

pub(crate) fn parse(source: &str) -> Result<(Tree, ProgramSyntax), Diagnostics> {
    let mut errors = match parse_as_written(source) {
        Ok(parsed) => return Ok(parsed),
        Err(errors) => errors,
    };
    let mend::Mended { text, mut typos } = mend::characters(source);
    if !typos.is_empty() {
        errors = errors_of(&text);
    }
    let lowered = mend::keywords(&text);
    if !lowered.typos.is_empty() {
        let remaining = errors_of(&lowered.text);
        if remaining.len() < errors.len() {
            errors = remaining;
            typos.extend(lowered.typos);
        }
    }
    errors.iter_mut().for_each(|error| error.widen_to_characters(source));
    errors.extend(typos);
    Err(Diagnostics::sorted(errors))
}

fn parse_as_written(source: &str) -> Result<(Tree, ProgramSyntax), Vec<Diagnostic>> {
    let mut tree = Tree::default();
    match parser::parse_recovering(tokens(source), &mut tree) {
        (Some(program), errors) if errors.is_empty() => Ok((tree, program)),
        (_, errors) => Err(explain::all(source, &errors)),
    }
}

/// The tokens, without a last `.` that follows a variable: the parser would wait for a field.
fn tokens(source: &str) -> impl Iterator<Item = Result<(Token<'_>, Span), Error>> {
    let [dot, bracket, arrow] = [".", "]", "^"].map(Token::literal);
    let mut scanned = scanner::Scanner::new(source).peekable();
    let mut after_variable = false;
    std::iter::from_fn(move || {
        let item = scanned.next()?;
        if let Ok((token, _)) = item {
            if after_variable && token == dot && scanned.peek().is_none() {
                return None;
            }
            after_variable = matches!(token, Token::NAME(_)) || token == bracket || token == arrow;
        }
        Some(item)
    })
}

fn errors_of(source: &str) -> Vec<Diagnostic> {
    parse_as_written(source).err().unwrap_or_default()
}
