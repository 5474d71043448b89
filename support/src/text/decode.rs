//! The text in a file, whichever editor saved it. Decoding never fails.

use alloc::string::String;

/// What Windows-1252 has at 0x80 to 0x9F. Everywhere else it agrees with Unicode.
const WINDOWS_1252: &str = "€\u{81}‚ƒ„…†‡ˆ‰Š‹Œ\u{8d}Ž\u{8f}\u{90}‘’“”•–—˜™š›œ\u{9d}žŸ";

/// The text without a byte-order mark, and with `\n` for each CRLF and CR.
///
/// UTF-16 is known by its mark or by an ASCII character at the start. Anything else is UTF-8, or
/// Windows-1252 where it is not valid as that.
pub fn decode(bytes: &[u8]) -> String {
    let text = match bytes {
        [0xff, 0xfe, ..] | [1..0x80, 0, _, 0, ..] => utf16(bytes, u16::from_le_bytes),
        [0xfe, 0xff, ..] | [0, 1..0x80, 0, ..] => utf16(bytes, u16::from_be_bytes),
        [0xef, 0xbb, 0xbf, rest @ ..] | rest => eight_bit(rest),
    };
    // DOS programs end a file with Ctrl-Z.
    let text = text.trim_start_matches('\u{feff}').trim_end_matches('\x1a');
    text.replace("\r\n", "\n").replace('\r', "\n")
}

fn utf16(bytes: &[u8], unit: fn([u8; 2]) -> u16) -> String {
    let units = bytes.chunks(2).map(|pair| pair.try_into().map_or(0xfffd, unit));
    char::decode_utf16(units).map(|c| c.unwrap_or(char::REPLACEMENT_CHARACTER)).collect()
}

fn eight_bit(bytes: &[u8]) -> String {
    let mut text = String::with_capacity(bytes.len());
    let mut invalid = 0;
    for chunk in bytes.utf8_chunks() {
        text.push_str(chunk.valid());
        text.extend(chunk.invalid().iter().map(windows_1252));
        invalid += chunk.invalid().len();
    }
    // Windows-1252 is valid UTF-8 here and there by chance, so the majority decides.
    if invalid > 0 && 2 * invalid > text.chars().filter(|c| !c.is_ascii()).count() {
        return bytes.iter().map(windows_1252).collect();
    }
    text
}

fn windows_1252(&byte: &u8) -> char {
    let index = usize::from(byte).checked_sub(0x80);
    let special = index.and_then(|index| WINDOWS_1252.chars().nth(index));
    special.unwrap_or(char::from(byte))
}

#[cfg(test)]
mod tests {
    use alloc::{format, vec::Vec};

    use super::*;

    #[test]
    fn every_way_to_save_a_text_gives_it_back() {
        let text = "a é€“Ÿ\nü\n";
        assert_eq!(decode(b"a \xe9\x80\x93\x9f\r\n\xfc\r\n\x1a"), text);
        assert_eq!(decode(b"\xc3\xa9 \xe9"), "é é");
        for mark in ["", "\u{feff}"] {
            for end in ["\n", "\r\n", "\r"] {
                let saved = format!("{mark}{}", text.replace('\n', end));
                assert_eq!(decode(saved.as_bytes()), text);
                for order in [u16::to_le_bytes, u16::to_be_bytes] {
                    let bytes: Vec<u8> = saved.encode_utf16().flat_map(order).collect();
                    assert_eq!(decode(&bytes), text);
                }
            }
        }
    }

    #[test]
    fn broken_utf16_is_marked() {
        assert_eq!(decode(b"\xff\xfe\x00\xd8a\0b"), "\u{fffd}a\u{fffd}");
    }
}
