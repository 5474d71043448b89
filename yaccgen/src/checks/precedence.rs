//! Precedence that does less than it seems to, or more.

use flm_gencore::{
    Diagnostic, Diagnostics, IndexVec,
    collections::{Gather, MergeSort},
};

use super::{listed, pointing_at};
use crate::{
    grammar::{Grammar, TermId},
    lr::{
        merges::Merges,
        table::{Action, Table},
    },
};

/// Reports the tokens whose precedence settles no conflict, as a lookahead or for a rule.
///
/// An associativity that is never needed is left alone: `%left` and `%right` for a unary operator
/// are how yacc grammars have always been written.
pub(crate) fn idle_precedence(grammar: &Grammar, table: &Table, diagnostics: &mut Diagnostics) {
    let mut decides: IndexVec<TermId, bool> = IndexVec::filled(false, grammar.terminals.len());
    for decision in table.rows.iter().flat_map(|row| &row.decisions) {
        decides[decision.terminal] = true;
        if let Some(terminal) = grammar.rules[decision.rule].precedence_of {
            decides[terminal] = true;
        }
    }
    let mut idle: Vec<_> = grammar
        .terminals
        .enumerated()
        .filter(|&(id, _)| !decides[id])
        .filter_map(|(_, terminal)| Some((terminal.precedence?.span, terminal.name.as_str())))
        .gather();
    if idle.is_empty() {
        return;
    }
    idle.merge_sort_by_key(|(span, _)| span.start);
    let names = listed(idle.iter().map(|&(_, name)| name));
    let warning = Diagnostic::warning(format!("the precedence of {names} decides nothing"));
    diagnostics.push(
        pointing_at(warning, idle.iter().map(|&(span, _)| (span, String::new())))
            .with_help("it settles no conflict, so `%token` gives the same parser"),
    );
}

/// Reports where LALR(1) acts unlike LR(1), with no conflict to show for it.
pub(crate) fn hidden_merges(grammar: &Grammar, merges: &Merges, diagnostics: &mut Diagnostics) {
    if merges.gave_up {
        diagnostics.push(
            Diagnostic::warning("too many conflicts to tell whether lalr differs from ielr")
                .at(grammar.rules[grammar.accept_rules()[0]].span, "")
                .with_help("`yaccgen check --algorithm ielr` shows the conflicts that ielr has"),
        );
    }
    if merges.hidden.is_empty() {
        return;
    }
    let does = |action| match action {
        Action::Shift(_) => "shifts".to_owned(),
        Action::Reduce(rule) => format!("reduces `{}`", grammar.show_rule(rule, None)),
        Action::Accept => "accepts".to_owned(),
        Action::Error => "finds an error".to_owned(),
    };
    let findings = merges.hidden.iter().map(|merge| {
        let token = &grammar.terminals[merge.decision.terminal].name;
        let merged = does(merge.merged);
        let exact = does(merge.exact);
        let label = format!("before {token}, lalr {merged} even where ielr {exact}");
        (grammar.rules[merge.decision.rule].span, label)
    });
    let warning = Diagnostic::warning(
        "precedence hides a merge of states: lalr may reject or misread input that ielr parses",
    );
    diagnostics.push(
        pointing_at(warning, findings)
            .with_note(
                "lalr shares a state between contexts, so precedence acts in all if one needs it",
            )
            .with_help("`%define lr.type ielr` keeps the contexts apart"),
    );
}
