//! The last step: drops the nonterminals that inlining used up, and numbers the others as bison
//! does, in the order of the file.

use flm_gencore::{
    IndexVec,
    collections::{Gather, MergeSort, Set},
};

use crate::{
    grammar::{Grammar, NontermId, Rule, RuleId, Symbol},
    resolve::Symbols,
    semantics::{Semantics, Value},
};

/// The nonterminals in `among` that stand on the right side of one of the rules.
pub(super) fn used<'a>(
    rules: impl Iterator<Item = &'a Rule>,
    among: &Set<NontermId>,
) -> Set<NontermId> {
    if among.is_empty() {
        return Set::new();
    }
    let symbols = rules.flat_map(|rule| &rule.rhs);
    let used = symbols.filter_map(|&symbol| match symbol {
        Symbol::Nonterm(nonterminal) if among.contains(&nonterminal) => Some(nonterminal),
        _ => None,
    });
    used.gather()
}

/// `inlined` are the inline nonterminals that had a use. One without stays, to be reported as useless.
pub(super) fn grammar(
    symbols: Symbols,
    mut rules: Vec<(Rule, Value)>,
    inlined: &Set<NontermId>,
    semantics: Option<&mut Semantics>,
) -> (Grammar, IndexVec<RuleId, Value>) {
    let still_used = used(rules.iter().map(|(rule, _)| rule), inlined);
    let stays = |id: &NontermId| !inlined.contains(id) || still_used.contains(id);
    rules.retain(|(rule, _)| stays(&rule.lhs));
    let mut order: Vec<NontermId> = symbols.nonterminals.indices().filter(stays).gather();
    order[1..].merge_sort_by_key(|&id| symbols.nonterminals[id].span.start);
    let mut numbers: IndexVec<NontermId, _> =
        IndexVec::filled(NontermId::ACCEPT, symbols.nonterminals.len());
    for (new, &old) in order.iter().enumerate() {
        numbers[old] = NontermId::new(new);
    }
    let renumber = |symbols: &mut [Symbol]| {
        for symbol in symbols {
            if let Symbol::Nonterm(nonterminal) = symbol {
                *nonterminal = numbers[*nonterminal];
            }
        }
    };

    let mut grammar = Grammar {
        terminals: symbols.terminals,
        nonterminals: order.iter().map(|&old| symbols.nonterminals[old].clone()).gather(),
        rules: IndexVec::new(),
        useless_rules: Vec::new(),
    };
    let mut values = IndexVec::new();
    for (mut rule, value) in rules {
        rule.lhs = numbers[rule.lhs];
        renumber(&mut rule.rhs);
        grammar.nonterminals[rule.lhs].rules.push(grammar.rules.push(rule));
        values.push(value);
    }
    if let Some(semantics) = semantics {
        semantics.nonterminal_types =
            order.iter().map(|&old| semantics.nonterminal_types[old]).gather();
        renumber(&mut semantics.borrowed_spans);
        for (symbol, _) in &mut semantics.missing {
            renumber(std::slice::from_mut(symbol));
        }
        semantics.missing.merge_sort();
    }
    (grammar, values)
}
