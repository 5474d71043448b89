//! The terminals of a grammar, by what a scanner calls them.

use std::collections::HashMap;

use yaccgen::grammar::{Grammar, TermId};

pub(crate) struct Vocabulary {
    names: HashMap<String, TermId>,
    literals: HashMap<Vec<u8>, TermId>,
}

impl Vocabulary {
    pub fn new(grammar: &Grammar) -> Self {
        let built_in = [("YYEOF", TermId::END), ("YYUNDEF", TermId::UNKNOWN)];
        let mut names: HashMap<_, _> = built_in.map(|(name, id)| (name.to_owned(), id)).into();
        let mut literals = HashMap::new();
        for (id, terminal) in grammar.terminals.enumerated().filter(|it| it.0 != TermId::ERROR) {
            if !terminal.is_literal {
                names.insert(terminal.name.replace(['.', '-'], "_"), id);
            }
            if let Some(text) = &terminal.text {
                literals.entry(text.clone().into_bytes()).or_insert(id);
            }
        }
        Self { names, literals }
    }

    pub fn named(&self, name: &str) -> Option<TermId> {
        self.names.get(name).copied()
    }

    /// The token with this literal or alias, or else the unknown one.
    pub fn literal(&self, text: &[u8]) -> TermId {
        self.literals.get(text).copied().unwrap_or(TermId::UNKNOWN)
    }
}
