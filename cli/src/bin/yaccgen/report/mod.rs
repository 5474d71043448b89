//! `report`: all that is known about a parser. Every format shows the same [`View`].

mod html;
mod text;
pub mod view;

use std::io::{self, Write};

use flm_cli::{failure::Failure, streams};
use serde::Serialize;

use self::view::View;
use crate::loaded::Subject;

/// The arguments of `report`.
#[derive(clap::Args)]
pub struct Report {
    #[command(flatten)]
    subject: Subject,
    /// The form of the report
    #[arg(long, value_enum, default_value_t = Format::Text)]
    format: Format,
}

#[derive(Clone, Copy, clap::ValueEnum)]
enum Format {
    /// To read
    Text,
    /// One object, for programs
    Json,
    /// One page for a browser, which needs no network
    Html,
}

impl Report {
    pub fn run(&self) -> Result<(), Failure> {
        let loaded = self.subject.load()?;
        let view = View::of(&loaded);
        streams::print(|out| match self.format {
            Format::Text => text::write(out, &view),
            Format::Json => write_json(out, &view),
            Format::Html => html::write(out, &loaded, &view),
        })
    }
}

/// On one line.
pub fn write_json(out: &mut impl Write, value: &impl Serialize) -> io::Result<()> {
    serde_json::to_writer(&mut *out, value)?;
    writeln!(out)
}
