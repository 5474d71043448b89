//! What the generator works out for repairs and messages, beyond the parser's tables.
//!
//! Symbols are numbered as in [`Tables::right_sides`](super::Tables): first the terminals.

/// What a grammar tells recovery.
pub struct Guide {
    pub completions: Option<Completions>,
    pub phrases: &'static [Phrase],
    /// The symbols that have a `%missing` value, sorted. The parser's reduce function pushes the value
    /// of one when it is called with the number of rules plus the symbol's place in this list.
    pub missing: &'static [u32],
    /// `%define parse.repair first`.
    pub repairs_first: bool,
}

/// A nonterminal that has a description or a `%missing` value.
pub struct Phrase {
    pub symbol: u32,
    /// The description, or else the name of the rule.
    pub name: &'static str,
    pub is_described: bool,
    /// The terminals that can begin it, sorted. There is at least one.
    pub first: &'static [u32],
    /// The states in which it can come next, sorted.
    pub states: &'static [u32],
}

/// How to finish any parse.
pub struct Completions {
    /// For each state and one more, where its items start in `items`.
    pub first_items: &'static [u32],
    /// The rules that a state is in the middle of, each with the number of its symbols so far.
    pub items: &'static [[u32; 2]],
    /// For each symbol, what it costs to make it up.
    pub costs: &'static [u32],
    /// For each nonterminal, the rule by which it costs no more than that, or `u32::MAX` if its
    /// `%missing` value is cheapest.
    pub cheapest_rules: &'static [u32],
}

impl Guide {
    /// For a module that has only its tables.
    pub(super) const NONE: Self =
        Self { completions: None, phrases: &[], missing: &[], repairs_first: false };

    pub(super) fn phrase(&self, symbol: usize) -> Option<&Phrase> {
        self.phrases.iter().find(|phrase| phrase.symbol as usize == symbol)
    }

    /// The symbol's place in `missing`.
    pub(super) fn missing_value(&self, symbol: usize) -> Option<usize> {
        self.missing.binary_search(&(symbol as u32)).ok()
    }
}

impl Phrase {
    pub(super) fn fits(&self, state: usize) -> bool {
        self.states.binary_search(&(state as u32)).is_ok()
    }
}
