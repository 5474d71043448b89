//! The back end in which states are code.
//!
//! `records` finds the few states that must be remembered, `plan` runs the automaton on stacks
//! known at generation time (`shape`) to get straight-line code (`ir`), and `write` makes Rust of it.

mod ir;
mod plan;
mod records;
mod shape;
mod write;

pub(super) use records::Records;

use proc_macro2::TokenStream;

use super::Parser;

/// `yy_run`, which parses until the input is accepted or something goes wrong.
pub(super) fn run_function(parser: &Parser, records: &Records) -> TokenStream {
    write::run_function(parser, &plan::plan(parser, records))
}
