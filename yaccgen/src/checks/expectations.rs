//! `%expect` and `%expect-rr` within a rule.

use flm_gencore::{Diagnostic, Diagnostics};

use super::counted;
use crate::{
    grammar::Grammar,
    lr::table::Table,
    read::{Annotation, AnnotationKind},
};

/// Compares each rule's conflicts with what it declares. As in bison, a rule that declares one kind
/// has none of the other, and a reduce/reduce conflict counts once for each rival.
pub(crate) fn rule_expectations(
    grammar: &Grammar,
    annotations: &[Annotation],
    table: &Table,
    diagnostics: &mut Diagnostics,
) {
    for own in annotations.chunk_by(|one, other| one.subject == other.subject) {
        let mut declared = [None; 2];
        for annotation in own {
            match annotation.kind {
                AnnotationKind::ShiftReduce(count) => declared[0] = Some((count, annotation.span)),
                AnnotationKind::ReduceReduce(count) => declared[1] = Some((count, annotation.span)),
                AnnotationKind::Precedence(_) | AnnotationKind::Merge(_) => {}
            }
        }
        let Some((_, any)) = declared[0].or(declared[1]) else { continue };
        let rules = grammar.rules_written_at(own[0].subject);
        let mut found = [0; 2];
        for (_, conflict) in table.conflicts() {
            let involved = conflict.rules.iter().filter(|rule| rules.contains(rule)).count();
            found[0] += involved * usize::from(conflict.can_shift);
            found[1] += involved * (conflict.rules.len() - 1);
        }
        let kinds =
            [("shift/reduce conflict", "%expect"), ("reduce/reduce conflict", "%expect-rr")];
        for (((kind, directive), declared), found) in kinds.into_iter().zip(declared).zip(found) {
            let (expected, span) = declared.unwrap_or((0, any));
            if found != expected {
                let conflicts = counted(found, kind);
                diagnostics.push(
                    Diagnostic::warning(format!("this rule has {conflicts}, {expected} expected"))
                        .at(span, "")
                        .with_help(format!(
                            "if that is as it should be, write `{directive} {found}`"
                        )),
                );
            }
        }
    }
}
