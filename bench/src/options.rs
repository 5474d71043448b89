//! The command line.

use std::{num::NonZeroUsize, path::PathBuf};

use lexopt::prelude::*;

pub const USAGE: &str = "\
Usage: flm-bench [OPTIONS] [FILE]...

Times flm and its peers on every workload. A FILE goes to the workloads of its
extension, where it takes the place of one default input.

Options:
  -f, --filter TEXT  Only the workloads whose name contains TEXT
  -i, --input TEXT   Only the inputs whose name contains TEXT
  -n, --rounds N     How often each contestant runs on each input [default: 40]
      --repeat N     Make each input N times as long
      --only NAME    Run this contestant alone and untimed, for a profiler
      --scaling      Measure instead how time and memory grow with the input
      --list         Print the workloads and their contestants
  -h, --help         Print this help
";

pub struct Options {
    pub mode: Mode,
    pub filter: String,
    pub input: String,
    pub rounds: usize,
    pub repeat: usize,
    pub files: Vec<PathBuf>,
}

pub enum Mode {
    Compare,
    Only(String),
    Scaling,
    List,
    Help,
}

impl Options {
    pub fn from_env() -> Result<Self, lexopt::Error> {
        let mut options = Self {
            mode: Mode::Compare,
            filter: String::new(),
            input: String::new(),
            rounds: 40,
            repeat: 1,
            files: Vec::new(),
        };
        let mut parser = lexopt::Parser::from_env();
        while let Some(argument) = parser.next()? {
            match argument {
                Short('f') | Long("filter") => options.filter = parser.value()?.string()?,
                Short('n') | Long("rounds") => {
                    options.rounds = parser.value()?.parse::<NonZeroUsize>()?.get();
                }
                Short('i') | Long("input") => options.input = parser.value()?.string()?,
                Long("repeat") => options.repeat = parser.value()?.parse::<NonZeroUsize>()?.get(),
                Long("only") => options.mode = Mode::Only(parser.value()?.string()?),
                Long("scaling") => options.mode = Mode::Scaling,
                Long("list") => options.mode = Mode::List,
                Short('h') | Long("help") => options.mode = Mode::Help,
                Value(file) => options.files.push(file.into()),
                _ => return Err(argument.unexpected()),
            }
        }
        Ok(options)
    }
}
