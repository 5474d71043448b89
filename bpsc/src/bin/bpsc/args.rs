//! The command line.

use std::path::PathBuf;

use clap::{Args, Parser};
use runtime::{Limits, Value};

/// Compiles and runs BPS programs.
#[derive(Parser)]
#[command(
    name = "bpsc",
    version,
    after_help = "Exit status: 0 fine, 1 the program has errors, 2 wrong usage, 3 run-time error."
)]
pub enum Command {
    /// Run a program and print its in/out variables
    Run(Run),
    /// Print a program's AM listing
    Build {
        /// The program
        file: PathBuf,
        /// Write the listing to this file instead
        #[arg(short, long, value_name = "OUT")]
        output: Option<PathBuf>,
    },
    /// Only report a program's errors
    Check {
        /// The program, or an AM listing
        file: PathBuf,
    },
}

#[derive(Args)]
pub struct Run {
    /// The program, or an AM listing
    pub file: PathBuf,
    /// One for each in/out variable
    #[arg(value_name = "VALUE", allow_negative_numbers = true)]
    pub values: Vec<Value>,
    /// First print every state: counter, data stack, procedure stack
    #[arg(long)]
    pub trace: bool,
    /// Fail rather than execute more instructions than this
    #[arg(long, value_name = "N")]
    max_steps: Option<u64>,
    /// Fail rather than let the stacks grow past this; K, M or G may follow
    #[arg(long, value_name = "BYTES", value_parser = bytes, default_value_t = Limits::default().max_memory)]
    max_memory: u64,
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
