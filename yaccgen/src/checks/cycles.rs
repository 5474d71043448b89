//! Derivations that go round in a circle, and parsers that do.

use flm_gencore::{Diagnostic, Diagnostics, collections::MergeSort};

use super::{listed, pointing_at};
use crate::{
    grammar::{Grammar, TermId},
    lr::{automaton::Automaton, endless, table::Table},
};

pub(crate) fn cyclic_derivations(grammar: &Grammar, diagnostics: &mut Diagnostics) {
    let mut cyclic = grammar.cycles(|_| false).concat();
    if cyclic.is_empty() {
        return;
    }
    cyclic.merge_sort();
    let cyclic = cyclic.iter().map(|&id| &grammar.nonterminals[id]);
    let names = listed(cyclic.clone().map(|symbol| symbol.name.as_str()));
    let warning = Diagnostic::warning(format!("cyclic derivation of {names}"));
    let findings = cyclic.map(|symbol| (symbol.span, "can derive just itself".to_owned()));
    diagnostics.push(
        pointing_at(warning, findings).with_note("some input has infinitely many parse trees"),
    );
}

/// Reports a table that some input keeps busy for ever, and tells whether this is one.
pub(crate) fn endless_runs(
    grammar: &Grammar,
    automaton: &Automaton,
    table: &Table,
    diagnostics: &mut Diagnostics,
) -> bool {
    let Some(mut run) = endless::find(grammar, table) else {
        return false;
    };
    let place = match run.lookahead {
        TermId::END => "at the end of the input".to_owned(),
        TermId::ERROR | TermId::UNKNOWN => "before an unexpected token".to_owned(),
        other => format!("before {}", grammar.terminals[other].name),
    };
    let label = if run.rules.is_empty() {
        let item = automaton.states[run.state].kernel[0];
        run.rules.push(automaton.items[item].rule);
        "the end of the input is shifted here again and again"
    } else {
        "reduced again and again"
    };
    let diagnostic =
        Diagnostic::warning(format!("the parser can loop for ever without reading, {place}"))
            .with_note("the generated parser reports a syntax error there instead");
    let findings = run.rules.iter().map(|&rule| (grammar.rules[rule].span, label.to_owned()));
    diagnostics.push(
        pointing_at(diagnostic, findings)
            .with_help("make each round of the recursion take a token"),
    );
    true
}
