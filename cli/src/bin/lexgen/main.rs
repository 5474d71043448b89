//! The `lexgen` command.

mod check;
mod load;
mod report;
mod scan;

use std::process::ExitCode;

use clap::Parser;
use flm_cli::{completions::Completions, failure::conclude, format::Format, generate::Generate};
use flm_workbench::format::Formatted;

/// lex for Rust: turns a .l file into a scanner
#[derive(Parser)]
#[command(name = "lexgen", version, propagate_version = true)]
#[command(mut_subcommands = |subcommand| subcommand.display_name("lexgen"))]
#[command(after_help = "Examples:
  lexgen check calc.l                       # look for mistakes
  echo '1 + 2' | lexgen scan calc.l -       # see which rule takes what
  lexgen generate calc.l -o src/scanner.rs  # get the code without a build script

All but `generate` also read flex files with C or C++ actions.
Exit status: 0 fine or only warnings, 1 the input has errors, 2 wrong usage.")]
enum LexgenCommand {
    /// Write the scanner as a Rust module
    #[command(after_help = "Examples:
  lexgen generate calc.l -o src/scanner.rs
  lexgen generate calc.l | less

The module needs the flm-support of this release or of a later one.")]
    Generate(Generate),
    /// Show errors, warnings, the scanner's size and a shortest input that no rule matches
    #[command(after_help = "Examples:
  lexgen check calc.l
  lexgen check calc.l --actions rust  # fails wherever `generate` does
  git show HEAD:calc.l | lexgen check - --format json")]
    Check(check::ScannerCheckArgs),
    /// Print each match in an input: rule number, start, end and text
    #[command(after_help = "Examples:
  echo '1 + 2' | lexgen scan calc.l -
  lexgen scan c.l main.c --start COMMENT

Rules count from 1, and 0 is a character that no rule matches. No action runs.")]
    Scan(scan::ScanArgs),
    /// Print the minimal DFA, as text or for Graphviz
    #[command(after_help = "Examples:
  lexgen report calc.l
  lexgen report calc.l --format dot | dot -Tsvg > calc.svg")]
    Report(report::ScannerReportArgs),
    /// Lay specs out in place, changing only white space
    #[command(after_help = "Examples:
  lexgen fmt calc.l
  lexgen fmt --check specs/*.l  # fails if a file would change
  lexgen fmt - < calc.l

Code and comments stay as they are, and so does a file with errors.")]
    Fmt(Format),
    /// Print a script that makes a shell complete this command
    #[command(after_help = "Examples:
  source <(lexgen completions bash)  # in ~/.bashrc
  source <(lexgen completions zsh)   # in ~/.zshrc, after compinit
  lexgen completions fish > ~/.config/fish/completions/lexgen.fish")]
    Completions(Completions),
}

fn main() -> ExitCode {
    conclude(match LexgenCommand::parse() {
        LexgenCommand::Generate(generate) => generate.run("lexgen", lexgen::generate),
        LexgenCommand::Check(check) => check.run(),
        LexgenCommand::Scan(scan) => scan.run(),
        LexgenCommand::Report(report) => report.run(),
        LexgenCommand::Fmt(format) => format.run(|source, language| {
            let source = lexgen::with_includes(source);
            Formatted::scanner(&source, language.unwrap_or_else(|| lexgen::language_of(&source)))
        }),
        LexgenCommand::Completions(completions) => completions.run::<LexgenCommand>(),
    })
}
