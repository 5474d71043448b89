//! Trees of random grammars, and of a few that are made to be awkward.

mod awkward;
mod compiled;
mod on_tables;
