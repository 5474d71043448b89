//! What the `lexgen` and `yaccgen` commands share. It is no interface for other crates.
//!
//! Each command is a folder under `bin/`, with a file for each subcommand that is its own.
//! These files read arguments and print. The analyses and reports are in `flm-workbench`.

#![doc(hidden)]

pub mod check;
pub mod completions;
pub mod failure;
pub mod format;
pub mod generate;
pub mod progress;
pub mod spec;
pub mod streams;
