//! The classes and the LR(1) item sets of a grammar, straight from their definitions.

use std::collections::{BTreeMap, BTreeSet};

use serde_json::Value;

const END: &str = "$end";
const EMPTY: &str = "";

/// A rule, the place of the dot, a lookahead.
pub type Item<'a> = (usize, usize, &'a str);
pub type State<'a> = BTreeSet<Item<'a>>;

pub struct Textbook<'a> {
    /// By number.
    pub rules: Vec<(&'a str, Vec<&'a str>)>,
    /// Of each nonterminal, with [`EMPTY`] if it is nullable.
    first: BTreeMap<&'a str, BTreeSet<&'a str>>,
}

impl<'a> Textbook<'a> {
    /// Takes nothing but the rules from a report, which has left out the useless ones.
    pub fn new(report: &'a Value) -> Self {
        let rule = |it: &'a Value| (it["lhs"].as_str().unwrap(), strings(&it["rhs"]));
        let rules = Vec::from_iter(report["rules"].as_array().unwrap().iter().map(rule));
        let first = rules.iter().map(|it| (it.0, BTreeSet::new())).collect();
        let mut book = Self { rules, first };
        loop {
            let before = book.first.clone();
            for (lhs, rhs) in &book.rules {
                let found = book.first_of(rhs, EMPTY);
                book.first.get_mut(lhs).unwrap().extend(found);
            }
            if book.first == before {
                return book;
            }
        }
    }

    fn first_of(&self, symbols: &[&'a str], then: &'a str) -> BTreeSet<&'a str> {
        let Some((&symbol, rest)) = symbols.split_first() else {
            return [then].into();
        };
        let mut all = self.first.get(symbol).cloned().unwrap_or([symbol].into());
        if all.remove(EMPTY) {
            all.extend(self.first_of(rest, then));
        }
        all
    }

    pub fn rules_of(&self, symbol: &str) -> impl Iterator<Item = usize> {
        (0..self.rules.len()).filter(move |&rule| self.rules[rule].0 == symbol)
    }

    fn next(&self, &(rule, dot, _): &Item) -> Option<&'a str> {
        self.rules[rule].1.get(dot).copied()
    }

    fn closure(&self, mut pending: Vec<Item<'a>>) -> State<'a> {
        let mut state = State::new();
        while let Some(item @ (rule, dot, then)) = pending.pop() {
            if let (true, Some(next)) = (state.insert(item), self.next(&item)) {
                for token in self.first_of(&self.rules[rule].1[dot + 1..], then) {
                    pending.extend(self.rules_of(next).map(|rule| (rule, 0, token)));
                }
            }
        }
        state
    }

    pub fn canonical_states(&self) -> BTreeSet<State<'a>> {
        let mut states = BTreeSet::new();
        let mut pending = vec![self.closure(vec![(0, 0, END)])];
        while let Some(state) = pending.pop() {
            if states.insert(state.clone()) {
                let symbols = BTreeSet::from_iter(state.iter().filter_map(|it| self.next(it)));
                for symbol in symbols.into_iter().filter(|&it| it != END) {
                    let moving = state.iter().filter(|it| self.next(it) == Some(symbol));
                    pending.push(self.closure(moving.map(|it| (it.0, it.1 + 1, it.2)).collect()));
                }
            }
        }
        states
    }

    pub fn merged_states(&self) -> BTreeSet<State<'a>> {
        let mut by_core = BTreeMap::<BTreeSet<_>, State>::new();
        for state in self.canonical_states() {
            let core = state.iter().map(|it| (it.0, it.1)).collect();
            by_core.entry(core).or_default().extend(state);
        }
        by_core.into_values().collect()
    }

    /// Whether it is LL(1), LR(0), SLR(1), LALR(1) and LR(1).
    pub fn classes(&self) -> [bool; 5] {
        let merged = self.merged_states();
        let follow = |rule: usize| {
            let items = merged.iter().flatten();
            let own = items.filter(|it| self.rules[it.0].0 == self.rules[rule].0);
            Vec::from_iter(own.map(|it| it.2))
        };
        let mut predicted = BTreeMap::new();
        let ll1 = self.rules.iter().enumerate().all(|(rule, (lhs, rhs))| {
            let mut tokens = follow(rule).into_iter().flat_map(|it| self.first_of(rhs, it));
            tokens.all(|token| *predicted.entry((lhs, token)).or_insert(rule) == rule)
        });
        let symbols = Vec::from_iter(self.rules.iter().flat_map(|it| it.1.clone()));
        let tokens = Vec::from_iter(symbols.into_iter().filter(|it| !self.first.contains_key(it)));
        [
            ll1,
            self.is_deterministic(&merged, |_| tokens.clone()),
            self.is_deterministic(&merged, |item| follow(item.0)),
            self.is_deterministic(&merged, |item| vec![item.2]),
            self.is_deterministic(&self.canonical_states(), |item| vec![item.2]),
        ]
    }

    fn is_deterministic(
        &self,
        states: &BTreeSet<State<'a>>,
        lookaheads: impl Fn(&Item<'a>) -> Vec<&'a str>,
    ) -> bool {
        states.iter().all(|state| {
            let mut reduced = BTreeMap::new();
            let mut acts = |token, rule| *reduced.entry(token).or_insert(rule) == rule;
            state.iter().all(|item| match self.next(item) {
                Some(symbol) => acts(symbol, None),
                None => lookaheads(item).into_iter().all(|it| acts(it, Some(item.0))),
            })
        })
    }
}

pub fn strings(list: &Value) -> Vec<&str> {
    let list = list.as_array().unwrap().iter();
    list.map(|it| it.as_str().unwrap()).collect()
}
