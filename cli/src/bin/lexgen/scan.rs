//! `scan`: which rule takes which piece of an input. No action runs.

use std::path::{Path, PathBuf};

use clap::{Args, error::ErrorKind};
use flm_cli::{failure::Failure, spec::SpecArgs, streams};
use flm_workbench::scanner::scan::{condition_named, write_matches};
use lexgen::spec::Unit;

use crate::load;

#[derive(Args)]
pub struct ScanArgs {
    #[command(flatten)]
    spec: SpecArgs,
    /// The text to scan, or - for standard input
    input: PathBuf,
    /// The start condition in which all of the input is scanned
    #[arg(long, value_name = "COND", default_value = "INITIAL")]
    start: String,
    /// Scan bytes, not characters, as if the spec had `%option bytes`
    #[arg(long)]
    bytes: bool,
}

impl ScanArgs {
    pub fn run(&self) -> Result<(), Failure> {
        if streams::is_standard(&self.spec.file) && streams::is_standard(&self.input) {
            wrong_usage("FILE and INPUT cannot both be standard input");
        }
        let unit = if self.bytes { Unit::Byte } else { Unit::Char };
        let (source, language) = load::read(&self.spec)?;
        let scanner = load::build(source, language, unit)?;
        let condition = condition_named(&scanner, &self.start).map_err(Failure::Other)?;
        let input = streams::read(&self.input)?;
        if scanner.unit() == Unit::Char {
            require_utf8(&self.input, &input)?;
        }
        streams::print(|out| write_matches(out, &scanner, condition, &input))
    }
}

fn wrong_usage(message: &str) -> ! {
    let mut scan = ScanArgs::augment_args(clap::Command::new("lexgen scan"));
    scan.error(ErrorKind::ArgumentConflict, message).exit()
}

fn require_utf8(path: &Path, input: &[u8]) -> Result<(), Failure> {
    let Err(error) = str::from_utf8(input) else {
        return Ok(());
    };
    let name = streams::input_name(path);
    let offset = error.valid_up_to();
    let line = input[..offset].split(|&byte| byte == b'\n').count();
    Err(Failure::Other(format!(
        "{name} is not UTF-8 at line {line}, offset {offset}; --bytes scans it as bytes"
    )))
}
