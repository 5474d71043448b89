use std::{fmt::Debug, io};

use flm_support::{Error, Span};

/// The items, each with its span, in one line.
pub fn show<T: Debug>(items: impl Iterator<Item = Result<(T, Span), Error>>) -> String {
    let show = |item: Result<(T, Span), Error>| match item {
        Ok((token, span)) => format!("{token:?} {:?}", span.range()),
        Err(error) => format!("{error} {:?}", error.span().range()),
    };
    items.map(show).collect::<Vec<_>>().join("; ").replace('"', "").replace("Token", "")
}

/// Gives one byte for each read.
#[allow(dead_code, reason = "not every test has a stream")]
pub struct Trickle<'a>(pub &'a [u8]);

impl io::Read for Trickle<'_> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        self.0.read(&mut buffer[..1])
    }
}
