//! The operands of one line: numbers, registers, and cells such as `<FP-1>`.
//!
//! Commas and parentheses around all operands are optional, a sign may stand apart from its
//! number, and `[FP-1]` is `<FP-1>`.

use std::ops::RangeInclusive;

use flm_support::Span;

use super::Address;
use crate::listing::ListingError;
use crate::listing::lines::InstructionLine;
use crate::listing::tokens::{ListingToken, TokenKind};

/// The tokens of a line that are still to be read.
pub(super) struct Operands<'a> {
    rest: &'a [ListingToken<'a>],
    /// The token that was read last.
    last: &'a ListingToken<'a>,
}

impl<'a> Operands<'a> {
    pub(super) fn of(line: &'a InstructionLine<'a>) -> Self {
        let rest = match line.operands {
            [open, inside @ .., close] if open.is("(") && close.is(")") => inside,
            all => all,
        };
        let last = &line.mnemonic;
        Self { rest, last }
    }

    /// The place of the token that was read last.
    pub(super) fn last_span(&self) -> Span {
        self.last.span
    }

    pub(super) fn is_empty(&self) -> bool {
        self.rest.is_empty()
    }

    /// Reads `text` if it comes next.
    pub(super) fn eat(&mut self, text: &str) -> bool {
        self.next_if(|token| token.is(text)).is_some()
    }

    /// Reads the name of a register and the comma after it, if they come next.
    pub(super) fn eat_destination(&mut self, register: &str) -> bool {
        let found = self.eat(register);
        if found {
            self.eat(",");
        }
        found
    }

    pub(super) fn expect(&mut self, text: &str) -> Result<(), ListingError> {
        match self.eat(text) {
            true => Ok(()),
            false => Err(self.expected(&format!("`{text}`"))),
        }
    }

    /// `<address>`, if a cell comes next.
    pub(super) fn cell(&mut self) -> Result<Option<Address>, ListingError> {
        let brackets = [("<", ">"), ("[", "]")];
        let Some((_, close)) = brackets.into_iter().find(|(open, _)| self.eat(open)) else {
            return Ok(None);
        };
        let address = self.address()?;
        let address = address.ok_or_else(|| self.expected("`FP` or `R`"))?;
        self.expect(close)?;
        Ok(Some(address))
    }

    /// `FP+o` or `R+o`, where the offset is optional, if an address comes next.
    pub(super) fn address(&mut self) -> Result<Option<Address>, ListingError> {
        if self.eat("FP") {
            Ok(Some(Address::Fp(self.offset()?)))
        } else if self.eat("R") {
            Ok(Some(Address::R(self.offset()?)))
        } else {
            Ok(None)
        }
    }

    /// A count or the address of an instruction; `what` says which.
    pub(super) fn natural(&mut self, what: &str) -> Result<u32, ListingError> {
        Ok(self.integer(what, 0..=u32::MAX.into())? as u32)
    }

    pub(super) fn integer(
        &mut self,
        what: &str,
        range: RangeInclusive<i64>,
    ) -> Result<i64, ListingError> {
        let minus = self.eat("-");
        let number = self.next_if(|token| token.kind == TokenKind::Number);
        let number = number.ok_or_else(|| self.expected(what))?;
        let value = number.text.parse::<i128>().ok();
        value
            .and_then(|value| value.checked_mul(if minus { -1 } else { 1 }))
            .and_then(|value| i64::try_from(value).ok())
            .filter(|value| range.contains(value))
            .ok_or_else(|| {
                let (least, most) = range.into_inner();
                number.unexpected(&format!("an integer from {least} to {most}"))
            })
    }

    /// The error for a line that does not go on with `what`.
    pub(super) fn expected(&self, what: &str) -> ListingError {
        match self.rest.first() {
            Some(token) => token.unexpected(what),
            None => {
                let message = format!("expected {what} after {}", self.last.quoted());
                ListingError::new(message, self.last.span)
            }
        }
    }

    fn offset(&mut self) -> Result<i32, ListingError> {
        let is_signed = |token: &ListingToken| token.text.starts_with(['+', '-']);
        if !self.rest.first().is_some_and(is_signed) {
            return Ok(0);
        }
        self.eat("+");
        Ok(self.integer("an offset", i32::MIN.into()..=i32::MAX.into())? as i32)
    }

    fn next_if(&mut self, wanted: impl Fn(&ListingToken) -> bool) -> Option<&'a ListingToken<'a>> {
        (self.last, self.rest) = self.rest.split_first().filter(|(next, _)| wanted(next))?;
        Some(self.last)
    }
}
