//! What an error says, and the places that it speaks of.

use alloc::{
    format,
    string::{String, ToString},
    vec,
    vec::Vec,
};
use core::fmt;

use crate::{Error, ErrorKind, Repair, Span, text::printable};

/// A message lists no more things than this.
pub(crate) const MAX_LISTED: usize = 5;
/// Longer text is quoted by its beginning.
const MAX_QUOTED: usize = 24;

/// The message of a syntax error or of an ambiguity.
#[derive(Clone)]
pub(crate) struct Wording {
    /// All of it up to what was found.
    pub lead: String,
    pub found: Option<Found>,
    /// Where the cause is, which may be before the offending token.
    pub place: Span,
    /// An unclosed bracket, and its name.
    pub opener: Option<(Span, &'static str)>,
}

#[derive(Clone)]
pub(crate) struct Found {
    pub name: String,
    /// Where its text is, if that would say more than the name.
    pub quotable: Option<Span>,
}

/// As in "expected `)`, `,` or an operator, found ". If there is no room for all, the first ones count.
pub(crate) fn expectation(tokens: &[&str], groups: &[&str]) -> String {
    let is_crowded = tokens.len() + groups.len() > MAX_LISTED;
    let groups = &groups[..groups.len().min(if is_crowded { MAX_LISTED / 2 } else { MAX_LISTED })];
    let room = MAX_LISTED - groups.len();
    let (listed, others) =
        tokens.split_at(if tokens.len() > room { room - 1 } else { tokens.len() });
    let others = (!others.is_empty()).then(|| format!("one of {} other tokens", others.len()));
    let things: Vec<&str> = listed.iter().chain(groups).copied().chain(others.as_deref()).collect();
    match things.split_last() {
        None => "unexpected ".into(),
        Some((only, [])) => format!("expected {only}, found "),
        Some((last, first)) => format!("expected {} or {last}, found ", first.join(", ")),
    }
}

impl Found {
    /// Its text in backticks, or else its name if the text would not show.
    pub fn quoted(&self, text: &[u8]) -> String {
        let head = String::from_utf8_lossy(&text[..text.len().min(4 * MAX_QUOTED)]);
        let shown: String =
            head.chars().take(MAX_QUOTED).take_while(|c| !matches!(c, '\n' | '\r')).collect();
        if self.quotable.is_none() || shown.trim().is_empty() {
            return self.name.clone();
        }
        let cut = if shown.len() < head.len() || text.len() > 4 * MAX_QUOTED { "..." } else { "" };
        format!("`{}{cut}`", printable(&shown))
    }
}

impl fmt::Display for Wording {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}{}", self.lead, self.found.as_ref().map_or("", |found| &found.name))
    }
}

impl<E> Error<E> {
    /// How the parser went on after this error of its own or of the scanner, if by a small edit.
    pub fn repair(&self) -> Option<&Repair> {
        match self.kind() {
            ErrorKind::Syntax { repair, .. } => repair.as_ref(),
            _ => self.repair_after_scanner(),
        }
    }

    /// The places to show, each with a few words, which may be none.
    ///
    /// The first is where the cause is. That is the end of the previous token if something is missing
    /// there, and may lie well before [`span`](Self::span). An unclosed bracket may follow.
    ///
    /// ```
    /// use flm_support::{Error, ErrorKind, Span};
    ///
    /// let error = Error::new(ErrorKind::Action("unknown name"), Span::new(4, 5));
    /// assert_eq!(error.labels(), [(Span::new(4, 5), String::new())]);
    /// ```
    pub fn labels(&self) -> Vec<(Span, String)> {
        let wording = self.wording();
        let mut labels = vec![(wording.map_or(self.span(), |it| it.place), String::new())];
        let opener = wording.and_then(|it| it.opener);
        labels.extend(opener.map(|(span, name)| (span, format!("this {name} is not closed"))));
        labels
    }
}

impl<E: fmt::Display> Error<E> {
    /// What the error displays as, but with the text that was found in place of a token's name.
    pub fn message(&self, source: impl AsRef<[u8]>) -> String {
        self.message_with(&|span| source.as_ref().get(span.range()))
    }

    pub(crate) fn message_with<'s>(&self, text: &dyn Fn(Span) -> Option<&'s [u8]>) -> String {
        let quoting = || {
            let Wording { lead, found, .. } = self.wording()?;
            let found = found.as_ref()?;
            Some(format!("{lead}{}", found.quoted(text(found.quotable?)?)))
        };
        quoting().unwrap_or_else(|| self.to_string())
    }
}
