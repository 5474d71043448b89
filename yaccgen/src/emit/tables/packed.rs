//! The actions and gotos without their most common entries, as `flm_support::parse::Packed`.

use flm_gencore::{
    IndexVec,
    collections::{Collection, Gather, Map, MergeSort},
};
use proc_macro2::{Literal, TokenStream};
use quote::quote;

use super::{
    TableWriter,
    displace::{Cell, pack},
    encode,
};
use crate::{
    emit::Emitter,
    grammar::TermId,
    lr::{
        automaton::StateId,
        table::{Action, Row},
    },
};

/// A state with more shifts than this keeps only the unusual ones as cells. Such states accept
/// hundreds of keywords as names, and would otherwise be nine tenths of an SQL parser.
const MAX_PLAIN_SHIFTS: usize = 48;

pub(super) fn cells(parser: &Emitter, writer: &mut TableWriter) -> TokenStream {
    let grammar = parser.grammar;
    let rows = &parser.table.rows;
    let mut usual = UsualShifts::new(parser);
    let (action_rows, usual_rows): (Vec<_>, Vec<_>) =
        rows.iter().map(|row| usual.split(row)).unzip();
    let actions = pack(&action_rows, grammar.terminals.len());

    let gotos =
        rows.iter().flat_map(|row| &row.gotos).map(|&(symbol, target)| (symbol.index(), target));
    let usual_gotos = most_common(gotos, grammar.nonterminals.len(), rows.len());
    let unusual_gotos = |row: &Row| {
        let cells = row.gotos.iter().map(|&(symbol, target)| (symbol.index(), target.index()));
        cells.filter(|&(symbol, target)| usual_gotos[symbol] != target).gather()
    };
    let gotos =
        pack(&rows.iter().map(unusual_gotos).gather::<Vec<_>>(), grammar.nonterminals.len());

    let states = writer.array(rows.iter().enumerate().map(|(state, row)| {
        [
            actions.bases[state],
            encode(row.default.map_or(Action::Error, Action::Reduce)),
            usual_rows[state],
            gotos.bases[state],
        ]
    }));
    let action_cells = writer.array(actions.cells.iter().map(|&cell| cell.into()));
    let goto_cells = writer.array(gotos.cells.iter().map(|&cell| cell.into()));
    let usual_shifts = writer.list(usual.targets);
    let usual_gotos = writer.list(usual_gotos);
    let usual_sets = Literal::byte_string(&usual.sets);
    quote! {
        yy::Cells::Packed(yy::Packed {
            states: #states,
            action_cells: #action_cells,
            usual_shifts: #usual_shifts,
            usual_sets: #usual_sets,
            goto_cells: #goto_cells,
            usual_gotos: #usual_gotos,
        })
    }
}

/// For each symbol, the target of most of its transitions.
fn most_common(
    transitions: impl Iterator<Item = (usize, StateId)>,
    symbols: usize,
    states: usize,
) -> Vec<usize> {
    // All transitions into one state are on the same symbol, so counting by target is enough.
    let mut counts: IndexVec<StateId, (usize, usize)> = IndexVec::filled((0, 0), states);
    for (symbol, target) in transitions {
        counts[target] = (symbol, counts[target].1 + 1);
    }
    let mut best = vec![(0, 0); symbols];
    for (target, &(symbol, count)) in counts.iter().enumerate() {
        best[symbol] = best[symbol].max((count, target));
    }
    best.into_iter().map(|(_, target)| target).gather()
}

/// Each terminal's usual target, and the sets of terminals that states shift there.
struct UsualShifts {
    targets: Vec<usize>,
    /// One set after another, each a whole number of bytes. The first is empty.
    sets: Vec<u8>,
    starts: Map<Vec<u8>, usize>,
}

impl UsualShifts {
    fn new(parser: &Emitter) -> Self {
        let terminals = parser.grammar.terminals.len();
        let rows = &parser.table.rows;
        let wide = rows.iter().filter(|row| row.shifts.len() > MAX_PLAIN_SHIFTS);
        let shifts =
            wide.flat_map(|row| &row.shifts).map(|&(terminal, target)| (terminal.index(), target));
        Self {
            targets: most_common(shifts, terminals, rows.len()),
            sets: vec![0; terminals.div_ceil(8)],
            starts: Map::new(),
        }
    }

    /// The cells that a row needs, and where its set of usual shifts starts.
    fn split(&mut self, row: &Row) -> (Vec<Cell>, usize) {
        let is_wide = row.shifts.len() > MAX_PLAIN_SHIFTS;
        let mut set = vec![0u8; self.targets.len().div_ceil(8)];
        let mut cells: Vec<Cell> = Vec::new();
        let bits = set.as_mut_slice();
        let targets = self.targets.as_slice();
        for &(terminal, target) in &row.shifts {
            let column = terminal.index();
            if is_wide && targets[column] == target.index() {
                bits[column / 8] |= 1 << (column % 8);
            } else {
                cells.push((column, encode(Action::Shift(target))));
            }
        }
        cells.add_all(row.accepts.then(|| (TermId::END.index(), encode(Action::Accept))));
        cells.add_all(row.errors.iter().map(|terminal| (terminal.index(), encode(Action::Error))));
        for (rule, on) in row.reductions.iter().filter(|&&(rule, _)| Some(rule) != row.default) {
            cells.add_all(
                on.iter().map(|terminal| (terminal.index(), encode(Action::Reduce(*rule)))),
            );
        }
        cells.merge_sort();
        if !is_wide {
            return (cells, 0);
        }
        let start = *self.starts.entry(set).or_insert_with_key(|set| {
            self.sets.extend_from_slice(set);
            self.sets.len() - set.len()
        });
        (cells, start)
    }
}
