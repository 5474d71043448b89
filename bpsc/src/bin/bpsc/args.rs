//! The command line.

use std::path::PathBuf;

use clap::{Args, Parser, ValueEnum};
use clap_complete::Shell;
use runtime::{Limits, Value};

/// Compiles and runs programs in BPS, a small Pascal
#[derive(Parser)]
#[command(name = "bpsc", version, propagate_version = true)]
#[command(mut_subcommands = |subcommand| subcommand.display_name("bpsc"))]
#[command(after_help = "Examples:
  bpsc run factorial.bps 5                     # prints N = 120
  bpsc build factorial.bps                     # see the machine's code
  echo 'in/out X; X := X * X.' | bpsc run - 7  # a program on standard input

Exit status: 0 fine, 1 the program has errors, 2 wrong usage, 3 run-time error.")]
pub enum CommandLine {
    /// Run a program and print its results
    #[command(after_help = "Examples:
  bpsc run factorial.bps 5
  bpsc run factorial.bps 3 --trace --machine zpp
  bpsc run factorial.bps 20 --max-steps 1000 --max-memory 64K")]
    Run(RunArgs),
    /// Print a program's listing
    #[command(after_help = "Examples:
  bpsc build factorial.bps -o factorial.am
  bpsc build factorial.bps --jumping | bpsc run - 5")]
    Build(BuildArgs),
    /// Only report a program's errors
    #[command(after_help = "Examples:
  bpsc check factorial.bps
  git show HEAD:factorial.bps | bpsc check -")]
    Check {
        /// The program or listing, or - for standard input
        file: PathBuf,
    },
    /// Print a script that makes a shell complete this command
    #[command(after_help = "Examples:
  source <(bpsc completions bash)  # in ~/.bashrc
  source <(bpsc completions zsh)   # in ~/.zshrc, after compinit
  bpsc completions fish > ~/.config/fish/completions/bpsc.fish")]
    Completions {
        /// The shell that will run the script
        shell: Shell,
    },
}

#[derive(Args)]
pub struct RunArgs {
    /// The program or listing, or - for standard input
    pub file: PathBuf,
    /// One for each in/out variable
    #[arg(value_name = "VALUE", allow_negative_numbers = true)]
    pub values: Vec<Value>,
    #[command(flatten)]
    pub target: TargetArgs,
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
pub struct BuildArgs {
    /// The program or listing, or - for standard input
    pub file: PathBuf,
    /// Where to write the listing, or - for standard output
    #[arg(short, long, value_name = "OUT", default_value = "-")]
    pub output: PathBuf,
    #[command(flatten)]
    pub target: TargetArgs,
}

#[derive(Args)]
pub struct TargetArgs {
    /// Translate conditions to jumps, which skip an operand of `and` or `or` that cannot matter
    #[arg(long)]
    pub jumping: bool,
    /// The machine; by default the AM, or the one that a listing is for
    #[arg(long, ignore_case = true)]
    pub machine: Option<MachineName>,
}

#[derive(Clone, Copy, ValueEnum)]
pub enum MachineName {
    /// A data stack, a procedure stack and a heap
    Am,
    /// One stack and four registers, for programs on integers
    Zpp,
}

impl RunArgs {
    pub fn limits(&self) -> Limits {
        let mut limits = Limits::default();
        limits.max_steps = self.max_steps;
        limits.max_memory = self.max_memory;
        limits
    }
}

fn bytes(text: &str) -> Result<u64, &'static str> {
    let (digits, unit) = [(['K', 'k'], 1 << 10), (['M', 'm'], 1 << 20), (['G', 'g'], 1 << 30)]
        .into_iter()
        .find_map(|(suffix, unit)| Some((text.strip_suffix(suffix)?, unit)))
        .unwrap_or((text, 1));
    let count: u64 = digits.parse().map_err(|_| "expected a size such as 4096, 64K, 256M or 1G")?;
    Ok(count.saturating_mul(unit))
}
