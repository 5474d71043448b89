//! From a grammar to the resolved actions of an LR parser: states, lookaheads, table.

pub mod automaton;
pub mod lalr;
pub mod table;
