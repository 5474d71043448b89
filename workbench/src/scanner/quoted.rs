//! Input text as a Rust literal has it: in double quotes, on one line, without control characters.

use std::fmt::{self, Write};

use lexgen::spec::Unit;

/// Shows a text. In byte mode every byte above ASCII is `\xNN`.
pub struct Quoted<'a>(pub &'a [u8], pub Unit);

impl fmt::Display for Quoted<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Self(text, unit) = *self;
        if unit == Unit::Char
            && let Ok(text) = str::from_utf8(text)
        {
            return write!(f, "{text:?}");
        }
        f.write_char('"')?;
        for &byte in text {
            match byte {
                b'\'' => f.write_char('\'')?,
                _ => write!(f, "{}", byte.escape_ascii())?,
            }
        }
        f.write_char('"')
    }
}
