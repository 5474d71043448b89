//! Shows after each `$2` the symbol that it stands for.

use lsp_types::{InlayHint, InlayHintKind, InlayHintLabel, Range};

use super::Subject;
use crate::unit::{Operand, Spec};

const MAX_LABEL: usize = 24;

pub fn inlay_hints(subject: &Subject, within: Range) -> Vec<InlayHint> {
    let unit = &*subject.unit;
    let Spec::Grammar(grammar) = &unit.spec else { return Vec::new() };
    let is_numbered = |it: &&Operand| {
        let digits = unit.text(it.span).trim_end_matches(|c: char| c.is_ascii_digit());
        digits.len() < it.span.len() && digits.ends_with(['$', '@', '>'])
    };
    let hint = |operand: &Operand| {
        let position = subject.range(operand.span)?.end;
        let name = unit.text(operand.label.unwrap_or(operand.symbol));
        let is_short = name.chars().count() <= MAX_LABEL && !name.contains('\n');
        (is_short && (within.start..=within.end).contains(&position)).then(|| InlayHint {
            position,
            label: InlayHintLabel::String(format!(":{name}")),
            kind: Some(InlayHintKind::PARAMETER),
            text_edits: None,
            tooltip: None,
            padding_left: None,
            padding_right: None,
            data: None,
        })
    };
    grammar.operands.iter().filter(is_numbered).filter_map(hint).collect()
}
