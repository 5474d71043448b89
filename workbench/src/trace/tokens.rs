//! Reads a list of tokens that are spelled as in the grammar: `NUM '+' "end of line"`.

use flm_gencore::{escape, suggest};
use yaccgen::grammar::{Grammar, TermId, Terminal};

const QUOTES: [char; 2] = ['\'', '"'];

/// The terminals that `list` names. It may end in `$end`, which is left out.
pub fn read(grammar: &Grammar, list: &str) -> Result<Vec<TermId>, String> {
    let mut tokens = Vec::new();
    let mut rest = list.trim_start();
    while !rest.is_empty() {
        let (word, after) = rest.split_at(word_length(rest)?);
        rest = after.trim_start();
        match find(grammar, word).ok_or_else(|| unknown(grammar, word))? {
            TermId::END if rest.is_empty() => {}
            TermId::END => {
                return Err(format!("`{word}` ends the input, but tokens follow it"));
            }
            terminal => tokens.push(terminal),
        }
    }
    Ok(tokens)
}

fn word_length(text: &str) -> Result<usize, String> {
    let Some(quote) = text.chars().next().filter(|first| QUOTES.contains(first)) else {
        return Ok(text.find(char::is_whitespace).unwrap_or(text.len()));
    };
    let mut characters = text.char_indices().skip(1);
    while let Some((at, character)) = characters.next() {
        if character == quote {
            return Ok(at + 1);
        }
        if character == '\\' {
            characters.next();
        }
    }
    Err(format!("the quote in --tokens is not closed: {text}"))
}

/// The token that `word` names, or else one whose literal or alias it is, with or without quotes.
fn find(grammar: &Grammar, word: &str) -> Option<TermId> {
    let first = |fits: &dyn Fn(&Terminal) -> bool| {
        let mut terminals = grammar.terminals.indices();
        terminals.find(|&id| fits(&grammar.terminals[id]))
    };
    first(&|it| it.name == word).or_else(|| {
        let text = if word.starts_with(QUOTES) {
            unescape(&word[1..word.len() - 1])?
        } else {
            word.to_owned()
        };
        let has_text = |it: &Terminal| it.text.as_ref() == Some(&text);
        // `'a'` and `"a"` can be two tokens.
        first(&|it| has_text(it) && it.name.starts_with('\'') == word.starts_with('\''))
            .or_else(|| first(&has_text))
    })
}

pub(crate) fn unescape(mut rest: &str) -> Option<String> {
    let mut text = String::new();
    while let Some((plain, escape)) = rest.split_once('\\') {
        let (character, after) = escaped(escape)?;
        text.extend(plain.chars().chain([character]));
        rest = after;
    }
    Some(text + rest)
}

/// What the text after a backslash stands for in C or Rust, and the rest of it.
fn escaped(text: &str) -> Option<(char, &str)> {
    let first = text.chars().next()?;
    let rest = &text[first.len_utf8()..];
    let character = match first {
        '0'..='7' => return code(text, 8, 3),
        'x' => return code(rest, 16, 2),
        'U' => return code(rest, 16, 8),
        'u' => {
            let Some(braced) = rest.strip_prefix('{') else {
                return code(rest, 16, 4);
            };
            let (character, rest) = code(braced, 16, 6)?;
            return Some((character, rest.strip_prefix('}')?));
        }
        other => escape::control(other).unwrap_or(other),
    };
    Some((character, rest))
}

fn code(text: &str, radix: u32, max_digits: usize) -> Option<(char, &str)> {
    let digits = text.chars().take(max_digits);
    let (digits, rest) = text.split_at(digits.take_while(|it| it.is_digit(radix)).count());
    let code = u32::from_str_radix(digits, radix).ok()?;
    Some((char::from_u32(code)?, rest))
}

fn unknown(grammar: &Grammar, word: &str) -> String {
    let names = grammar.terminals.iter().map(|it| it.name.as_str());
    let hint = if grammar.nonterminals.iter().any(|it| it.name == word) {
        "; that is a nonterminal".to_owned()
    } else {
        suggest::closest(word, names)
            .map(|known| format!("; did you mean `{known}`?"))
            .unwrap_or_default()
    };
    format!("the grammar has no token `{word}`{hint}")
}
