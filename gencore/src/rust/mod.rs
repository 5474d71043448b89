//! Checks the Rust in a spec with syn, so that a slip is reported before rustc sees it.
//!
//! Callers run inside [`with_deep_stack`].

mod names;
mod nesting;

pub use names::{free_lifetimes, identifier, is_identifier, lifetimes};
use nesting::check_nesting;
pub use nesting::with_deep_stack;

use proc_macro2::TokenStream;
use syn::{parse::Parser, visit::Visit};

use crate::{
    Diagnostic, Span,
    code::{Piece, pieces_of},
    slips,
};

/// The label that [`Action::code`] breaks to where the spec says `return value`.
pub const RETURN_LABEL: &str = "'y";

/// An action that parses.
#[derive(Clone, Debug)]
pub struct Action {
    /// The text as given, but for its `return`s.
    pub code: String,
    /// Whether [`RETURN_LABEL`] is used, so that a block with that label must surround the code.
    pub returns_value: bool,
    /// Whether the code ends in an expression other than `return`. If not, its value is `()`.
    pub has_tail: bool,
    /// Whether a `?` or a macro may leave the action with an error.
    pub may_fail: bool,
}

/// Checks a block or a sequence of statements that stands at `offset` in the spec.
///
/// An action's function returns a `Result` for the sake of `?`, so `return value` becomes a `break`
/// to [`RETURN_LABEL`], and a `return` without a value becomes `bare_return`.
pub fn check_action(code: &str, offset: usize, bare_return: &str) -> Result<Action, Diagnostic> {
    let statements = parse(code, offset, "action", syn::Block::parse_within)?;
    let mut exits = Exits::default();
    for statement in &statements {
        exits.visit_stmt(statement);
    }
    let mut rewritten = code.to_owned();
    exits.returns.sort_unstable();
    for &(start, has_value) in exits.returns.iter().rev() {
        let with = if has_value { &format!("break {RETURN_LABEL}") } else { bare_return };
        // In `return'x'` the label would swallow the quote.
        let glued = code[start + "return".len()..].starts_with(['\'', '"']);
        let with = if glued { &format!("{with} ") } else { with };
        rewritten.replace_range(start..start + "return".len(), with);
    }
    Ok(Action {
        code: rewritten,
        returns_value: exits.returns.iter().any(|&(_, has_value)| has_value),
        has_tail: has_tail(&statements),
        may_fail: exits.may_fail,
    })
}

/// Checks code that stands outside functions.
pub fn check_items(code: &str, offset: usize) -> Result<(), Diagnostic> {
    parse(code, offset, "code", <syn::File as syn::parse::Parse>::parse).map(drop)
}

/// Checks a type, and returns its tokens.
pub fn check_type(code: &str, offset: usize) -> Result<TokenStream, Diagnostic> {
    parse(code, offset, "type", <syn::Type as syn::parse::Parse>::parse)?;
    Ok(code.parse().expect("a type consists of tokens"))
}

/// Text that is known to be Rust, as tokens.
pub fn tokens(text: &str) -> TokenStream {
    text.parse().expect("the text was checked or generated")
}

fn parse<P: Parser>(
    code: &str,
    offset: usize,
    what: &str,
    parser: P,
) -> Result<P::Output, Diagnostic> {
    check_nesting(code, offset)?;
    let invalid = |cause: String, at: proc_macro2::Span| {
        let range = at.byte_range();
        // syn points nowhere when the input ends too early.
        let end = code.trim_end().len();
        let range = if range.end == 0 { end.saturating_sub(1)..end } else { range };
        Diagnostic::error(format!("this {what} is not valid Rust"))
            .at(Span::new(offset + range.start, offset + range.end), cause)
    };
    let tokens: TokenStream = code.parse().map_err(|error: proc_macro2::LexError| {
        let at = error.span().byte_range().start;
        slips::look_alike_in(code, offset, at).unwrap_or_else(|| {
            let cause = "an unmatched bracket or a character that Rust does not have";
            invalid(cause.into(), error.span())
        })
    })?;
    parser.parse2(tokens).map_err(|error| invalid(error.to_string(), error.span()))
}

fn has_tail(statements: &[syn::Stmt]) -> bool {
    match statements {
        [syn::Stmt::Expr(syn::Expr::Block(inner), None)] if inner.label.is_none() => {
            has_tail(&inner.block.stmts)
        }
        [.., syn::Stmt::Expr(last, None)] => !matches!(last, syn::Expr::Return(_)),
        [.., syn::Stmt::Macro(last)] => last.semi_token.is_none(),
        _ => false,
    }
}

/// The ways out of an action. Those of its closures and inner functions are their own.
#[derive(Default)]
struct Exits {
    /// Where each `return` starts, and whether it has an operand.
    returns: Vec<(usize, bool)>,
    may_fail: bool,
}

impl<'ast> Visit<'ast> for Exits {
    fn visit_expr_return(&mut self, exit: &'ast syn::ExprReturn) {
        self.returns.push((exit.return_token.span.byte_range().start, exit.expr.is_some()));
        syn::visit::visit_expr_return(self, exit);
    }

    fn visit_expr_try(&mut self, exit: &'ast syn::ExprTry) {
        self.may_fail = true;
        syn::visit::visit_expr_try(self, exit);
    }

    fn visit_macro(&mut self, call: &'ast syn::Macro) {
        // The user's own macros may hide a `?`; these of the standard library do not.
        const PLAIN: [&str; 12] = [
            "vec",
            "format",
            "matches",
            "panic",
            "unreachable",
            "print",
            "println",
            "eprintln",
            "write",
            "writeln",
            "assert",
            "assert_eq",
        ];
        let is_plain = PLAIN.iter().any(|name| call.path.is_ident(name));
        self.may_fail |= !is_plain
            || pieces_of(&call.tokens.to_string()).any(|(piece, _)| piece == Piece::Mark(b'?'));
    }

    fn visit_expr_closure(&mut self, _: &'ast syn::ExprClosure) {}
    fn visit_expr_async(&mut self, _: &'ast syn::ExprAsync) {}
    fn visit_item(&mut self, _: &'ast syn::Item) {}
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn only_the_actions_own_returns_are_rewritten() {
        let code = r#"{ f("é return", || return 1); if a { return; } fn g() { return } return 2 }"#;
        let action = check_action(code, 0, "LEAVE").unwrap();
        let expected =
            r#"{ f("é return", || return 1); if a { LEAVE; } fn g() { return } break 'y 2 }"#;
        assert_eq!(action.code, expected);
        assert!(action.returns_value && !action.has_tail && !action.may_fail);
    }

    #[test]
    fn a_question_mark_may_fail_unless_it_is_in_a_closure() {
        let may_fail = |code| check_action(code, 0, "").unwrap().may_fail;
        assert!(may_fail("{ f()? }") && may_fail("{ vec![f()?] }") && may_fail("{ own!() }"));
        assert!(!may_fail("{ g(|| f()?) }") && !may_fail(r#"{ format!("{a:?}") }"#));
    }
}
