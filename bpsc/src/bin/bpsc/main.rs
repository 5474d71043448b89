//! The `bpsc` command: files, arguments and exit status around the library.

mod args;
mod code;
mod failure;
mod files;
mod load;

use std::io::{self, BufWriter, Write};
use std::process::ExitCode;

use clap::Parser;

use crate::args::{Build, Command, Run};
use crate::failure::Failure;
use crate::load::Source;

fn main() -> ExitCode {
    let mut out = BufWriter::new(io::stdout().lock());
    let outcome = match Command::parse() {
        Command::Run(args) => run(&args, &mut out),
        Command::Build(args) => build(&args, &mut out),
        Command::Check { file } => Source::read(&file).and_then(|source| source.check()),
    };
    // Also after a failure, so that a trace comes before the error that ends it.
    let flushed = out.flush().map_err(Failure::Output);
    outcome
        .and(flushed)
        .map_or_else(Failure::report, |()| ExitCode::SUCCESS)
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
        code.run(&args.values, args.limits())
    };
    let results = outcome.map_err(|error| source.fault(&error, map.as_ref()))?;
    for (name, value) in code.result_names().iter().zip(results) {
        writeln!(out, "{name} = {value}")?;
    }
    Ok(())
}

fn build(args: &Build, out: &mut impl Write) -> Result<(), Failure> {
    let (code, _) = Source::read(&args.file)?.load(&args.target)?;
    let Some(output) = &args.output else {
        return Ok(write!(out, "{code}")?);
    };
    let cannot_write =
        |cause| Failure::Usage(format!("cannot write {}: {cause}", output.display()));
    if files::are_same(&args.file, output) {
        return Err(cannot_write("it is the program itself".to_owned()));
    }
    files::write(output, code).map_err(|error| cannot_write(error.to_string()))
}
