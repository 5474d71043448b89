//! The automaton as `flm_support::parse::Tables`, which documents the format.

mod displace;
mod packed;

use std::{fmt::Write, iter::successors};

use flm_gencore::collections::{Collection, Gather};
use proc_macro2::TokenStream;
use quote::quote;

use super::{
    Driver, Emitter,
    code::Records,
    driver::changes_stacks,
    names::{number, tokens},
};
use crate::{
    grammar::{Grammar, NontermId, Symbol, TermId},
    guide::names::display_name,
    lr::{
        automaton::{Automaton, StateId},
        table::{Action, Row, Table},
    },
};

/// Up to this many cells, 200 KB of them, the driver gets full rows. One load instead of three that
/// depend on each other makes it a tenth faster.
const MAX_FULL_CELLS: usize = 100_000;

pub(crate) fn encode(action: Action) -> usize {
    match action {
        Action::Error => 0,
        Action::Accept => 1,
        Action::Shift(state) => 2 * state.index() + 2,
        Action::Reduce(rule) => 2 * rule.index() + 3,
    }
}

/// The parts of the tables that are the same however the cells are stored.
pub(crate) struct PlainTables {
    pub only_reductions: Vec<usize>,
    pub rules: Vec<[usize; 3]>,
    pub right_sides: Vec<usize>,
    pub symbols: Vec<usize>,
    pub has_error_rules: bool,
}

impl PlainTables {
    pub fn new(grammar: &Grammar, automaton: &Automaton, table: &Table) -> Self {
        let mut rules = Vec::new();
        let mut right_sides = Vec::new();
        for rule in &grammar.rules {
            rules.push([rule.lhs.index(), rule.rhs.len(), right_sides.len()]);
            right_sides.add_all(rule.rhs.iter().map(|&symbol| grammar.symbol_number(symbol)));
        }
        let entered_on = || automaton.states.iter().map(|state| state.symbol);
        Self {
            only_reductions: table
                .rows
                .iter()
                .map(|row| row.only_reduction().map_or(0, |rule| rule.index() + 1))
                .gather(),
            rules,
            right_sides,
            symbols: entered_on()
                .map(|symbol| symbol.map_or(0, |it| grammar.symbol_number(it)))
                .gather(),
            has_error_rules: entered_on().any(|symbol| symbol == Some(Symbol::Term(TermId::ERROR))),
        }
    }
}

pub(super) fn tables(parser: &Emitter, driver: Driver, records: Option<&Records>) -> TokenStream {
    let grammar = parser.grammar;
    let rows = &parser.table.rows;
    let mut writer = TableWriter { largest: 0 };
    let width = grammar.terminals.len() + grammar.nonterminals.len();
    let cells = if driver == Driver::Main && rows.len() * width <= MAX_FULL_CELLS {
        let cells = writer.list(rows.iter().flat_map(|row| full_row(parser, row)));
        let width = number(width);
        quote!(yy::Cells::Full { width: #width, rows: #cells })
    } else {
        packed::cells(parser, &mut writer)
    };
    let plain = PlainTables::new(grammar, parser.automaton, parser.table);
    let only_reductions = writer.list(plain.only_reductions);
    let rules = writer.array(plain.rules.into_iter());
    let right_sides = writer.list(plain.right_sides);
    let symbols = writer.list(plain.symbols);
    let has_error_rules = plain.has_error_rules;
    let predecessors = writer.list(records.into_iter().flat_map(|records| {
        rows.indices()
            .map(|state| records.sole_predecessor(state).map_or(0, |from| from.index() + 1))
    }));
    let max_depth = parser.options.max_depth;

    let names = grammar.terminals.indices().map(|terminal| {
        display_name(grammar, terminal, parser.semantics.terminal_types[terminal].is_some())
    });
    let word = if writer.largest.max(rows.len()).max(grammar.rules.len()) <= usize::from(u16::MAX) {
        quote!(u16)
    } else {
        quote!(u32)
    };
    quote! {
        type YyWord = #word;

        static YY_TABLES: yy::Tables<YyWord> = yy::Tables {
            names: &[#(#names),*],
            only_reductions: #only_reductions,
            cells: #cells,
            rules: #rules,
            right_sides: #right_sides,
            predecessors: #predecessors,
            symbols: #symbols,
            has_error_rules: #has_error_rules,
            max_depth: #max_depth,
        };
    }
}

fn full_row(parser: &Emitter, row: &Row) -> impl Iterator<Item = usize> {
    let actions = parser.grammar.terminals.indices().map(|terminal| encode(row.action(terminal)));
    let gotos = parser
        .grammar
        .nonterminals
        .indices()
        .map(|symbol| final_goto(parser, row, symbol).map_or(0, StateId::index));
    actions.chain(gotos)
}

/// The target of a goto, after any reductions such as `term: factor` that would follow at once
/// and change no stack.
fn final_goto(parser: &Emitter, row: &Row, symbol: NontermId) -> Option<StateId> {
    if parser.visits_every_state {
        return row.goto(symbol);
    }
    let renamed = |&state: &StateId| {
        let id = parser.table.rows[state].only_reduction()?;
        let rule = &parser.grammar.rules[id];
        row.goto(rule.lhs).filter(|_| rule.rhs.len() == 1 && !changes_stacks(parser, id))
    };
    successors(row.goto(symbol), renamed).last()
}

/// Writes slices of numbers, and remembers the largest so that the word can be chosen to fit.
struct TableWriter {
    largest: usize,
}

impl TableWriter {
    fn list(&mut self, numbers: impl IntoIterator<Item = usize>) -> TokenStream {
        self.array(numbers.into_iter().map(|number| [number]))
    }

    fn array<const N: usize>(&mut self, entries: impl Iterator<Item = [usize; N]>) -> TokenStream {
        let mut text = String::new();
        for entry in entries {
            self.largest = entry.into_iter().fold(self.largest, usize::max);
            // Writing to a string cannot fail.
            let _ = if N == 1 { write!(text, "{},", entry[0]) } else { write!(text, "{entry:?},") };
        }
        tokens(&format!("&[{text}]"))
    }
}
