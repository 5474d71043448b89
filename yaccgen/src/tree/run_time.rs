//! A parser and its schema as plain numbers, for tools that build trees without generated code.

use flm_gencore::collections::{Collection, Gather};

use crate::{
    Analysis,
    emit::tables,
    grammar::Symbol,
    guide::{Guide, names::display_name},
};

/// The fields of `flm_support::parse::Tables`, with full rows, and of `flm_support::tree::Schema`.
#[derive(Debug)]
pub struct RunTimeData {
    pub terminal_names: Vec<String>,
    pub only_reductions: Vec<u32>,
    pub width: usize,
    pub rows: Vec<u32>,
    pub rules: Vec<[u32; 3]>,
    pub right_sides: Vec<u32>,
    pub symbols: Vec<u32>,
    pub has_error_rules: bool,
    pub max_depth: usize,
    pub kind_names: Vec<String>,
    pub kinds: Vec<u16>,
    pub alternatives: Vec<u16>,
    pub trivia: Vec<u16>,
    pub guide: Guide,
}

/// There is none unless the analysis is that of a tree grammar.
pub fn run_time_data(analysis: &Analysis) -> Option<RunTimeData> {
    let Analysis { grammar, automaton, table, options, .. } = analysis;
    let schema = analysis.tree()?;
    let word = |number: usize| number as u32;
    let mut rows = Vec::new();
    for row in &table.rows {
        rows.add_all(
            grammar.terminals.indices().map(|terminal| word(tables::encode(row.action(terminal)))),
        );
        rows.add_all(
            grammar.nonterminals.indices().map(|it| row.goto(it).map_or(0, |to| word(to.index()))),
        );
    }
    let typed: Vec<Symbol> =
        analysis.resolved.symbols.types.iter().map(|&(symbol, _)| symbol).gather();
    let name = |id| display_name(grammar, id, typed.contains(&Symbol::Term(id)));
    let plain = tables::PlainTables::new(grammar, automaton, table);
    let words = |numbers: Vec<usize>| numbers.into_iter().map(word).gather();
    Some(RunTimeData {
        terminal_names: grammar.terminals.indices().map(name).gather(),
        only_reductions: words(plain.only_reductions),
        width: grammar.terminals.len() + grammar.nonterminals.len(),
        rows,
        rules: plain.rules.iter().map(|rule| rule.map(word)).gather(),
        right_sides: words(plain.right_sides),
        symbols: words(plain.symbols),
        has_error_rules: plain.has_error_rules,
        max_depth: options.max_depth,
        kind_names: schema.kinds.iter().map(|kind| kind.name.clone()).gather(),
        kinds: schema.alternatives.iter().map(|kind| kind.index() as u16).gather(),
        alternatives: schema
            .rules
            .iter()
            .map(|it| it.map_or(0, |it| it.index() as u16 + 1))
            .gather(),
        trivia: schema.trivia.iter().map(|terminal| terminal.index() as u16).gather(),
        guide: Guide::new(analysis, None),
    })
}
