//! What syntax errors call the tokens. Only text that can be typed as shown gets backticks.

use flm_gencore::collections::Gather;

use crate::grammar::{Grammar, TermId};

/// How the token is typed, if the grammar says so. The alias of a token with a value describes it.
pub(crate) fn typed_text(grammar: &Grammar, id: TermId, has_value: bool) -> Option<&str> {
    let terminal = &grammar.terminals[id];
    let describes = id <= TermId::UNKNOWN || has_value || terminal.is_described;
    terminal.text.as_deref().filter(|text| !describes && is_visible(text))
}

pub(crate) fn display_name(grammar: &Grammar, id: TermId, has_value: bool) -> String {
    if let Some(text) = typed_text(grammar, id, has_value) {
        return format!("`{text}`");
    }
    let terminal = &grammar.terminals[id];
    match (terminal.text.as_deref().filter(|text| !text.is_empty()), id) {
        (Some(text), _) if is_visible(text) => text.into(),
        (Some(text), _) => invisible_name(text),
        (None, TermId::END) => "end of input".into(),
        (None, TermId::UNKNOWN) => "token".into(),
        (None, _) => terminal.name.clone(),
    }
}

fn is_visible(text: &str) -> bool {
    !text.trim().is_empty() && !text.contains(char::is_control)
}

fn invisible_name(text: &str) -> String {
    match text.chars().gather::<Vec<_>>()[..] {
        ['\n'] => "a line break".into(),
        ['\r', '\n'] => "a CRLF line break".into(),
        ['\r'] => "a carriage return".into(),
        ['\t'] => "a tab".into(),
        [' '] => "a space".into(),
        [only] => format!("the character U+{:04X}", u32::from(only)),
        _ => format!("{text:?}"),
    }
}
