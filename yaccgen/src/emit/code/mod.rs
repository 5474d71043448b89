//! The back end in which states are code.
//!
//! `records` finds the few states that must be remembered, `plan` runs the automaton on stacks
//! known at generation time (`shape`) to get straight-line code (`ir`), and `write` makes Rust of it.

mod ir;
mod join;
mod plan;
mod records;
mod rows;
mod shape;
mod write;

pub(super) use records::Records;

use proc_macro2::TokenStream;

use super::Parser;

/// The body of `yy_run` and the records that it keeps, unless it would have more than `limit` steps.
pub(super) fn body(parser: &Parser, limit: usize) -> Option<(TokenStream, Records)> {
    // Each shift is a step, which rules out the largest grammars before any work is done.
    if parser.table.rows.iter().map(|row| row.shifts.len()).sum::<usize>() > limit {
        return None;
    }
    let records = Records::new(parser);
    Some((write::body(parser, &plan::plan(parser, &records, limit)?), records))
}
