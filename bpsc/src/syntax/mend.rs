//! Typos whose meaning is plain: a no-break space, `!=`, `BEGIN`.
//!
//! Each is reported by its cause and overwritten with what was meant, so that it confuses no
//! parser. The text keeps its length, and so every span stays true.

use std::collections::HashSet;

use flm_support::Span;
use flm_support::text::look_alike;

use super::parser::Token;
use super::scanner::Scanner;
use crate::Diagnostic;

const KEYWORDS: [&str; 21] = [
    "const", "var", "proc", "begin", "end", "if", "then", "else", "while", "do", "or", "and",
    "not", "mod", "type", "array", "of", "record", "pointer", "to", "new",
];
const FOREIGN_OPERATORS: [(&str, &str); 2] = [("!=", "<>"), ("==", "=")];

/// A source without some of its typos.
pub(super) struct Mended {
    pub(super) text: String,
    pub(super) typos: Vec<Diagnostic>,
}

/// An error, and the text that was meant. The replacement is never longer than the error's span.
type Typo = (Diagnostic, &'static str);

/// Mends characters and operators that are wrong wherever they stand.
pub(super) fn characters(source: &str) -> Mended {
    let mut done = 0;
    let starts = Scanner::new(source)
        .map(|item| item.map_or_else(|error| error.span(), |(_, span)| span).start);
    let typos = starts.filter_map(|start| {
        let typo = (start >= done).then(|| character_typo(source, start))??;
        done = typo.0.span().end;
        Some(typo)
    });
    Mended::new(source, typos)
}

fn character_typo(source: &str, start: usize) -> Option<Typo> {
    let rest = &source[start..];
    let error = |message: String, len| Diagnostic::new(message, Span::new(start, start + len));
    if rest.starts_with("//") {
        let len = rest.find(['\n', '\r']).unwrap_or(rest.len());
        let error = error("`//` does not start a comment".into(), len);
        return Some((error.with_help("write `(* … *)`"), ""));
    }
    if rest.starts_with(": =") {
        let error = error("`:=` is split by a blank".into(), ": =".len());
        return Some((error.with_help("write `:=`"), ":="));
    }
    if let Some((foreign, ours)) = FOREIGN_OPERATORS.iter().find(|(it, _)| rest.starts_with(it)) {
        let error = error(format!("`{foreign}` is not an operator of BPS"), foreign.len());
        return Some((error.with_help(format!("replace it with `{ours}`")), ours));
    }
    let first = rest.chars().next()?;
    // BPS has no use for plain quotes or `...` either, so replacing these would not help.
    let found = look_alike(first).filter(|found| !matches!(found.plain, "'" | "\"" | "..."))?;
    let error = error(format!("this is {found}"), first.len_utf8());
    Some((error.with_help(found.help()), found.plain))
}

/// Mends keywords that are written with capitals. Such words are valid names, so the caller keeps
/// the result only if it parses with fewer errors.
pub(super) fn keywords(source: &str) -> Mended {
    let tokens = || Scanner::new(source).flatten();
    let text = |span: Span| &source[span.range()];
    let mut declared = HashSet::new();
    let mut previous = "";
    for (_, span) in tokens() {
        let declares = ["in/out", "const", "type", "var", "proc", ","]
            .iter()
            .any(|it| previous.eq_ignore_ascii_case(it));
        if declares && keyword(text(span)).is_some() {
            declared.insert(text(span));
        }
        previous = text(span);
    }
    let header = tokens().next().and_then(|(_, first)| {
        let span = Span::new(first.start, first.start + "in/out".len());
        let written = source.get(span.range())?;
        (written != "in/out" && written.eq_ignore_ascii_case("in/out")).then_some((span, "in/out"))
    });
    let others = tokens().filter_map(|(token, span)| match token {
        Token::NAME(name) if !declared.contains(name) => Some((span, keyword(name)?)),
        _ => None,
    });
    let typos = header.into_iter().chain(others).map(|(span, keyword)| {
        let message = format!("keywords are lower case, so `{}` is not one", text(span));
        let help = format!("replace it with `{keyword}`");
        (Diagnostic::new(message, span).with_help(help), keyword)
    });
    Mended::new(source, typos)
}

fn keyword(name: &str) -> Option<&'static str> {
    KEYWORDS.into_iter().find(|keyword| name.eq_ignore_ascii_case(keyword))
}

impl Mended {
    /// `typos` come in order and do not overlap.
    fn new(source: &str, typos: impl Iterator<Item = Typo>) -> Self {
        let mut text = String::with_capacity(source.len());
        let mut errors = Vec::new();
        for (error, meant) in typos {
            let span = error.span().range();
            text += &source[text.len()..span.start];
            // Blanks go in front, so that a mended `:` still joins its `=`.
            text += &" ".repeat(span.len() - meant.len());
            text += meant;
            errors.push(error);
        }
        text += &source[text.len()..];
        Self { text, typos: errors }
    }
}
