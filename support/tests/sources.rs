//! `Sources` against `Error::render`, which counts from the start of the text each time.

use flm_support::{Error, ErrorKind, Sources, Span};

fn error(start: usize, end: usize) -> Error {
    Error::new(ErrorKind::Rejected, Span::new(start, end))
}

/// Xorshift, since this package has no dependencies.
struct Random(u64);

impl Random {
    fn below(&mut self, bound: usize) -> usize {
        self.0 ^= self.0 << 13;
        self.0 ^= self.0 >> 7;
        self.0 ^= self.0 << 17;
        (self.0 % bound as u64) as usize
    }

    /// Lines of any length and ending, with wide characters and with bytes that are not UTF-8.
    fn text(&mut self) -> Vec<u8> {
        let characters = ["a", "b", "\t", "é", "日", "😀", "\u{feff}"].map(str::as_bytes);
        let invalid: [&[u8]; 3] = [b"\x80", b"\xe2\x82", b"\xf0\x9f\x98"];
        let pieces = [&characters[..], &invalid].concat();
        let line_length = [2, 30, 400][self.below(3)];
        let mut text = Vec::new();
        for _ in 0..self.below(900) {
            text.extend(match self.below(line_length) {
                0 => ["\n", "\r\n", "\r"][self.below(3)].as_bytes(),
                _ => pieces[self.below(pieces.len())],
            });
        }
        text
    }
}

#[test]
fn an_error_looks_as_it_does_in_its_own_text() {
    let mut random = Random(1);
    let mut sources = Sources::new();
    let texts: Vec<_> = (0..60).map(|_| random.text()).collect();
    let offsets: Vec<_> = (0..).zip(&texts).map(|(name, text)| sources.add(name, text)).collect();
    for (name, (text, offset)) in texts.iter().zip(offsets).enumerate() {
        let starts: Vec<_> = (0..60).map(|_| random.below(text.len() + 1)).collect();
        for start in starts.into_iter().chain([0, text.len()]) {
            let longest = [4, 2000][random.below(2)];
            let end = start + random.below(longest);
            let expected = error(start, end).render(&name.to_string(), text);
            assert_eq!(error(offset + start, offset + end).render_in(&sources), expected);
            assert!(expected.starts_with(&format!("{}: ", sources.locate(offset + start))));
        }
    }
}

#[test]
fn every_offset_has_a_place() {
    let mut sources = Sources::new();
    assert_eq!(sources.locate(7).to_string(), ":1:1");
    assert!(error(7, 9).render_in(&sources).starts_with(":1:1: error"));
    sources.add("a", "é\r\n");
    sources.add("empty", "");
    sources.add("b", "\u{feff}x");
    let places: Vec<_> = (0..12).map(|offset| sources.locate(offset).to_string()).collect();
    assert_eq!(
        places.join(" "),
        "a:1:1 a:1:1 a:1:2 a:1:2 a:2:1 empty:1:1 b:1:1 b:1:1 b:1:1 b:1:1 b:1:2 b:1:2"
    );
    assert!(error(usize::MAX, 0).render_in(&sources).starts_with("b:1:2: error"));
    assert!(error(0, usize::MAX).render_in(&sources).starts_with("a:1:1: error"));
}

#[test]
fn columns_are_right_on_a_very_long_line() {
    let mut sources = Sources::new();
    sources.add("long", "é".repeat(1_000_000));
    for before in (0..1_000_000).step_by(499) {
        let rendered = error(2 * before, usize::MAX).render_in(&sources);
        assert!(rendered.starts_with(&format!("long:1:{}: ", before + 1)));
        assert!(rendered.len() < 400);
    }
}
