//! Tells the author about the conflicts that precedence left.

use flm_gencore::{Diagnostic, Diagnostics};

use crate::{
    checks::counted,
    grammar::{Grammar, Symbol},
    lr::{automaton::Automaton, table::Table},
    options::Options,
};

const MAX_SHOWN: usize = 10;

/// Conflicts are warnings. With `%expect` or `%expect-rr` their number is right or an error.
pub(crate) fn report(
    grammar: &Grammar,
    options: &Options,
    automaton: &Automaton,
    table: &Table,
    diagnostics: &mut Diagnostics,
) {
    let surprises = surprises(options, table);
    if surprises.as_ref().is_none_or(|errors| !errors.is_empty()) {
        describe(grammar, automaton, table, diagnostics);
    }
    for error in surprises.into_iter().flatten() {
        diagnostics.push(error);
    }
}

/// An error for each count that is not as declared, if any is declared. As in bison, declaring one
/// kind means that there are none of the other.
fn surprises(options: &Options, table: &Table) -> Option<Vec<Diagnostic>> {
    let (shifts, reductions) = (
        options.expected_shift_reduce,
        options.expected_reduce_reduce,
    );
    let (_, declaration) = shifts.or(reductions)?;
    let kinds = [
        (
            "shift/reduce conflict",
            "%expect",
            shifts,
            table.shift_reduce_conflicts(),
        ),
        (
            "reduce/reduce conflict",
            "%expect-rr",
            reductions,
            table.reduce_reduce_conflicts(),
        ),
    ];
    let errors = kinds
        .into_iter()
        .filter_map(|(kind, directive, declared, found)| {
            let (expected, span) = declared.unwrap_or((0, declaration));
            (found != expected).then(|| {
                Diagnostic::error(format!(
                    "{} found, {expected} expected",
                    counted(found, kind)
                ))
                .at(span, "")
                .help(format!(
                    "if that is as it should be, write `{directive} {found}`"
                ))
            })
        });
    Some(errors.collect())
}

fn describe(
    grammar: &Grammar,
    automaton: &Automaton,
    table: &Table,
    diagnostics: &mut Diagnostics,
) {
    for (state, conflict) in table.conflicts().take(MAX_SHOWN) {
        let token = Symbol::Term(conflict.terminal);
        let kind = if conflict.can_shift {
            "shift/reduce"
        } else {
            "reduce/reduce"
        };
        let mut warning =
            Diagnostic::warning(format!("{kind} conflict on {}", grammar.name(token)));
        for &rule in &conflict.rules {
            warning = warning.at(grammar.rules[rule].span, "this rule can be reduced");
        }
        let kernel = automaton.states[state]
            .kernel
            .iter()
            .map(|&item| automaton.items[item]);
        for item in kernel.filter(|item| conflict.can_shift && item.next == Some(token)) {
            warning = warning.note(format!(
                "it can be shifted in `{}`",
                grammar.show_rule(item.rule, Some(item.dot))
            ));
        }
        warning = warning.note(if conflict.can_shift {
            "the shift wins"
        } else {
            "the earlier rule wins"
        });
        if conflict.is_from_merging {
            warning = warning.help("`%define lr.type ielr` removes this conflict");
        }
        diagnostics.push(warning);
    }
    if table.conflicts().count() > MAX_SHOWN {
        let (shift_reduce, reduce_reduce) = (
            table.shift_reduce_conflicts(),
            table.reduce_reduce_conflicts(),
        );
        diagnostics.push(Diagnostic::warning(format!(
            "in all there are {shift_reduce} shift/reduce and {reduce_reduce} reduce/reduce conflicts"
        )));
    }
}
