//! An action: checked, with its facts, and with its `return`s made to give the action's value.

use super::{Facts, parse, tail, walk::Walk};
use crate::{
    Diagnostic, Span,
    code::{Piece, pieces_of},
    collections::{Gather, MergeSort, Set},
};

/// An action that parses.
#[derive(Clone, Debug)]
pub struct CheckedAction {
    /// The text as given, but for its `return`s.
    pub code: String,
    /// A label, with its `'`, that the action does not use itself. `return value` breaks to it.
    pub label: String,
    /// Whether [`Self::code`] breaks to [`Self::label`], so that a block with that label must
    /// surround it.
    pub breaks_to_label: bool,
    /// Whether some `return` has a value.
    pub returns_value: bool,
    /// Whether the code ends in an expression other than `return`. If not, its value is `()`.
    pub has_tail: bool,
    /// Whether the final expression, by its form alone, is not `()`.
    pub ends_in_value: bool,
    /// Whether the final expression is a literal, a variant such as `A::B(x)` or a conversion such as
    /// `x.into()`. Unlike a variable or a call, none of these can have the type `()`.
    pub ends_in_typed_value: bool,
    /// Whether the code is one block, with its braces.
    pub is_block: bool,
    /// Whether a `?` or a macro may leave the action with an error.
    pub may_fail: bool,
    pub facts: Facts,
    /// What turns the text as given into [`Self::code`].
    pub edits: Vec<Edit>,
}

/// Text to put in the place of a span of the spec.
#[derive(Clone, Debug)]
pub struct Edit {
    pub span: Span,
    pub text: String,
}

/// Checks a block or a sequence of statements that stands at `offset` in the spec.
///
/// An action's function returns a `Result` for the sake of `?`, so `return value` becomes a `break`
/// to the action's label. A `return` without a value becomes `bare_return`, or also such a `break`
/// if that is `None`.
pub fn check_action<'a>(
    code: &str,
    offset: usize,
    bare_return: impl Into<Option<&'a str>>,
) -> Result<CheckedAction, Diagnostic> {
    check(code, offset, bare_return.into())
}

fn check(
    code: &str,
    offset: usize,
    bare_return: Option<&str>,
) -> Result<CheckedAction, Diagnostic> {
    let statements = parse(code, offset, "action", syn::Block::parse_within)?;
    let mut walk = Walk::new(code, offset);
    walk.statements(&statements);
    let mut returns = std::mem::take(&mut walk.returns);
    for local in &walk.local_macros {
        match local.returns.first() {
            Some(first) if local.is_used_in_inner_function && local.is_used_in_fragment => {
                return Err(ambiguous_return(&local.name, first.keyword));
            }
            _ if local.is_used_in_inner_function => {}
            _ => returns.extend(&local.returns),
        }
    }
    let label = unused_label(code);
    let to_label = format!("break {label}");
    let mut edits = Vec::new();
    for exit in &returns {
        let text = bare_return.filter(|_| !exit.has_value).unwrap_or(&to_label);
        // In `return'x'` the label would swallow the quote.
        let is_glued = code[exit.keyword.end - offset..].starts_with(['\'', '"']);
        let gap = if is_glued { " " } else { "" };
        edits.push(Edit { span: exit.keyword, text: format!("{text}{gap}") });
    }
    Ok(CheckedAction {
        code: edited(code, offset, &mut edits),
        label,
        breaks_to_label: returns.iter().any(|it| it.has_value || bare_return.is_none()),
        returns_value: returns.iter().any(|it| it.has_value),
        has_tail: tail::has_tail(&statements),
        ends_in_value: tail::ends_in_value(&statements),
        ends_in_typed_value: tail::ends_in_typed_value(&statements),
        is_block: matches!(&statements[..], [syn::Stmt::Expr(syn::Expr::Block(it), None)]
            if it.label.is_none() && it.attrs.is_empty()),
        may_fail: walk.may_fail,
        facts: walk.into_facts(),
        edits,
    })
}

/// `code`, which stands at `offset` in the spec, after `edits` that do not overlap.
pub fn edited(code: &str, offset: usize, edits: &mut [Edit]) -> String {
    edits.merge_sort_by_key(|edit| (edit.span.start, edit.span.end));
    let mut result = String::new();
    let mut copied = 0;
    for edit in edits {
        result += &code[copied..edit.span.start - offset];
        result += &edit.text;
        copied = edit.span.end - offset;
    }
    result + &code[copied..]
}

fn ambiguous_return(macro_name: &str, keyword: Span) -> Diagnostic {
    Diagnostic::error("this `return` would have to leave both the action and a closure in it")
        .at(keyword, format!("`{macro_name}!` is invoked in both"))
        .with_help("give the closure a macro of its own")
}

/// The shortest label keeps the columns after a `return` closest to the spec's.
fn unused_label(code: &str) -> String {
    let labels = pieces_of(code).filter(|&(piece, _)| piece == Piece::Lifetime);
    let used: Set<_> = labels.map(|(_, span)| &code[span.range()]).gather();
    let mut label = "'y".to_owned();
    let mut number = 0;
    while used.contains(label.as_str()) {
        number += 1;
        label = format!("'y{number}");
    }
    label
}
