//! A calculator that answers each line at once, or asks for another if the entry is not finished:
//!
//! ```text
//! > r = (1 +
//! . 2)
//! 3
//! > 2 * r
//! 6
//! ```

use std::{
    collections::HashMap,
    io::{self, Write},
};

use flm_support::{Error, ErrorKind, Span};
use parser::{PushParser, Token};
use scanner::{Input, ReadScanner};

mod scanner {
    flm_support::include_spec!("prompt.l");
}
mod parser {
    flm_support::include_spec!("prompt.y");
}

type Variables = HashMap<String, f64>;

#[derive(Default)]
struct Calculator {
    variables: Variables,
    /// The entry so far, if one has begun, or its first error.
    entry: Option<Result<PushParser, Error>>,
}

impl Calculator {
    /// After an error, the rest of the line is dropped.
    fn push(&mut self, item: Result<(Token, Span), Error>) {
        let entry = self.entry.get_or_insert_with(|| Ok(PushParser::new()));
        if let Ok(parser) = entry
            && let Err(error) =
                item.and_then(|(token, span)| parser.push(token, span, &self.variables))
        {
            *entry = Err(error);
        }
    }

    fn needs_more(&self) -> bool {
        matches!(&self.entry, Some(Ok(parser)) if !parser.is_complete())
    }

    /// Ends the entry, and gives the line that answers it.
    fn answer(&mut self) -> String {
        let Some(entry) = self.entry.take() else {
            return String::new();
        };
        match entry.and_then(|parser| parser.finish(&self.variables)) {
            Ok((name, value)) => {
                self.variables.extend(name.map(|name| (name, value)));
                format!("{value}\n")
            }
            Err(error) => format!("error: {error}\n"),
        }
    }
}

fn main() -> Result<(), flm_support::BoxError> {
    let mut calculator = Calculator::default();
    show("> ")?;
    for item in ReadScanner::new(io::stdin()) {
        match item {
            Ok((Input::Token(token), span)) => calculator.push(Ok((token, span))),
            Ok((Input::LineEnd, _)) if calculator.needs_more() => show(". ")?,
            Ok((Input::LineEnd, _)) => show(&(calculator.answer() + "> "))?,
            Err(error) if matches!(error.kind(), ErrorKind::Io(_)) => return Err(error.into()),
            Err(error) => calculator.push(Err(error)),
        }
    }
    Ok(show(&format!("\n{}", calculator.answer()))?)
}

fn show(text: &str) -> io::Result<()> {
    let mut out = io::stdout();
    out.write_all(text.as_bytes())?;
    out.flush()
}
