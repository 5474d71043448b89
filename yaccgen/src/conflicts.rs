//! Tells the author about the conflicts that precedence left.

use flm_gencore::{Diagnostic, Diagnostics};

use crate::{
    grammar::{Grammar, Symbol},
    lr::{automaton::Automaton, table::Table},
};

const MAX_SHOWN: usize = 10;

pub(crate) fn report(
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
        diagnostics.push(warning.note(if conflict.can_shift {
            "the shift wins"
        } else {
            "the earlier rule wins"
        }));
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
