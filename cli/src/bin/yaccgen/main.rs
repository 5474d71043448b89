//! The `yaccgen` command.

mod check;
mod parse;
mod parser;
mod report;
mod trace;

use std::process::ExitCode;

use clap::Parser;
use flm_cli::{completions::Completions, failure::conclude, format::Format, generate::Generate};
use flm_workbench::format::Formatted;

/// yacc for Rust: turns a .y file into a parser
#[derive(Parser)]
#[command(name = "yaccgen", version, propagate_version = true)]
#[command(mut_subcommands = |subcommand| subcommand.display_name("yaccgen"))]
#[command(after_help = r#"Examples:
  yaccgen check calc.y                         # look for mistakes and conflicts
  yaccgen trace calc.y --tokens "NUM '+' NUM"  # watch the parser work
  yaccgen generate calc.y -o src/parser.rs     # get the code without a build script

All but `generate` also read bison files with C or C++ actions.
Exit status: 0 fine or only warnings, 1 the input has errors, 2 wrong usage."#)]
enum YaccgenCommand {
    /// Write the parser as a Rust module
    #[command(after_help = "Examples:
  yaccgen generate calc.y -o src/parser.rs
  yaccgen generate calc.y | less

The module needs the flm-support of this release or of a later one.")]
    Generate(Generate),
    /// Show errors, warnings, and counts of rules, states and conflicts
    #[command(after_help = "Examples:
  yaccgen check calc.y
  yaccgen check calc.y --algorithm ielr
  yaccgen check calc.y --actions rust  # fails wherever `generate` does
  git show HEAD:calc.y | yaccgen check - --format json")]
    Check(check::ParserCheckArgs),
    /// Print each step that the parser takes on some tokens
    #[command(after_help = r#"Examples:
  yaccgen trace calc.y --tokens "NUM '+' NUM"
  yaccgen trace lists.y --tokens "'(' ')'" --algorithm ll1 --tree

No action runs. For an attribute grammar, the tree's attribute instances follow the steps.
The exit status is 1 if the tokens are rejected, or the attributes are circular."#)]
    Trace(trace::TraceArgs),
    /// Print the syntax tree and the errors of a text, without a build
    #[command(after_help = "Examples:
  yaccgen parse calc.y input.txt --scanner calc.l
  echo '1 + 2' | yaccgen parse calc.y - --scanner calc.l --format json

No action runs: those of the scanner are read for their tokens and start conditions.
The exit status is 1 if the text has errors.")]
    Parse(parse::ParseArgs),
    /// Print the grammar's classes and sets, and the parser's states, tables and conflicts
    #[command(after_help = "Examples:
  yaccgen report calc.y | less
  yaccgen report calc.y --format html > calc.html
  yaccgen report calc.y --format dot | dot -Tsvg > calc.svg
  yaccgen report calc.y --format json")]
    Report(report::ParserReportArgs),
    /// Lay specs out in place, changing only white space
    #[command(after_help = "Examples:
  yaccgen fmt calc.y
  yaccgen fmt --check specs/*.y  # fails if a file would change
  yaccgen fmt - < calc.y

Code and comments stay as they are, and so does a file with errors.")]
    Fmt(Format),
    /// Print a script that makes a shell complete this command
    #[command(after_help = "Examples:
  source <(yaccgen completions bash)  # in ~/.bashrc
  source <(yaccgen completions zsh)   # in ~/.zshrc, after compinit
  yaccgen completions fish > ~/.config/fish/completions/yaccgen.fish")]
    Completions(Completions),
}

fn main() -> ExitCode {
    conclude(match YaccgenCommand::parse() {
        YaccgenCommand::Generate(generate) => generate.run("yaccgen", yaccgen::generate),
        YaccgenCommand::Check(check) => check.run(),
        YaccgenCommand::Trace(trace) => trace.run(),
        YaccgenCommand::Parse(parse) => parse.run(),
        YaccgenCommand::Report(report) => report.run(),
        YaccgenCommand::Fmt(format) => format.run(|source, language| {
            let source = flm_gencore::yacc::with_includes(source);
            Formatted::grammar(&source, language.unwrap_or_else(|| yaccgen::language_of(&source)))
        }),
        YaccgenCommand::Completions(completions) => completions.run::<YaccgenCommand>(),
    })
}
