//! All programs and build scripts of the manual in one binary. `PROGRAM` says which one runs.

use std::process::{ExitCode, Termination};

/// Its name and its `main`.
type Program = (&'static str, fn() -> ExitCode);

include!(concat!(env!("OUT_DIR"), "/programs.rs"));

fn run<T: Termination>(main: fn() -> T) -> ExitCode {
    main().report()
}

fn main() -> ExitCode {
    let wanted = std::env::var("PROGRAM").expect("the name of a program");
    let found = PROGRAMS.iter().find(|(name, _)| *name == wanted);
    found.expect("the page shows this file").1()
}
