//! Code for the AM or the ZPP machine, so that the rest of the command need not know which.

use std::fmt;
use std::io::{self, Write};

use runtime::{Error, Limits, Value, am, zpp};

/// A program for one of the two machines. It displays as its listing.
pub enum MachineCode {
    Am(am::Program),
    Zpp(zpp::Program),
}

type RunOutcome = Result<Vec<Value>, Error>;

impl MachineCode {
    pub fn result_names(&self) -> &[String] {
        match self {
            Self::Am(program) => program.interface().results(),
            Self::Zpp(program) => program.in_out(),
        }
    }

    /// The same instructions with `count` in/out variables, which are named `z1`, `z2` and so on.
    pub fn with_inputs(&self, count: usize) -> Self {
        let names = (1..=count).map(|index| format!("z{index}")).collect();
        match self {
            Self::Am(program) => Self::Am(am::Program::new(names, program.code().to_vec())),
            Self::Zpp(program) => Self::Zpp(zpp::Program::new(names, program.code().to_vec())),
        }
    }

    pub fn run(&self, inputs: &[Value], limits: Limits) -> RunOutcome {
        match self {
            Self::Am(program) => program.run(inputs, limits),
            Self::Zpp(program) => program.run(inputs, limits),
        }
    }

    /// Runs step by step and writes each state to `out`.
    pub fn trace(
        &self,
        inputs: &[Value],
        limits: Limits,
        out: &mut impl Write,
    ) -> io::Result<RunOutcome> {
        // A macro, because the two machines have the same methods but share no trait. Such a trait
        // would have to be public.
        macro_rules! trace {
            ($start:expr) => {
                match $start {
                    Err(error) => Err(error),
                    Ok(mut machine) => loop {
                        writeln!(out, "{}", machine.state())?;
                        match machine.step() {
                            Ok(true) => {}
                            end => break end.map(|_| machine.results()),
                        }
                    },
                }
            };
        }
        Ok(match self {
            Self::Am(program) => trace!(am::Machine::new(program, inputs, limits)),
            Self::Zpp(program) => trace!(zpp::Machine::new(program, inputs, limits)),
        })
    }
}

impl fmt::Display for MachineCode {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Am(program) => program.fmt(f),
            Self::Zpp(program) => program.fmt(f),
        }
    }
}
