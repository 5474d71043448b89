//! How a message shows input that no rule matches.

use core::fmt;

use super::look_alike;

/// A character, or a byte that is none by itself. It displays as what follows "unexpected".
#[derive(Clone, Copy, Debug)]
pub(crate) enum Unexpected {
    Character(char),
    Byte(u8),
}

impl Unexpected {
    /// What `bytes` start with, unless they are empty.
    pub(crate) fn first_of(bytes: &[u8]) -> Option<Self> {
        let chunk = bytes[..bytes.len().min(4)].utf8_chunks().next()?;
        Some(chunk.valid().chars().next().map_or(Self::Byte(bytes[0]), Self::Character))
    }
}

impl fmt::Display for Unexpected {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let c = match *self {
            Self::Byte(byte) => return write!(f, "byte 0x{byte:02X}"),
            Self::Character(c) => c,
        };
        let number = u32::from(c);
        match (name_if_unquotable(c), look_alike(c)) {
            (Some(name), _) => write!(f, "character U+{number:04X} ({name})"),
            (None, Some(alike)) => write!(f, "character `{c}`, {alike}"),
            (None, None) => write!(f, "character `{c}`"),
        }
    }
}

/// The name of `c`, if a reader could not make it out between backticks.
fn name_if_unquotable(c: char) -> Option<&'static str> {
    Some(match c {
        '`' => "a backtick",
        '!'..='~' => return None,
        '\0' => "a null character",
        '\x08' => "a backspace",
        '\t' => "a tab",
        '\n' => "a line feed",
        '\x0b' => "a vertical tab",
        '\x0c' => "a form feed",
        '\r' => "a carriage return",
        '\x1b' => "an escape character",
        ' ' => "a space",
        '\u{a0}' | '\u{2007}' | '\u{202f}' => "a no-break space",
        '\u{ad}' => "a soft hyphen",
        '\u{200b}' => "a zero-width space",
        '\u{200c}' => "a zero-width non-joiner",
        '\u{200d}' => "a zero-width joiner",
        '\u{2028}' => "a line separator",
        '\u{2029}' => "a paragraph separator",
        '\u{2060}' => "a word joiner",
        '\u{feff}' => "a byte-order mark",
        '\u{61c}' | '\u{200e}' | '\u{200f}' | '\u{202a}'..='\u{202e}' | '\u{2066}'..='\u{2069}' => {
            "a mark of text direction"
        }
        '\u{fe00}'..='\u{fe0f}' | '\u{e0100}'..='\u{e01ef}' => "a variation selector",
        '\u{115f}' | '\u{1160}' | '\u{2800}' | '\u{3164}' | '\u{ffa0}' => "a blank filler",
        '\u{300}'..='\u{36f}' => "a combining accent",
        '\u{e000}'..='\u{f8ff}' | '\u{f0000}'.. => "a private-use character",
        _ if c.is_control() => "a control character",
        _ if c.is_whitespace() => "a typographic space",
        // `core` escapes what is unassigned, only formats, or attaches to the character before.
        _ if c.escape_debug().len() > 1 => "a character with no shape of its own",
        _ => return None,
    })
}

#[cfg(test)]
mod tests {
    use alloc::string::{String, ToString};

    use crate::{Error, ErrorKind, Span, text::printable};

    fn message(bytes: impl AsRef<[u8]>) -> String {
        let error: Error = Error::unmatched(bytes.as_ref(), Span::new(0, 1));
        assert!(matches!(error.kind(), ErrorKind::NoMatch));
        error.to_string()
    }

    #[test]
    fn a_character_is_quoted_or_named() {
        assert_eq!(message("?"), "unexpected character `?`");
        assert_eq!(message("\\"), "unexpected character `\\`");
        assert_eq!(message("日本"), "unexpected character `日`");
        assert_eq!(message("“"), "unexpected character `“`, a curly quote (U+201C)");
        assert_eq!(message("\t"), "unexpected character U+0009 (a tab)");
        assert_eq!(message("\u{200b}"), "unexpected character U+200B (a zero-width space)");
        assert_eq!(message(b"\xc3"), "unexpected byte 0xC3");
        assert_eq!(message(""), "unexpected character");
    }

    #[test]
    fn no_message_steers_a_terminal() {
        for c in '\0'..'\u{3100}' {
            let message = message(c.to_string());
            assert_eq!(printable(&message), message);
            assert!(message.chars().all(|c| c == ' ' || !c.is_whitespace()), "{message}");
        }
    }

    #[test]
    fn an_error_is_one_pointer() {
        assert_eq!(size_of::<Error>(), size_of::<usize>());
    }
}
