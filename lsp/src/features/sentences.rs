//! A shortest sentence of a nonterminal.

use std::{cmp::Reverse, collections::BinaryHeap};

use flm_gencore::IndexVec;
use yaccgen::grammar::{Grammar, NontermId, RuleId, Symbol, TermId};

/// Up to `limit` tokens of it, unless the nonterminal has none. Rules with `error` do not count.
pub fn shortest(grammar: &Grammar, start: NontermId, limit: usize) -> Option<Vec<TermId>> {
    let best = shortest_rules(grammar);
    let mut tokens = Vec::new();
    let mut open = vec![Symbol::Nonterm(start)];
    while let Some(symbol) = open.pop().filter(|_| tokens.len() < limit) {
        match symbol {
            Symbol::Term(token) => tokens.push(token),
            Symbol::Nonterm(id) => match best[id]? {
                // An empty sentence can have a tree of exponential size.
                (0, _) => {}
                (_, rule) => open.extend(grammar.rules[rule].rhs.iter().rev()),
            },
        }
    }
    Some(tokens)
}

/// For each nonterminal the length of its shortest sentence, and the rule that it starts with.
///
/// Knuth, "A generalization of Dijkstra's algorithm", Information Processing Letters 6(1), 1977.
fn shortest_rules(grammar: &Grammar) -> IndexVec<NontermId, Option<(usize, RuleId)>> {
    let mut uses: IndexVec<NontermId, Vec<RuleId>> =
        IndexVec::filled(Vec::new(), grammar.nonterminals.len());
    // For each rule, its length so far and how many of its nonterminals that lacks.
    let mut progress: IndexVec<RuleId, (usize, usize)> =
        IndexVec::filled((0, 0), grammar.rules.len());
    let mut ready = BinaryHeap::new();
    for (id, rule) in
        grammar.rules.enumerated().filter(|(_, it)| !it.rhs.contains(&Symbol::Term(TermId::ERROR)))
    {
        for symbol in &rule.rhs {
            match *symbol {
                Symbol::Term(_) => progress[id].0 += 1,
                Symbol::Nonterm(inner) => {
                    progress[id].1 += 1;
                    uses[inner].push(id);
                }
            }
        }
        ready.extend((progress[id].1 == 0).then_some(Reverse((progress[id].0, id))));
    }
    let mut best = IndexVec::filled(None, grammar.nonterminals.len());
    while let Some(Reverse((length, rule))) = ready.pop() {
        let lhs = grammar.rules[rule].lhs;
        if best[lhs].is_none() {
            best[lhs] = Some((length, rule));
            for &user in &uses[lhs] {
                let (sum, lacking) = progress[user];
                progress[user] = (sum.saturating_add(length), lacking - 1);
                ready.extend((lacking == 1).then_some(Reverse((progress[user].0, user))));
            }
        }
    }
    best
}
