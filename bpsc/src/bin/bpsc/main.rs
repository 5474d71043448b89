//! The `bpsc` command: files, arguments and exit status around the library.

mod args;
mod failure;
mod files;

use std::io::{self, BufWriter, IsTerminal, Write};
use std::path::Path;
use std::process::ExitCode;

use bpsc::Style;
use clap::Parser;
use runtime::am::{Machine, Program};

use crate::args::{Command, Run};
use crate::failure::Failure;

fn main() -> ExitCode {
    let mut out = BufWriter::new(io::stdout().lock());
    let outcome = match Command::parse() {
        Command::Run(args) => run(&args, &mut out),
        Command::Build { file, output } => build(&file, output.as_deref(), &mut out),
        Command::Check { file } => load(&file).map(drop),
    };
    // Also after a failure, so that a trace comes before the error that ends it.
    let flushed = out.flush().map_err(Failure::Output);
    outcome
        .and(flushed)
        .map_or_else(Failure::report, |()| ExitCode::SUCCESS)
}

fn run(args: &Run, out: &mut impl Write) -> Result<(), Failure> {
    let code = with_inputs(load(&args.file)?, args.values.len());
    let results = if args.trace {
        let mut machine = Machine::new(&code, &args.values, args.limits())?;
        loop {
            writeln!(out, "{}", machine.state())?;
            if !machine.step()? {
                break machine.results();
            }
        }
    } else {
        code.run(&args.values, args.limits())?
    };
    for (name, value) in code.in_out().iter().zip(results) {
        writeln!(out, "{name} = {value}")?;
    }
    Ok(())
}

fn build(file: &Path, output: Option<&Path>, out: &mut impl Write) -> Result<(), Failure> {
    let code = load(file)?;
    let Some(output) = output else {
        return Ok(write!(out, "{code}")?);
    };
    let cannot_write =
        |cause| Failure::Usage(format!("cannot write {}: {cause}", output.display()));
    if files::are_same(file, output) {
        return Err(cannot_write("it is the program itself".to_owned()));
    }
    files::write(output, code).map_err(|error| cannot_write(error.to_string()))
}

/// A listing without a header takes any number of values, under the course's names for them.
fn with_inputs(code: Program, count: usize) -> Program {
    if !code.in_out().is_empty() {
        return code;
    }
    let names = (1..=count).map(|index| format!("z{index}")).collect();
    Program::new(names, code.code().to_vec())
}

/// Compiles a program or reads a listing.
fn load(file: &Path) -> Result<Program, Failure> {
    let name = file.display().to_string();
    let source = files::read(file)
        .map_err(|error| Failure::Usage(format!("cannot read {name}: {error}")))?
        .ok_or_else(|| {
            let most = bpsc::MAX_SOURCE_LEN >> 20;
            Failure::Program(format!("error: {name} is longer than {most} MiB\n"))
        })?;
    let has_extension = |wanted| {
        file.extension()
            .is_some_and(|it| it.eq_ignore_ascii_case(wanted))
    };
    let code = if has_extension("am") || (!has_extension("bps") && Program::is_listing(&source)) {
        bpsc::read_listing(&source)
    } else {
        bpsc::check(&source).map(|program| program.to_am())
    };
    code.map_err(|errors| Failure::Program(errors.render(&name, &source, style())))
}

fn style() -> Style {
    let declined = std::env::var_os("NO_COLOR").is_some_and(|value| !value.is_empty());
    if io::stderr().is_terminal() && !declined {
        Style::Colored
    } else {
        Style::Plain
    }
}
