//! Earley's recogniser, over all rules as they were written.

use yaccgen::grammar::{Grammar, RuleId, Symbol, TermId};

#[derive(Clone, Copy, PartialEq)]
struct Item {
    rule: RuleId,
    dot: usize,
    origin: usize,
}

pub fn recognises(grammar: &Grammar, input: &[TermId]) -> bool {
    let next = |item: &Item| grammar.rules[item.rule].rhs.get(item.dot).copied();
    let past = |items: &[Item], symbol| -> Vec<Item> {
        let waiting = items.iter().filter(|item| next(item) == Some(symbol));
        waiting.map(|&item| Item { dot: item.dot + 1, ..item }).collect()
    };
    let predicted = |rule, origin| Item { rule, dot: 0, origin };
    let mut sets = vec![vec![predicted(grammar.accept_rules()[0], 0)]];
    for (here, &token) in input.iter().chain([&TermId::END]).enumerate() {
        // Going round until nothing is new takes care of empty rules.
        let mut known = 0;
        while known < sets[here].len() {
            known = sets[here].len();
            for item in sets[here].clone() {
                let lhs = grammar.rules[item.rule].lhs;
                let found = match next(&item) {
                    Some(Symbol::Term(_)) => continue,
                    Some(Symbol::Nonterm(wanted)) => grammar
                        .rules
                        .indices()
                        .filter(|&rule| grammar.rules[rule].lhs == wanted)
                        .map(|rule| predicted(rule, here))
                        .collect(),
                    None => past(&sets[item.origin], Symbol::Nonterm(lhs)),
                };
                for new in found {
                    if !sets[here].contains(&new) {
                        sets[here].push(new);
                    }
                }
            }
        }
        sets.push(past(&sets[here], Symbol::Term(token)));
    }
    // Only the accepting rule has the end marker.
    !sets[input.len() + 1].is_empty()
}
