//! All that is known about a parser. Every format shows the same [`View`].

pub mod dot;
pub mod html;
pub mod text;
mod view;

use std::io::{self, Write};

use serde::Serialize;

pub use self::view::{AttributeSummary, Counts, View};

/// Writes `value` as one line of JSON.
pub fn write_json(out: &mut impl Write, value: &impl Serialize) -> io::Result<()> {
    serde_json::to_writer(&mut *out, value)?;
    writeln!(out)
}
