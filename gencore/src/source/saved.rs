//! The way back from a spec's decoded text to the bytes that an editor saved.
//!
//! The readers see UTF-8 with `\n` line ends, so a spec means the same however it was saved. Tools
//! that edit the file need its own offsets, which differ after a byte-order mark, a CRLF, or a
//! character in another encoding.

/// Where the offsets of the text and of the file stop moving in step.
#[derive(Debug, Default)]
pub(crate) struct SavedOffsets {
    /// Ascending. From each anchor up to the next, both offsets grow by the same amounts.
    anchors: Vec<Anchor>,
    file_length: usize,
}

#[derive(Clone, Copy, Debug)]
struct Anchor {
    in_text: usize,
    in_file: usize,
}

#[derive(Clone, Copy)]
enum Encoding {
    Utf16 {
        is_big_endian: bool,
    },
    Windows1252,
    /// A byte that is not valid UTF-8 stands for one character.
    Utf8,
}

impl SavedOffsets {
    /// `text` is what `file` decodes to.
    pub(crate) fn new(text: &str, file: &[u8]) -> Self {
        let encoding = Encoding::of(text, file);
        let mut in_file = 0;
        while encoding.has(file, in_file, '\u{feff}') && !text.starts_with('\u{feff}') {
            in_file += encoding.width(file, in_file, '\u{feff}');
        }
        let mut anchors = vec![Anchor { in_text: 0, in_file }];
        for (in_text, c) in text.char_indices() {
            let mut width = encoding.width(file, in_file, c);
            if encoding.has(file, in_file, '\r') && encoding.has(file, in_file + width, '\n') {
                width *= 2;
            }
            in_file += width;
            if width != c.len_utf8() {
                anchors.push(Anchor { in_text: in_text + c.len_utf8(), in_file });
            }
        }
        Self { anchors, file_length: file.len() }
    }

    pub(crate) fn in_file(&self, in_text: usize) -> usize {
        let after = self.anchors.partition_point(|anchor| anchor.in_text <= in_text);
        let anchor = self.anchors[after - 1];
        // The text always ends in a line end, which the file may lack.
        self.file_length.min(anchor.in_file + in_text - anchor.in_text)
    }
}

impl Encoding {
    fn of(text: &str, file: &[u8]) -> Self {
        if let Some(is_big_endian) = utf16_byte_order(file) {
            return Self::Utf16 { is_big_endian };
        }
        let characters = text.chars().filter(|c| !c.is_ascii()).count();
        let bytes = file.iter().filter(|byte| !byte.is_ascii()).count();
        if characters == bytes { Self::Windows1252 } else { Self::Utf8 }
    }

    /// Whether `c`, which is ASCII or the byte-order mark, stands at `offset`.
    fn has(self, file: &[u8], offset: usize, c: char) -> bool {
        let rest = file.get(offset..).unwrap_or_default();
        match self {
            Self::Utf16 { is_big_endian: true } => rest.starts_with(&(c as u16).to_be_bytes()),
            Self::Utf16 { is_big_endian: false } => rest.starts_with(&(c as u16).to_le_bytes()),
            Self::Windows1252 | Self::Utf8 => {
                rest.starts_with(c.encode_utf8(&mut [0; 4]).as_bytes())
            }
        }
    }

    /// How many bytes the character `c` at `offset` takes.
    fn width(self, file: &[u8], offset: usize, c: char) -> usize {
        match self {
            Self::Utf16 { .. } => 2 * c.len_utf16(),
            Self::Utf8 if self.has(file, offset, c) => c.len_utf8(),
            Self::Utf8 | Self::Windows1252 => 1,
        }
    }
}

/// Whether UTF-16 has its high byte first. A spec in any other encoding has neither a UTF-16
/// byte-order mark nor a NUL.
fn utf16_byte_order(file: &[u8]) -> Option<bool> {
    match file {
        [0xff, 0xfe, ..] | [1..0x80, 0, _, 0, ..] => Some(false),
        [0xfe, 0xff, ..] | [0, 1..0x80, 0, ..] => Some(true),
        _ => None,
    }
}

#[cfg(test)]
mod tests {
    use crate::SourceFile;

    #[test]
    fn an_offset_is_the_length_of_what_was_saved_before_it() {
        let text = "a é€\n\nÃƒ b\nc";
        let windows_1252 = |c| match c {
            '€' => 0x80,
            'ƒ' => 0x83,
            _ => c as u8,
        };
        let marked = |text: &str| format!("\u{feff}{text}");
        type Encode<'a> = &'a dyn Fn(&str) -> Vec<u8>;
        let encodings: [Encode; 5] = [
            &|text| text.into(),
            &|text| marked(text).into(),
            &|text| marked(text).encode_utf16().flat_map(u16::to_le_bytes).collect(),
            &|text| text.encode_utf16().flat_map(u16::to_be_bytes).collect(),
            &|text| text.chars().map(windows_1252).collect(),
        ];
        for encode in encodings {
            for line_end in ["\n", "\r\n", "\r"] {
                let save = |text: &str| encode(&text.replace('\n', line_end));
                let source = SourceFile::decode("a.y", &save(text)).unwrap();
                assert_eq!(source.text().trim_end(), text);
                for offset in (0..=text.len()).filter(|&offset| text.is_char_boundary(offset)) {
                    assert_eq!(
                        source.main_file().saved_offset(offset),
                        save(&text[..offset]).len()
                    );
                }
            }
        }
    }
}
