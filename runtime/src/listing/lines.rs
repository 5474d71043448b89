//! The lines of a listing: `[number[:]] MNEMONIC operands [;]`, after an optional header.
//!
//! What the mnemonics and operands mean is left to each machine.

use std::iter;

use flm_support::Span;

use super::header::{Header, HeaderLine};
use super::mnemonics::Spelled;
use super::tokens::{ListingToken, ListingTokens, TokenKind};
use super::{FoundErrors, ListingError};
use crate::Interface;

/// The longest listing, in bytes. The limit keeps every address within 32 bits.
const MAX_LEN: usize = 1 << 30;

/// One instruction as it is written.
pub(crate) struct InstructionLine<'a> {
    pub(crate) mnemonic: ListingToken<'a>,
    pub(crate) operands: &'a [ListingToken<'a>],
}

impl InstructionLine<'_> {
    pub(crate) fn span(&self) -> Span {
        let last = self.operands.last().unwrap_or(&self.mnemonic);
        Span::new(self.mnemonic.span.start, last.span.end)
    }
}

/// The address that a jump or call names, and its place.
pub(crate) type JumpTarget = (u32, Span);

/// What the instructions so far say about addresses.
#[derive(Default)]
struct Outline {
    targets: Vec<JumpTarget>,
    /// The number of instructions, faulty ones included.
    len: u32,
    /// The highest number that a line has.
    last_number: u32,
    /// The last line's number minus its real address. Only a change of this is reported, so that a
    /// lost line gives one error and not one for every later line.
    drift: i64,
}

/// Hands each instruction of `text` to `decode`, in order, and gives what the header declares.
pub(crate) fn read(
    text: &str,
    errors: &mut FoundErrors,
    mut decode: impl FnMut(&InstructionLine) -> Result<Option<JumpTarget>, ListingError>,
) -> Interface {
    if text.len() > MAX_LEN {
        let message = format!("the listing is longer than {} GiB", MAX_LEN >> 30);
        errors.push(ListingError::new(message, Span::default()));
        return Interface::default();
    }
    let mut header = Header::default();
    let mut outline = Outline::default();
    let mut after_semicolon = false;
    for (tokens, end) in statements(text) {
        let outcome = match HeaderLine::of(&tokens) {
            Some(line) if outline.len > 0 => Err(line.misplaced()),
            Some(line) => header.declare(line),
            None => outline.statement(&tokens, errors, &mut decode),
        };
        if let Err(mut error) = outcome {
            if after_semicolon {
                error = error.with_help("a `;` ends an instruction; a comment starts with `//`");
            }
            errors.push(error);
        }
        after_semicolon = end.is_some_and(|end| end.is(";"));
        if let Some(open) = end.filter(|end| end.kind == TokenKind::OpenComment) {
            errors.push(ListingError::new("this comment is never closed", open.span));
        }
    }
    let interface = header.finish(errors);
    outline.check_targets(errors);
    if outline.len == 0 && errors.is_empty() {
        let message = "the listing has no instructions";
        errors.push(ListingError::new(message, Span::default()));
    }
    interface
}

/// Whether the first thing after the header is numbered, or is an instruction of the table `T`.
pub(crate) fn starts_with_code<T: Spelled>(text: &str) -> bool {
    // In BPS a mnemonic is a name, which `:=` or `()` may follow.
    let is_bps = |token: &ListingToken| token.is(":") || token.is(")");
    let first = statements(text)
        .map(|(tokens, _)| tokens)
        .find(|tokens| !tokens.is_empty() && HeaderLine::of(tokens).is_none());
    match first.as_deref() {
        Some(&[mnemonic, ref operands @ ..]) => {
            mnemonic.kind == TokenKind::Number
                || T::of(&mnemonic).is_ok() && !operands.iter().take(2).any(is_bps)
        }
        _ => false,
    }
}

/// Splits `text` at line ends and `;`. Gives the tokens of each statement, and the token that ends
/// it.
fn statements(
    text: &str,
) -> impl Iterator<Item = (Vec<ListingToken<'_>>, Option<ListingToken<'_>>)> {
    let mut tokens = ListingTokens::new(text);
    iter::from_fn(move || {
        let mut statement = Vec::new();
        for token in tokens.by_ref() {
            let continues = statement.last().is_some_and(|last: &ListingToken| last.is(","));
            match token.kind {
                TokenKind::LineEnd if continues && HeaderLine::of(&statement).is_some() => {}
                TokenKind::LineEnd | TokenKind::OpenComment => {
                    return Some((statement, Some(token)));
                }
                _ if token.is(";") => return Some((statement, Some(token))),
                _ => statement.push(token),
            }
        }
        (!statement.is_empty()).then_some((statement, None))
    })
}

impl Outline {
    /// Checks that each jump leads to an instruction, or else to 0 or the address after the last
    /// instruction, both of which halt.
    fn check_targets(&self, errors: &mut FoundErrors) {
        // If a line was lost, jumps still refer to the numbers as they are written, so allow up to
        // the highest.
        let last = self.len.max(self.last_number);
        for &(target, span) in &self.targets {
            if target.saturating_sub(1) > last {
                let message = format!("there is no instruction at {target}");
                let help = format!("the last one is at {last}; 0 and {} halt", last + 1);
                errors.push(ListingError::new(message, span).with_help(help));
            }
        }
    }

    fn statement(
        &mut self,
        tokens: &[ListingToken],
        errors: &mut FoundErrors,
        decode: &mut impl FnMut(&InstructionLine) -> Result<Option<JumpTarget>, ListingError>,
    ) -> Result<(), ListingError> {
        let Some((first, rest)) = tokens.split_first() else {
            return Ok(());
        };
        self.len += 1;
        let instruction = if first.kind == TokenKind::Number {
            if let Err(error) = self.number(first) {
                errors.push(error);
            }
            let colon = rest.first().is_some_and(|mark| ":.)".contains(mark.text));
            &rest[usize::from(colon)..]
        } else {
            tokens
        };
        match *instruction {
            [] => Err(ListingError::new("this number has no instruction", first.span)),
            [mnemonic, ref operands @ ..] if mnemonic.kind == TokenKind::Word => {
                self.targets.extend(decode(&InstructionLine { mnemonic, operands })?);
                Ok(())
            }
            [other, ..] => Err(other.unexpected("an instruction")),
        }
    }

    fn number(&mut self, token: &ListingToken) -> Result<(), ListingError> {
        let address = self.len;
        let number: u32 = token.text.parse().map_err(|_| token.unexpected("an address"))?;
        self.last_number = self.last_number.max(number);
        let drift = i64::from(number) - i64::from(address);
        if std::mem::replace(&mut self.drift, drift) == drift || drift == 0 {
            return Ok(());
        }
        let message = format!("instruction {address} is numbered {number}");
        Err(ListingError::new(message, token.span)
            .with_help("addresses count from 1 without gaps; the numbers may be left out"))
    }
}
