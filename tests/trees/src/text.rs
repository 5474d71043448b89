//! Texts for the random grammars. A token is one character: its name or its literal.

use fastrand::Rng;
use flm_support::{Error, ErrorKind, Span};
use yaccgen::grammar::{Grammar, TermId, Terminal};

use crate::sentences::Deriver;

/// Beside the tokens it has a blank, a scanner's error `?` and an unknown token `z`.
pub const ALPHABET: &[u8] = b"ABCDET(), ?z";

/// Scans `text`, and lets `token` make the tokens.
pub fn scan<'t, T, E>(
    text: &'t str,
    token: impl Fn(&'t str) -> T,
) -> impl Iterator<Item = Result<(T, Span), Error<E>>> {
    (0..text.len()).filter_map(move |at| match (&text[at..=at], Span::new(at, at + 1)) {
        (" ", _) => None,
        ("?", span) => Some(Err(Error::new(ErrorKind::NoMatch, span))),
        (word, span) => Some(Ok((token(word), span))),
    })
}

fn spelling(terminal: &Terminal) -> &str {
    Some(terminal.text.as_ref().unwrap_or(&terminal.name))
        .filter(|it| it.len() == 1)
        .map_or("z", |it| it)
}

/// The terminal that `word` spells.
pub fn terminal(grammar: &Grammar, word: &str) -> TermId {
    let mut known = grammar.terminals.indices().skip(TermId::UNKNOWN.index());
    known.find(|&id| spelling(&grammar.terminals[id]) == word).unwrap_or(TermId::UNKNOWN)
}

/// The grammar with only one of its start symbols in the first place.
pub(crate) fn starting_at(grammar: &Grammar, start: usize) -> Grammar {
    let mut changed = grammar.clone();
    let accepting = grammar.accept_rules();
    changed.rules[accepting[0]].rhs = grammar.rules[accepting[start]].rhs.clone();
    changed
}

/// Sentences with blanks and trivia, of which most have a few mistakes or many.
pub fn texts(grammar: &Grammar, start: usize, random: &mut Rng, count: usize) -> Vec<String> {
    let grammar = starting_at(grammar, start);
    let deriver = Deriver::new(&grammar);
    let text = |_| {
        let choices = random.usize(..12);
        let mut text = String::new();
        for terminal in deriver.sentence(random, choices) {
            text += spelling(&grammar.terminals[terminal]);
            text += random.choice(["", "", "", " ", "T", " T "]).unwrap();
        }
        for _ in 0..random.choice([0, 0, 1, 2, 10]).unwrap() {
            let at = random.usize(..=text.len());
            let end = text.len().min(at + random.usize(..2));
            let other = char::from(*random.choice(ALPHABET).unwrap()).to_string();
            text.replace_range(at..end, if random.bool() { &other } else { "" });
        }
        text
    };
    (0..count).map(text).collect()
}
