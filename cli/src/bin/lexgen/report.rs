//! `report`: the minimal automaton, to read or to draw.

use flm_cli::{failure::Failure, spec::SpecArgs, streams};
use flm_workbench::scanner::report::{write_dot, write_text};
use lexgen::spec::Unit;

use crate::load;

#[derive(clap::Args)]
pub struct ScannerReportArgs {
    #[command(flatten)]
    spec: SpecArgs,
    /// The form of the report
    #[arg(long, value_enum, default_value_t = ScannerReportFormat::Text)]
    format: ScannerReportFormat,
}

#[derive(Clone, Copy, clap::ValueEnum)]
enum ScannerReportFormat {
    /// The rules, the starts and each state's transitions
    Text,
    /// A graph for Graphviz
    Dot,
}

impl ScannerReportArgs {
    pub fn run(&self) -> Result<(), Failure> {
        let (source, language) = load::read(&self.spec)?;
        let scanner = load::build(source, language, Unit::Char)?;
        let dfa = load::minimise(&scanner).ok_or_else(|| {
            Failure::Other(
                "the DFA is too large to list, since the scanner builds only the states that its \
                 input needs; `lexgen scan` shows what it matches"
                    .to_owned(),
            )
        })?;
        streams::print(|out| match self.format {
            ScannerReportFormat::Text => write_text(out, &scanner, &dfa),
            ScannerReportFormat::Dot => write_dot(out, &scanner, &dfa),
        })
    }
}
