//! What the `lexgen` and `yaccgen` commands share. It is no interface for other crates.
//!
//! Each command is a folder under `bin/`, with a file for each subcommand that is its own.

#![doc(hidden)]

pub mod completions;
pub mod failure;
pub mod generate;
pub mod progress;
pub mod streams;
