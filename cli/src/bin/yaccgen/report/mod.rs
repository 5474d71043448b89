//! `report`: all that is known about a parser. Every format shows the same [`View`].

mod dot;
mod html;
mod text;
pub mod view;

use std::io::{self, Write};

use clap::error::ErrorKind;
use flm_cli::{failure::Failure, progress, streams};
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
    /// Show whole item sets: each state's closure, and the lookaheads of every item
    #[arg(long)]
    closure: bool,
}

#[derive(Clone, Copy, clap::ValueEnum)]
enum Format {
    /// To read
    Text,
    /// The LR automaton, for Graphviz
    Dot,
    /// One object, for programs
    Json,
    /// One page for a browser, which needs no network
    Html,
}

impl Report {
    pub fn run(&self) -> Result<(), Failure> {
        self.check_usage().unwrap_or_else(|error| error.exit());
        let loaded = self.subject.load()?;
        let view = progress::during("making the report", || {
            let mut view = View::of(&loaded);
            if self.closure {
                view.add_closures(&loaded.analysis);
            }
            view
        });
        match self.format {
            Format::Text => streams::print(|out| text::write(out, &view)),
            Format::Dot => streams::print(|out| dot::write(out, &view)),
            Format::Json => streams::print(|out| write_json(out, &view)),
            Format::Html => {
                let page = progress::during("drawing the page", || html::page(&loaded, &view));
                streams::print(|out| out.write_all(page.as_bytes()))
            }
        }
    }

    fn check_usage(&self) -> Result<(), clap::Error> {
        let flag = match self.format {
            _ if !self.subject.is_top_down() => return Ok(()),
            Format::Dot => "--format dot",
            _ if self.closure => "--closure",
            _ => return Ok(()),
        };
        let message = format!("`{flag}` shows LR states, and `--algorithm ll1` has none\n");
        Err(clap::Error::raw(ErrorKind::ArgumentConflict, message))
    }
}

/// On one line.
pub fn write_json(out: &mut impl Write, value: &impl Serialize) -> io::Result<()> {
    serde_json::to_writer(&mut *out, value)?;
    writeln!(out)
}
