//! Nonterminals and rules that take part in no sentence, or in no parse.

use flm_gencore::{Diagnostic, Diagnostics, IndexVec, collections::Gather};

use super::{counted, listed, pointing_at};
use crate::{
    grammar::{Grammar, NontermId, Rule, RuleId, Symbol},
    lr::table::Table,
};

/// Reports and removes what is unproductive, and then what is unreachable without it.
pub(crate) fn useless(grammar: &mut Grammar, diagnostics: &mut Diagnostics) {
    let errors_before = diagnostics.error_count();
    let productive = grammar.productive();
    for &rule in grammar.accept_rules() {
        let Rule { rhs, span, .. } = &grammar.rules[rule];
        if !rhs[0].is_among(&productive) {
            let name = grammar.name(rhs[0]);
            diagnostics.push(
                Diagnostic::error(format!("the start symbol {name} derives no sentence"))
                    .at(*span, "each of its rules needs a symbol that never ends")
                    .with_help("a recursive nonterminal needs a rule that does not recurse"),
            );
        }
    }
    if diagnostics.error_count() > errors_before {
        return;
    }
    let is_barren = |symbol: Symbol| matches!(symbol, Symbol::Nonterm(inner) if !productive[inner]);
    let obstacle = |rule: &Rule| rule.rhs.iter().copied().find(|&symbol| is_barren(symbol));
    let reached = reachable(grammar, |rule| obstacle(rule).is_none());
    report_nonterminals(grammar, &productive, &reached, diagnostics);

    // As in bison, the rules of a useless nonterminal go without saying.
    let blocked: Vec<_> = grammar
        .rules
        .iter()
        .filter(|rule| reached[rule.lhs])
        .filter_map(|rule| Some((rule.span, grammar.name(obstacle(rule)?))))
        .map(|(span, name)| (span, format!("{name} derives no sentence")))
        .gather();
    if !blocked.is_empty() {
        let message = format!("{} useless in the grammar", counted(blocked.len(), "rule"));
        diagnostics.push(pointing_at(Diagnostic::warning(message), blocked));
    }
    grammar.retain_rules(|rule| reached[rule.lhs] && obstacle(rule).is_none());
}

fn reachable(grammar: &Grammar, is_usable: impl Fn(&Rule) -> bool) -> IndexVec<NontermId, bool> {
    let mut reached = IndexVec::filled(false, grammar.nonterminals.len());
    reached[NontermId::ACCEPT] = true;
    let mut pending = vec![NontermId::ACCEPT];
    while let Some(nonterminal) = pending.pop() {
        let rules = grammar.nonterminals[nonterminal].rules.iter().map(|&id| &grammar.rules[id]);
        for &symbol in rules.filter(|rule| is_usable(rule)).flat_map(|rule| &rule.rhs) {
            if let Symbol::Nonterm(inner) = symbol
                && !std::mem::replace(&mut reached[inner], true)
            {
                pending.push(inner);
            }
        }
    }
    reached
}

fn report_nonterminals(
    grammar: &Grammar,
    productive: &IndexVec<NontermId, bool>,
    reached: &IndexVec<NontermId, bool>,
    diagnostics: &mut Diagnostics,
) {
    let useless: Vec<_> =
        grammar.nonterminals.enumerated().filter(|&(id, _)| !reached[id]).gather();
    if useless.is_empty() {
        return;
    }
    let warning = Diagnostic::warning(format!(
        "{} useless in the grammar: {}",
        counted(useless.len(), "nonterminal"),
        listed(useless.iter().map(|(_, symbol)| symbol.name.as_str()))
    ));
    let findings = useless.iter().map(|&(id, symbol)| {
        let cause = if productive[id] {
            "unreachable: no sentence of the start symbol uses it"
        } else {
            "unproductive: it derives no sentence"
        };
        (symbol.span, cause.to_owned())
    });
    diagnostics.push(pointing_at(warning, findings));
}

/// Reports the rules that lost all their conflicts, or whose states precedence cut off.
pub(crate) fn never_reduced(
    grammar: &Grammar,
    table: &Table,
    is_glr: bool,
    diagnostics: &mut Diagnostics,
) {
    let mut is_reduced: IndexVec<RuleId, bool> = IndexVec::filled(false, grammar.rules.len());
    for &(rule, _) in table.rows.iter().flat_map(|row| &row.reductions) {
        is_reduced[rule] = true;
    }
    for &rule in table.conflicts().filter(|_| is_glr).flat_map(|(_, it)| &it.rules) {
        is_reduced[rule] = true;
    }
    let idle: Vec<_> = grammar
        .live_rules()
        .filter(|&(id, rule)| !is_reduced[id] && rule.lhs != NontermId::ACCEPT)
        .map(|(id, rule)| match grammar.is_action(rule.lhs) {
            true => (rule.span, "this action never runs".to_owned()),
            false => (rule.span, format!("`{}`", grammar.show_rule(id, None))),
        })
        .gather();
    if !idle.is_empty() {
        let rules = counted(idle.len(), "rule");
        let warning = Diagnostic::warning(format!("{rules} never reduced because of conflicts"));
        diagnostics.push(pointing_at(warning, idle));
    }
}
