//! Formats a document as `yaccgen fmt` and `lexgen fmt` do.

use flm_gencore::Span;
use flm_workbench::format;
use lsp_types::TextEdit;

use super::Subject;
use crate::{files::Kind, lines::Lines};

/// One edit for all between the first and the last difference. A file with errors is left alone.
pub fn format(subject: &Subject) -> Option<Vec<TextEdit>> {
    let document = subject.files.open.get(&subject.path)?;
    let source = subject.files.source(&subject.path)?;
    let new = match document.root.kind {
        Kind::Grammar => format::grammar(&source, subject.unit.language).ok()?,
        Kind::Scanner => format::scanner(&source, subject.unit.language).ok()?,
    };
    let old = &document.text;
    if *old == new {
        return Some(Vec::new());
    }
    let is_same = |(one, other): &(char, char)| one == other;
    let head: usize =
        old.chars().zip(new.chars()).take_while(is_same).map(|it| it.0.len_utf8()).sum();
    let tails = old[head..].chars().rev().zip(new[head..].chars().rev());
    let tail: usize = tails.take_while(is_same).map(|it| it.0.len_utf8()).sum();
    let range = Lines::new(old).range(old, Span::new(head, old.len() - tail));
    Some(vec![TextEdit::new(
        range,
        subject.files.with_line_ends(&subject.path, &new[head..new.len() - tail]),
    )])
}
