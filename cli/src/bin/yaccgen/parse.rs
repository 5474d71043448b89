//! `parse`: the tree and the errors of a text, without a build.

use std::{io::Write, path::PathBuf};

use clap::{Args, ValueEnum, error::ErrorKind};
use flm_cli::{failure::Failure, progress, spec::SpecArgs, streams};
use flm_support::{Error, tree::Text};
use flm_workbench::{
    parse::{Tree, TreeParser},
    scanner::LexSubject,
};
use lexgen::spec::Unit;

#[derive(Args)]
pub struct ParseArgs {
    #[command(flatten)]
    spec: SpecArgs,
    /// The text to parse, or - for standard input
    input: PathBuf,
    /// The scanner's spec
    #[arg(long, value_name = "FILE.l")]
    scanner: PathBuf,
    /// Which of the start symbols to parse [default: the first]
    #[arg(long, value_name = "SYMBOL")]
    start: Option<String>,
    /// How to print the tree
    #[arg(long, value_enum, default_value = "text")]
    format: TreeFormat,
}

#[derive(Clone, Copy, ValueEnum)]
enum TreeFormat {
    /// An indented outline, with the errors on standard error
    Text,
    /// One object with the nodes and the errors
    Json,
}

impl ParseArgs {
    pub fn run(&self) -> Result<(), Failure> {
        let paths = [&self.spec.file, &self.input, &self.scanner];
        if paths.into_iter().filter(|path| streams::is_standard(path)).count() > 1 {
            let message = "only one of FILE, INPUT and --scanner can be standard input";
            let mut parse = Self::augment_args(clap::Command::new("yaccgen parse"));
            parse.error(ErrorKind::ArgumentConflict, message).exit();
        }
        let parser = self.parser()?;
        let start = self.start.as_deref().map_or(Ok(0), |name| parser.start_named(name));
        let start = start.map_err(Failure::Other)?;
        let scanner = self.scanner()?;
        let (name, input) = (streams::input_name(&self.input), streams::read(&self.input)?);
        let scan = || progress::during("scanning", || parser.scan(&scanner, &name, &input));
        if scanner.unit() == Unit::Byte {
            return self.print(&parser, &parser.parse(start, &input[..], scan()?));
        }
        let text = str::from_utf8(&input).map_err(|error| {
            let offset = error.valid_up_to();
            let line = input[..offset].split(|&byte| byte == b'\n').count();
            Failure::Other(format!(
                "{name} is not UTF-8 at line {line}, offset {offset}; \
                a scanner with `%option bytes` can read it"
            ))
        })?;
        self.print(&parser, &parser.parse(start, text, scan()?))
    }

    fn parser(&self) -> Result<TreeParser, Failure> {
        let source = yaccgen::with_includes(&self.spec.read()?);
        let language = self.spec.stated_language().unwrap_or_else(|| yaccgen::language_of(&source));
        let parser =
            progress::during("building the parser", || TreeParser::new(&source, language))?;
        streams::report(&parser.analysis.warnings);
        Ok(parser)
    }

    fn scanner(&self) -> Result<LexSubject, Failure> {
        let source = lexgen::with_includes(&streams::read_spec(&self.scanner)?);
        let language = self.spec.stated_language().unwrap_or_else(|| lexgen::language_of(&source));
        let build = || LexSubject::new(source, language, Unit::Char);
        let scanner = progress::during("building the DFA", build)?;
        streams::report(scanner.warnings());
        Ok(scanner)
    }

    fn print<S: Text + ?Sized>(&self, parser: &TreeParser, tree: &Tree<S>) -> Result<(), Failure> {
        match self.format {
            TreeFormat::Json => streams::print(|out| parser.write_json(out, tree))?,
            TreeFormat::Text => {
                streams::print(|out| write!(out, "{tree}"))?;
                let name = streams::input_name(&self.input);
                let errors = Error::render_all(tree.errors(), &name, tree.source());
                if !errors.is_empty() {
                    streams::tell(&format!("{errors}\n"));
                }
            }
        }
        if tree.errors().is_empty() { Ok(()) } else { Err(Failure::Reported) }
    }
}
