//! The command line.

use std::path::PathBuf;

use clap::{Args, Parser, ValueEnum};
use runtime::{Limits, Value};

/// Compiles and runs BPS programs.
#[derive(Parser)]
#[command(
    name = "bpsc",
    version,
    after_help = "Exit status: 0 fine, 1 the program has errors, 2 wrong usage, 3 run-time error."
)]
pub enum Command {
    /// Run a program and print its results
    Run(Run),
    /// Print a program's listing
    Build(Build),
    /// Only report a program's errors
    Check {
        /// The program, or a listing
        file: PathBuf,
    },
}

#[derive(Args)]
pub struct Run {
    /// The program, or a listing
    pub file: PathBuf,
    /// One for each in/out variable
    #[arg(value_name = "VALUE", allow_negative_numbers = true)]
    pub values: Vec<Value>,
    #[command(flatten)]
    pub target: Target,
    /// First print every state of the machine, one a line
    #[arg(long)]
    pub trace: bool,
    /// Fail rather than execute more instructions than this
    #[arg(long, value_name = "N")]
    max_steps: Option<u64>,
    /// Fail rather than let the stacks and the heap grow past this; K, M or G may follow
    #[arg(long, value_name = "BYTES", value_parser = bytes, default_value_t = Limits::default().max_memory)]
    max_memory: u64,
}

#[derive(Args)]
pub struct Build {
    /// The program, or a listing
    pub file: PathBuf,
    /// Write the listing to this file instead
    #[arg(short, long, value_name = "OUT")]
    pub output: Option<PathBuf>,
    #[command(flatten)]
    pub target: Target,
}

#[derive(Args)]
pub struct Target {
    /// Translate conditions to jumps, which skip an operand of `and` or `or` that cannot matter
    #[arg(long)]
    pub jumping: bool,
    /// The machine; by default the AM, or the one that a listing is for
    #[arg(long, ignore_case = true)]
    pub machine: Option<Machine>,
}

#[derive(Clone, Copy, ValueEnum)]
pub enum Machine {
    /// A data stack, a procedure stack and a heap
    Am,
    /// One stack and four registers, for programs on integers
    Zpp,
}

impl Run {
    pub fn limits(&self) -> Limits {
        let mut limits = Limits::default();
        limits.max_steps = self.max_steps;
        limits.max_memory = self.max_memory;
        limits
    }
}

fn bytes(text: &str) -> Result<u64, &'static str> {
    let (digits, unit) = [
        (['K', 'k'], 1 << 10),
        (['M', 'm'], 1 << 20),
        (['G', 'g'], 1 << 30),
    ]
    .into_iter()
    .find_map(|(suffix, unit)| Some((text.strip_suffix(suffix)?, unit)))
    .unwrap_or((text, 1));
    let count: u64 = digits
        .parse()
        .map_err(|_| "expected a size such as 4096, 64K, 256M or 1G")?;
    Ok(count.saturating_mul(unit))
}
