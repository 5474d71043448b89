//! What a parser knows beside its tables, to explain syntax errors and to repair them.

mod completions;
pub(crate) mod names;

pub use completions::Completions;
use completions::Supply;
use flm_gencore::{IndexVec, collections::Gather};

use crate::{
    Analysis,
    grammar::{NontermId, Symbol, TermId},
    semantics::Semantics,
    sets::Sets,
};

/// The fields of `flm_support::parse::Guide`, which explains them.
#[derive(Debug)]
pub struct Guide {
    pub completions: Option<Completions>,
    pub phrases: Vec<Phrase>,
    pub missing: Vec<u32>,
    pub repairs_first: bool,
}

/// The fields of `flm_support::parse::Phrase`.
#[derive(Debug)]
pub struct Phrase {
    pub symbol: u32,
    pub name: String,
    pub is_described: bool,
    pub first: Vec<u32>,
    pub states: Vec<u32>,
}

impl Guide {
    /// `values` is `None` for a parser that builds a tree, and so can make up any token.
    pub(crate) fn new(analysis: &Analysis, values: Option<&Semantics>) -> Self {
        let Analysis { grammar, automaton, options, .. } = analysis;
        let missing: Vec<Symbol> =
            values.iter().flat_map(|it| &it.missing).map(|&(symbol, _)| symbol).gather();
        let has_missing = |symbol| missing.binary_search(&symbol).is_ok();
        let phrases = phrases(analysis, &has_missing);
        let mut supply = Supply::new(grammar, &|terminal| {
            values.is_some_and(|it| it.terminal_types[terminal].is_some())
                && !has_missing(Symbol::Term(terminal))
        });
        let ids = phrases.iter().map(|&(id, _)| id);
        supply.whole = ids.filter(|&id| has_missing(Symbol::Nonterm(id))).gather();
        Self {
            completions: Completions::new(grammar, automaton, &supply).ok(),
            phrases: phrases.into_iter().map(|(_, phrase)| phrase).gather(),
            missing: missing.iter().map(|&symbol| grammar.symbol_number(symbol) as u32).gather(),
            repairs_first: options.repairs_first,
        }
    }
}

/// The nonterminals that have a description or a `%missing` value, and can begin with a token.
fn phrases(analysis: &Analysis, has_missing: &dyn Fn(Symbol) -> bool) -> Vec<(NontermId, Phrase)> {
    let Analysis { grammar, table, .. } = analysis;
    let is_wanted = |&id: &NontermId| {
        grammar.nonterminals[id].description.is_some() || has_missing(Symbol::Nonterm(id))
    };
    let wanted: Vec<_> = grammar.nonterminals.indices().filter(is_wanted).gather();
    if wanted.is_empty() {
        return Vec::new();
    }
    let sets = Sets::new(grammar);
    let mut states: IndexVec<NontermId, Vec<u32>> =
        IndexVec::filled(Vec::new(), grammar.nonterminals.len());
    for (state, row) in table.rows.enumerated() {
        for &(id, _) in &row.gotos {
            states[id].push(state.index() as u32);
        }
    }
    let mut phrases = Vec::new();
    for id in wanted {
        let nonterminal = &grammar.nonterminals[id];
        let first = sets.first[id].iter().filter(|&terminal| terminal != TermId::ERROR);
        let phrase = Phrase {
            symbol: grammar.symbol_number(Symbol::Nonterm(id)) as u32,
            name: nonterminal.description.as_ref().unwrap_or(&nonterminal.name).clone(),
            is_described: nonterminal.description.is_some(),
            first: first.map(|terminal| terminal.index() as u32).gather(),
            states: std::mem::take(&mut states[id]),
        };
        if !phrase.first.is_empty() {
            phrases.push((id, phrase));
        }
    }
    phrases
}
