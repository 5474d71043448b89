//! The `bpsc` command: files, arguments and exit status around the library.

mod args;
mod code;
mod failure;
mod files;
mod load;
mod notice;

use std::io::{self, BufWriter, Write};
use std::process::ExitCode;

use clap::{CommandFactory, Parser};
use clap_complete::Shell;

use crate::args::{Build, Command, Run};
use crate::failure::Failure;
use crate::load::Source;

fn main() -> ExitCode {
    let mut out = BufWriter::new(io::stdout().lock());
    let outcome = match Command::parse() {
        Command::Run(args) => run(&args, &mut out),
        Command::Build(args) => build(&args, &mut out),
        Command::Check { file } => Source::read(&file).and_then(|source| source.check()),
        Command::Completions { shell } => completions(shell, &mut out),
    };
    // Also after a failure, so that a trace comes before the error that ends it.
    let flushed = out.flush().map_err(Failure::Output);
    outcome.and(flushed).map_or_else(Failure::report, |()| ExitCode::SUCCESS)
}

fn run(args: &Run, out: &mut impl Write) -> Result<(), Failure> {
    let source = Source::read(&args.file)?;
    let (mut code, map) = source.load(&args.target)?;
    // A listing without a header takes any number of values.
    if map.is_none() && code.result_names().is_empty() {
        code = code.with_inputs(args.values.len());
    }
    let outcome = if args.trace {
        code.trace(&args.values, args.limits(), out)?
    } else {
        notice::while_running(|| code.run(&args.values, args.limits()))
    };
    let results = outcome.map_err(|error| source.fault(&error, map.as_ref()))?;
    for (name, value) in code.result_names().iter().zip(results) {
        writeln!(out, "{name} = {value}")?;
    }
    Ok(())
}

fn build(args: &Build, out: &mut impl Write) -> Result<(), Failure> {
    let (code, _) = Source::read(&args.file)?.load(&args.target)?;
    let output = &args.output;
    if files::is_standard(output) {
        return Ok(write!(out, "{code}")?);
    }
    let cannot_write =
        |cause| Failure::Usage(format!("cannot write {}: {cause}", output.display()));
    if !files::is_standard(&args.file) && files::are_same(&args.file, output) {
        return Err(cannot_write("it is the program itself".to_owned()));
    }
    files::write(output, code).map_err(|error| cannot_write(error.to_string()))
}

fn completions(shell: Shell, out: &mut impl Write) -> Result<(), Failure> {
    // clap_complete panics if it cannot write, so it gets no pipe.
    let mut script = Vec::new();
    clap_complete::generate(shell, &mut Command::command(), "bpsc", &mut script);
    Ok(out.write_all(&script)?)
}
