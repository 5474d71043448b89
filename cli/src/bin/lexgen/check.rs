//! `check`: the diagnostics, the size of the scanner, and what it cannot match.

use flm_cli::{
    check::{CheckFormat, note_unchecked_actions},
    failure::Failure,
    spec::SpecArgs,
};
use flm_workbench::scanner::summary::Summary;
use lexgen::{Language, spec::Unit};

use crate::load;

#[derive(clap::Args)]
pub struct ScannerCheckArgs {
    #[command(flatten)]
    spec: SpecArgs,
    /// The form of the counts
    #[arg(long, value_enum, default_value_t = CheckFormat::Text)]
    format: CheckFormat,
}

impl ScannerCheckArgs {
    pub fn run(&self) -> Result<(), Failure> {
        let (source, language) = load::read(&self.spec).map_err(|it| self.format.fail(it, None))?;
        let built = load::build(source, language, Unit::Char);
        let scanner = built.map_err(|it| self.format.fail(it, Some(language)))?;
        let dfa = load::minimise(&scanner);
        if language == Language::C && scanner.has_actions() {
            note_unchecked_actions();
        }
        self.format.pass(
            &Summary::of(&scanner, dfa.as_ref(), language),
            language,
            scanner.warnings(),
        )
    }
}
