//! How characters look: which ones they resemble, how wide they are, and whether they are safe to
//! print to a terminal.

use alloc::{format, string::String};
use core::fmt;

/// A character that word processors and web pages put in place of a plain one. It displays as its
/// name and number: "a no-break space (U+00A0)".
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct LookAlike {
    found: char,
    name: &'static str,
    /// What was meant, which for an invisible character is nothing.
    pub plain: &'static str,
}

/// What `found` is, if it is easily taken for something else.
pub fn look_alike(found: char) -> Option<LookAlike> {
    let (name, plain) = match found {
        '‘' | '’' | '‚' | '‛' => ("a curly quote", "'"),
        '“' | '”' | '„' | '‟' => ("a curly quote", "\""),
        '´' | '′' => ("an accent or prime", "'"),
        '\u{a0}' | '\u{2007}' | '\u{202f}' => ("a no-break space", " "),
        '\u{2000}'..='\u{200a}' | '\u{205f}' | '\u{3000}' => ("a typographic space", " "),
        '\u{ad}' | '\u{200b}'..='\u{200f}' | '\u{2060}' => ("an invisible character", ""),
        '\u{feff}' => ("a byte-order mark", ""),
        '\u{2010}'..='\u{2015}' | '\u{2212}' => ("a typographic dash", "-"),
        '…' => ("an ellipsis", "..."),
        '×' | '∗' => ("a multiplication sign", "*"),
        '≤' => ("a mathematical sign", "<="),
        '≥' => ("a mathematical sign", ">="),
        '\u{37e}' => ("a Greek question mark", ";"),
        '；' => ("a full-width semicolon", ";"),
        '：' => ("a full-width colon", ":"),
        '，' => ("a full-width comma", ","),
        '（' => ("a full-width parenthesis", "("),
        '）' => ("a full-width parenthesis", ")"),
        _ => return None,
    };
    Some(LookAlike { found, name, plain })
}

impl LookAlike {
    /// Advice on what to write instead.
    pub fn help(&self) -> String {
        match self.plain {
            "" => "delete it".into(),
            " " => "replace it with an ordinary space".into(),
            plain => format!("replace it with `{plain}`"),
        }
    }
}

impl fmt::Display for LookAlike {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{} (U+{:04X})", self.name, u32::from(self.found))
    }
}

/// The columns that `c` takes in a terminal. This goes by whole blocks of Unicode, so it needs no
/// tables and misses some rare characters.
pub fn width(c: char) -> usize {
    match u32::from(c) {
        0x300..=0x36f | 0x483..=0x489 | 0x591..=0x5bd | 0x64b..=0x65f => 0,
        0xe31 | 0xe34..=0xe3a | 0xe47..=0xe4e | 0x1160..=0x11ff => 0,
        0x1ab0..=0x1aff | 0x1dc0..=0x1dff | 0x200b..=0x200f | 0x2060..=0x2064 => 0,
        0x20d0..=0x20ff | 0x3099..=0x309a | 0xfe00..=0xfe0f | 0xfe20..=0xfe2f | 0xfeff => 0,
        0x1100..=0x115f | 0x2e80..=0x303e | 0x3041..=0xa4cf | 0xac00..=0xd7a3 => 2,
        0xf900..=0xfaff | 0xfe30..=0xfe6f | 0xff01..=0xff60 | 0xffe0..=0xffe6 => 2,
        0x26a1 | 0x2705 | 0x2728 | 0x274c | 0x2753..=0x2755 | 0x2b50 => 2,
        0x1f300..=0x1f64f | 0x1f680..=0x1f6ff | 0x1f7e0..=0x1f7f0 | 0x1f900..=0x1faff => 2,
        0x20000..=0x3fffd => 2,
        _ => 1,
    }
}

/// `text` with a visible sign for each character that would steer a terminal. Tabs and `\n` stay.
pub fn printable(text: &str) -> String {
    let shown = |c| match c {
        '\t' | '\n' => c,
        '\0'..' ' => char::from_u32(0x2400 + u32::from(c)).unwrap_or('?'),
        '\x7f'..='\u{9f}' | '\u{2028}'..='\u{202e}' | '\u{2066}'..='\u{2069}' => '\u{fffd}',
        _ => c,
    };
    text.chars().map(shown).collect()
}
