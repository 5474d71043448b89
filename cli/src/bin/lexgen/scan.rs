//! `scan`: which rule takes which piece of an input. No action runs.

use std::{
    io::Write,
    path::{Path, PathBuf},
};

use clap::{Args, error::ErrorKind};
use flm_cli::{failure::Failure, streams};
use flm_gencore::suggest;
use lexgen::{
    interpret::{Interpreter, Match},
    spec::{ConditionId, Spec, Unit},
};

use crate::{loaded::Loaded, quoted::Quoted};

/// The arguments of `scan`.
#[derive(Args)]
pub struct Scan {
    /// The spec, or - for standard input
    file: PathBuf,
    /// The text to scan, or - for standard input
    input: PathBuf,
    /// The start condition in which all of the input is scanned
    #[arg(long, value_name = "COND", default_value = "INITIAL")]
    start: String,
    /// Scan bytes, not characters, as if the spec had `%option bytes`
    #[arg(long)]
    bytes: bool,
}

impl Scan {
    pub fn run(&self) -> Result<(), Failure> {
        if streams::is_standard(&self.file) && streams::is_standard(&self.input) {
            wrong_usage("FILE and INPUT cannot both be standard input");
        }
        let unit = if self.bytes { Unit::Byte } else { Unit::Char };
        let Loaded { analysis, .. } = Loaded::read(&self.file, unit)?;
        let condition = self.condition(&analysis.spec)?;
        let unit = analysis.spec.options.unit;
        let input = streams::read(&self.input)?;
        if unit == Unit::Char {
            require_utf8(&self.input, &input)?;
        }
        let interpreter = Interpreter::new(&analysis);
        streams::print(|out| {
            for Match { rule, span } in interpreter.scan(condition, &input) {
                let rule = rule.map_or(0, |rule| rule.index() + 1);
                let text = Quoted(&input[span.range()], unit);
                writeln!(out, "{rule}\t{}\t{}\t{text}", span.start, span.end)?;
            }
            Ok(())
        })
    }

    fn condition(&self, spec: &Spec) -> Result<ConditionId, Failure> {
        let names = || spec.conditions.iter().map(|it| it.name.as_str());
        let found = names().position(|name| name == self.start);
        found.map(ConditionId::new).ok_or_else(|| {
            let hint = match suggest::closest(&self.start, names()) {
                Some(known) => format!("did you mean `{known}`?"),
                None => format!("it has {}", names().collect::<Vec<_>>().join(", ")),
            };
            let start = &self.start;
            Failure::Other(format!("the spec has no start condition `{start}`; {hint}"))
        })
    }
}

fn wrong_usage(message: &str) -> ! {
    let mut scan = Scan::augment_args(clap::Command::new("lexgen scan"));
    scan.error(ErrorKind::ArgumentConflict, message).exit()
}

fn require_utf8(path: &Path, input: &[u8]) -> Result<(), Failure> {
    let Err(error) = str::from_utf8(input) else {
        return Ok(());
    };
    let (name, offset) = (streams::input_name(path), error.valid_up_to());
    let line = input[..offset].split(|&byte| byte == b'\n').count();
    Err(Failure::Other(format!(
        "{name} is not UTF-8 at line {line}, offset {offset}; --bytes scans it as bytes"
    )))
}
