//! The escapes that C, flex and bison have in common.

use crate::Cursor;

/// The control character that a backslash and `letter` stand for, as in `\n`.
pub fn control(letter: char) -> Option<char> {
    Some(match letter {
        'a' => '\x07',
        'b' => '\x08',
        'f' => '\x0c',
        'n' => '\n',
        'r' => '\r',
        't' => '\t',
        'v' => '\x0b',
        _ => return None,
    })
}

/// Reads the number of an escape such as `\101` or `\x41`. Without a digit there is none.
pub fn number(cursor: &mut Cursor<'_>, radix: u32, max_digits: usize) -> Option<u32> {
    let rest = cursor.rest();
    let length = rest.chars().take(max_digits).take_while(|c| c.is_digit(radix)).count();
    cursor.seek(cursor.offset() + length);
    u32::from_str_radix(&rest[..length], radix).ok()
}
