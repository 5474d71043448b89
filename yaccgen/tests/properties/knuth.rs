//! The canonical collection of LR(1) item sets, straight from the definition.

use std::collections::BTreeSet;

use yaccgen::grammar::{Grammar, NontermId, RuleId, Symbol, TermId};

/// A rule, the place of the dot, a lookahead.
pub type Item = (RuleId, usize, TermId);

/// For each nonterminal, the terminals it can begin with. `None` stands for the empty string.
pub struct First(pub Vec<BTreeSet<Option<TermId>>>);

impl First {
    pub fn new(grammar: &Grammar) -> Self {
        let mut first = Self(vec![BTreeSet::new(); grammar.nonterminals.len()]);
        loop {
            let before = first.0.clone();
            for (_, rule) in grammar.live_rules() {
                let found = first.of(&rule.rhs);
                first.0[rule.lhs.index()].extend(found);
            }
            if first.0 == before {
                return first;
            }
        }
    }

    fn of(&self, symbols: &[Symbol]) -> BTreeSet<Option<TermId>> {
        let mut all = match symbols.first() {
            None => return [None].into(),
            Some(&Symbol::Term(terminal)) => return [Some(terminal)].into(),
            Some(&Symbol::Nonterm(nonterminal)) => self.0[nonterminal.index()].clone(),
        };
        if all.remove(&None) {
            all.extend(self.of(&symbols[1..]));
        }
        all
    }
}

/// Each closed set with a path that leads to it. There is none after the end marker.
pub fn collection(grammar: &Grammar) -> Vec<(Vec<Symbol>, BTreeSet<Item>)> {
    let first = First::new(grammar);
    let next = |&(rule, dot, _): &Item| grammar.rules[rule].rhs.get(dot).copied();
    let start = vec![(grammar.accept_rules()[0], 0, TermId::END)];
    let mut states = vec![(Vec::new(), closure(grammar, &first, start))];
    let mut done = 0;
    while let Some((path, items)) = states.get(done).cloned() {
        let mut symbols: BTreeSet<Symbol> = items.iter().filter_map(next).collect();
        symbols.remove(&Symbol::Term(TermId::END));
        for symbol in symbols {
            let moving = items.iter().filter(|item| next(item) == Some(symbol));
            let kernel = moving.map(|&(rule, dot, after)| (rule, dot + 1, after));
            let target = closure(grammar, &first, kernel.collect());
            if states.iter().all(|(_, known)| *known != target) {
                states.push(([&path[..], &[symbol]].concat(), target));
            }
        }
        done += 1;
    }
    states
}

fn closure(grammar: &Grammar, first: &First, mut pending: Vec<Item>) -> BTreeSet<Item> {
    let mut items = BTreeSet::new();
    while let Some(item @ (rule, dot, after)) = pending.pop() {
        if items.insert(item)
            && let [Symbol::Nonterm(wanted), rest @ ..] = &grammar.rules[rule].rhs[dot..]
        {
            for lookahead in first.of(rest) {
                let rules = grammar.nonterminals[*wanted].rules.iter();
                pending.extend(rules.map(|&rule| (rule, 0, lookahead.unwrap_or(after))));
            }
        }
    }
    items
}

/// The lookaheads of all items of a nonterminal's rules.
pub fn follow<'a>(
    grammar: &Grammar,
    items: impl Iterator<Item = &'a Item>,
    nonterminal: NontermId,
) -> BTreeSet<TermId> {
    let own = items.filter(|(rule, ..)| grammar.rules[*rule].lhs == nonterminal);
    own.map(|&(.., lookahead)| lookahead).collect()
}
