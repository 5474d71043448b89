//! Skipping blanks or wide characters ahead, or passing a text as a constant, changes no match.

mod scanner {
    flm_support::include_spec!("short_cuts.l");
}

use flm_support::{Error, Span};
use scanner::{ReadScanner, Scanner};

fn outline<E>(item: Result<(&'static str, Span), Error<E>>) -> (&'static str, usize, usize) {
    let (kind, span) = item.unwrap_or_else(|error| ("error", error.span()));
    (kind, span.start, span.end)
}

#[test]
fn a_token_starts_after_the_blanks() {
    let found: Vec<_> = Scanner::new(" if  é名𐐀 \n? \" \" ").map(outline).collect();
    let expected = [("if", 1, 3), ("name", 5, 14), ("error", 16, 17), ("spaces", 19, 20)];
    assert_eq!(found, expected);
}

/// A stream is scanned by the table, which takes no short cut.
#[test]
fn code_agrees_with_the_table_on_any_four_pieces() {
    let far = "=<".repeat(40);
    let wide = " \n".repeat(20);
    let pieces = [" ", &wide, "if", "CharacteristicS_", "é名𐐀", "€", "!", "<", &far, ">", "\""];
    for number in 0..pieces.len().pow(4) {
        let piece = |place| pieces[number / pieces.len().pow(place) % pieces.len()];
        let text: String = (0..4).map(piece).collect();
        let by_table = ReadScanner::new(text.as_bytes()).map(outline);
        assert!(Scanner::new(&text).map(outline).eq(by_table), "{text:?}");
    }
}

#[test]
fn a_constant_text_is_the_lexeme() {
    let words = ["a", "do", "done", "eNd", "+", "+=", "-=", "...", "€€"];
    // The length of the input decides how a keyword is loaded.
    for (word, padding) in words.iter().flat_map(|word| (0..20).map(move |it| (*word, it))) {
        let blanks = " ".repeat(padding);
        for (text, start) in [(format!("{word}{blanks}"), 0), (format!("{blanks}{word}"), padding)]
        {
            let expected = [(word, start, start + word.len())];
            assert!(Scanner::new(&text).map(outline).eq(expected), "{text:?}");
            assert!(ReadScanner::new(text.as_bytes()).map(outline).eq(expected), "{text:?}");
        }
    }
    assert_eq!(Scanner::new("*==").next().map(outline), Some(("*=", 0, 2)));
}
