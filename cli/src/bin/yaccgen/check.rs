//! `check`: the diagnostics, the size of the parser, and the number of its conflicts.

use std::mem::ManuallyDrop;

use flm_cli::{
    check::{CheckFormat, note_unchecked_actions},
    failure::Failure,
};
use flm_gencore::code::Language;
use flm_workbench::{findings::Circular, report::Counts};
use yaccgen::Purpose;

use crate::parser::ParserArgs;

#[derive(clap::Args)]
pub struct ParserCheckArgs {
    #[command(flatten)]
    parser: ParserArgs,
    /// The form of the counts
    #[arg(long, value_enum, default_value_t = CheckFormat::Text)]
    format: CheckFormat,
}

impl ParserCheckArgs {
    pub fn run(&self) -> Result<(), Failure> {
        let reading = self.parser.read().map_err(|it| self.format.fail(it, None))?;
        let language = reading.language;
        // Only `--actions rust` asks about the parser that `generate` would write.
        let purpose = match self.parser.spec.stated_language() {
            Some(Language::Rust) => Purpose::Generate,
            Some(Language::C) | None => Purpose::Inspect,
        };
        let built = self.parser.build(reading, purpose);
        let subject = built.map_err(|it| self.format.fail(it, Some(language)))?;
        if language == Language::C && subject.has_actions() {
            note_unchecked_actions();
        }
        // The process ends here, and freeing a large parser piece by piece would only delay that.
        let subject = ManuallyDrop::new(subject);
        if let Some(circular) = Circular::of(&subject) {
            // The error decides the exit status, whether or not this can be written.
            let _ = self.format.pass(&circular, language, subject.diagnostics());
            return Err(Failure::Reported);
        }
        self.format.pass(&Counts::with_backend(&subject), language, subject.diagnostics())
    }
}
