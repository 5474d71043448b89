//! `report`: all that is known about a parser, in one of four formats.

use std::io::Write;

use clap::error::ErrorKind;
use flm_cli::{failure::Failure, progress, streams};
use flm_workbench::{
    report::{View, dot, html, text, write_json},
    subject::Method,
};

use crate::parser::ParserArgs;

#[derive(clap::Args)]
pub struct ParserReportArgs {
    #[command(flatten)]
    parser: ParserArgs,
    /// The form of the report
    #[arg(long, value_enum, default_value_t = ParserReportFormat::Text)]
    format: ParserReportFormat,
    /// Show whole item sets: each state's closure, and the lookaheads of every item
    #[arg(long)]
    closure: bool,
}

#[derive(Clone, Copy, clap::ValueEnum)]
enum ParserReportFormat {
    /// To read
    Text,
    /// The LR automaton and the dependencies of attributes, for Graphviz
    Dot,
    /// One object, for programs
    Json,
    /// One page for a browser, which needs no network
    Html,
}

impl ParserReportArgs {
    pub fn run(&self) -> Result<(), Failure> {
        self.check_usage().unwrap_or_else(|error| error.exit());
        let subject = self.parser.load()?;
        let view = progress::during("making the report", || {
            let mut view = View::of(&subject);
            if self.closure {
                view.add_closures(&subject);
            }
            view
        });
        match self.format {
            ParserReportFormat::Text => streams::print(|out| text::write(out, &view)),
            ParserReportFormat::Dot => streams::print(|out| dot::write(out, &subject, &view)),
            ParserReportFormat::Json => streams::print(|out| write_json(out, &view)),
            ParserReportFormat::Html => {
                let page = progress::during("drawing the page", || html::page(&subject, &view));
                streams::print(|out| out.write_all(page.as_bytes()))
            }
        }?;
        if subject.is_circular() { Err(Failure::Reported) } else { Ok(()) }
    }

    fn check_usage(&self) -> Result<(), clap::Error> {
        let flag = match self.format {
            _ if self.parser.algorithm != Some(Method::Ll1) => return Ok(()),
            ParserReportFormat::Dot => "--format dot",
            _ if self.closure => "--closure",
            _ => return Ok(()),
        };
        let message = format!("`{flag}` shows LR states, and `--algorithm ll1` has none\n");
        Err(clap::Error::raw(ErrorKind::ArgumentConflict, message))
    }
}
