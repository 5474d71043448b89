//! What is measured: a workload is one job, its inputs, and the contestants that do it.

use std::{
    hint::black_box,
    time::{Duration, Instant},
};

use crate::{digest::mix, program};

/// One job that every contestant does on equal terms.
pub struct Workload {
    /// `JOB/LANGUAGE`, such as `scan/json`.
    pub name: &'static str,
    /// Each file on the command line that ends in this replaces a default input, from the first on.
    pub extension: &'static str,
    /// Makes the same inputs on every run.
    pub default_inputs: fn() -> Vec<Input>,
    /// Turns an input, default or given, into the text that every contestant gets.
    pub prepare: fn(Input) -> Input,
    /// Makes a valid input of so many copies of one.
    pub repeat: fn(&str, usize) -> String,
    /// The first is flm, which the others are compared with.
    pub contestants: &'static [Contestant],
}

/// A text to work on.
pub struct Input {
    pub name: String,
    pub text: String,
}

/// One way to do a workload's job. Contestants of a workload must return the same digest.
pub struct Contestant {
    /// `PEER`, or `PEER/SET-UP` if the peer takes part in several ways.
    pub name: &'static str,
    form: Form,
}

enum Form {
    Function(fn(&str) -> Outcome),
    EachLine(fn(&str) -> Outcome),
    Acceptor(fn(&str) -> Result<(), String>),
    Program(Option<&'static str>),
}

/// The digest of a result, or why the input was refused.
pub type Outcome = Result<u64, String>;

/// What came of doing a job once.
pub struct Run {
    pub digest: u64,
    pub time: Duration,
}

impl Contestant {
    /// A function that does the whole job once.
    pub const fn new(name: &'static str, run: fn(&str) -> Outcome) -> Self {
        let form = Form::Function(run);
        Self { name, form }
    }

    /// A function that is called anew for each line. Finding the lines is not timed.
    pub const fn each_line(name: &'static str, run: fn(&str) -> Outcome) -> Self {
        let form = Form::EachLine(run);
        Self { name, form }
    }

    /// A function with actions of its own, of which only acceptance is checked.
    pub const fn acceptor(name: &'static str, run: fn(&str) -> Result<(), String>) -> Self {
        let form = Form::Acceptor(run);
        Self { name, form }
    }

    /// The program that [`c_peer`](crate::c_peer) has built, if it could.
    pub const fn program(name: &'static str, path: Option<&'static str>) -> Self {
        let form = Form::Program(path);
        Self { name, form }
    }

    /// Its name without the set-up.
    pub fn peer(&self) -> &'static str {
        self.name.split_once('/').map_or(self.name, |(peer, _)| peer)
    }

    pub fn has_digest(&self) -> bool {
        !matches!(self.form, Form::Acceptor(_))
    }

    pub fn is_missing(&self) -> bool {
        matches!(self.form, Form::Program(None))
    }

    /// Does the job once, out of the optimiser's sight.
    // Never inlined, so that `--toggle-collect` can name it to callgrind.
    #[inline(never)]
    pub fn run_once(&self, text: &str) -> Result<Run, String> {
        match self.form {
            Form::Function(run) => {
                let start = Instant::now();
                let digest = black_box(run)(black_box(text))?;
                let time = start.elapsed();
                Ok(Run { digest, time })
            }
            Form::EachLine(run) => {
                let lines: Vec<_> = text.lines().collect();
                let run = black_box(run);
                let start = Instant::now();
                let mut digest = 0;
                for line in black_box(&lines) {
                    digest = mix(digest, run(line)?);
                }
                let time = start.elapsed();
                Ok(Run { digest, time })
            }
            Form::Acceptor(run) => {
                let start = Instant::now();
                black_box(run)(black_box(text))?;
                let time = start.elapsed();
                Ok(Run { digest: 0, time })
            }
            Form::Program(path) => program::run(path.ok_or("its tools are missing")?, text),
        }
    }
}
