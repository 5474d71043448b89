//! The `bpsc` command: files, arguments and exit status around the library.

mod args;
mod code;
mod failure;
mod files;
mod load;

use std::io::{self, BufWriter, Write};
use std::process::ExitCode;

use clap::{CommandFactory, Parser};
use clap_complete::Shell;
use flm_support::system::{progress, write_atomically};

use crate::args::{BuildArgs, CommandLine, RunArgs};
use crate::failure::Failure;
use crate::load::InputFile;

fn main() -> ExitCode {
    let mut out = BufWriter::new(io::stdout().lock());
    let outcome = match CommandLine::parse() {
        CommandLine::Run(args) => run(&args, &mut out),
        CommandLine::Build(args) => build(&args, &mut out),
        CommandLine::Check { file } => InputFile::read(&file).and_then(|source| source.check()),
        CommandLine::Completions { shell } => completions(shell, &mut out),
    };
    // Flush after a failure too, so that a trace is printed before the error that ends it.
    let flushed = out.flush().map_err(Failure::Output);
    outcome.and(flushed).map_or_else(Failure::report, |()| ExitCode::SUCCESS)
}

fn run(args: &RunArgs, out: &mut impl Write) -> Result<(), Failure> {
    let source = InputFile::read(&args.file)?;
    let (mut code, map) = source.load(&args.target)?;
    // A listing without a header takes any number of values.
    if map.is_none() && code.result_names().is_empty() {
        code = code.with_inputs(args.values.len());
    }
    let outcome = if args.trace {
        code.trace(&args.values, args.limits(), out)?
    } else {
        progress::during("running (Ctrl-C stops it)", || code.run(&args.values, args.limits()))
    };
    let results = outcome.map_err(|error| source.fault(&error, map.as_ref()))?;
    for (name, value) in code.result_names().iter().zip(results) {
        writeln!(out, "{name} = {value}")?;
    }
    Ok(())
}

fn build(args: &BuildArgs, out: &mut impl Write) -> Result<(), Failure> {
    let (code, _) = InputFile::read(&args.file)?.load(&args.target)?;
    let output = &args.output;
    if files::is_standard(output) {
        return Ok(write!(out, "{code}")?);
    }
    let cannot_write =
        |cause| Failure::Usage(format!("cannot write {}: {cause}", output.display()));
    if !files::is_standard(&args.file) && files::are_same(&args.file, output) {
        return Err(cannot_write("it is the program itself".to_owned()));
    }
    write_atomically(output, code).map_err(|error| cannot_write(error.to_string()))
}

fn completions(shell: Shell, out: &mut impl Write) -> Result<(), Failure> {
    // clap_complete panics if it cannot write, so it gets no pipe.
    let mut script = Vec::new();
    clap_complete::generate(shell, &mut CommandLine::command(), "bpsc", &mut script);
    Ok(out.write_all(&script)?)
}
