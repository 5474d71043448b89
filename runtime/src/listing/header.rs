//! The header of a listing: its `type`, `in/out` and `result` lines.
//!
//! A line defines one type or list, and refers to other types only by name. So reading needs no
//! recursion.

use std::collections::{HashMap, HashSet};

use flm_support::Span;

use super::tokens::{ListingToken, TokenKind};
use super::{FoundErrors, ListingError};
use crate::interface::BASIC;
use crate::{Interface, Type};

#[derive(Clone, Copy)]
enum HeaderKeyword {
    Type,
    InOut,
    Result,
}

/// A line of the header, with its keyword read.
pub(super) struct HeaderLine<'a, 'text> {
    keyword: HeaderKeyword,
    /// The span of what was read last.
    last: Span,
    rest: &'a [ListingToken<'text>],
}

/// The lines so far.
#[derive(Default)]
pub(super) struct Header<'text> {
    interface: Interface,
    types: HashMap<&'text str, Type>,
    /// Pointer types and the names of their targets, which may be defined later.
    pointers: Vec<(Type, ListingToken<'text>)>,
}

impl<'a, 'text> HeaderLine<'a, 'text> {
    pub(super) fn of(tokens: &'a [ListingToken<'text>]) -> Option<Self> {
        let (keyword, len) = match tokens {
            [first, slash, last, ..] if first.is("in") && slash.is("/") && last.is("out") => {
                (HeaderKeyword::InOut, 3)
            }
            [first, name, ..] if name.kind == TokenKind::Word && first.is("type") => {
                (HeaderKeyword::Type, 1)
            }
            [first, name, ..] if name.kind == TokenKind::Word && first.is("result") => {
                (HeaderKeyword::Result, 1)
            }
            _ => return None,
        };
        Some(Self {
            keyword,
            last: Span::new(tokens[0].span.start, tokens[len - 1].span.end),
            rest: &tokens[len..],
        })
    }

    /// The error for a line that comes too late.
    pub(super) fn misplaced(&self) -> ListingError {
        let message = match self.keyword {
            HeaderKeyword::Type => "`type` comes before the first instruction",
            HeaderKeyword::InOut => "`in/out` comes once, before the first instruction",
            HeaderKeyword::Result => "`result` comes once, before the first instruction",
        };
        ListingError::new(message, self.last)
    }

    fn next_if(&mut self, fits: impl Fn(&ListingToken) -> bool) -> Option<ListingToken<'text>> {
        let (token, rest) = self.rest.split_first().filter(|(token, _)| fits(token))?;
        (self.last, self.rest) = (token.span, rest);
        Some(*token)
    }

    fn takes(&mut self, text: &str) -> bool {
        self.next_if(|token| token.is(text)).is_some()
    }

    fn expected(&self, what: &str) -> ListingError {
        match self.rest.first() {
            Some(token) => token.unexpected(what),
            None => ListingError::new(format!("expected {what} after this"), self.last),
        }
    }

    fn expect(&mut self, texts: &[&str]) -> Result<(), ListingError> {
        match texts.iter().find(|text| !self.takes(text)) {
            Some(missing) => Err(self.expected(&format!("`{missing}`"))),
            None => Ok(()),
        }
    }

    fn name(&mut self) -> Result<ListingToken<'text>, ListingError> {
        self.next_if(|token| token.kind == TokenKind::Word).ok_or_else(|| self.expected("a name"))
    }

    fn integer(&mut self) -> Result<i64, ListingError> {
        self.next_if(|token| token.text.parse::<i64>().is_ok())
            .and_then(|token| token.text.parse().ok())
            .ok_or_else(|| self.expected("an integer"))
    }
}

impl<'text> Header<'text> {
    pub(super) fn declare(&mut self, mut line: HeaderLine<'_, 'text>) -> Result<(), ListingError> {
        let has_variables = !self.interface.results().is_empty();
        match line.keyword {
            HeaderKeyword::Type => return self.define(line),
            HeaderKeyword::InOut if !self.interface.in_out().is_empty() => {
                return Err(line.misplaced());
            }
            _ if has_variables => {
                let message = "a listing has one `in/out` line or one `result` line";
                return Err(ListingError::new(message, line.last));
            }
            HeaderKeyword::InOut => {
                for (name, ty) in self.list(&mut line)? {
                    if !self.interface.is_scalar(ty) {
                        let message = "an in/out variable cannot be an array or a record";
                        return Err(ListingError::new(message, name.span));
                    }
                    self.interface.add_in_out(name.text, ty);
                }
            }
            HeaderKeyword::Result => {
                for (name, ty) in self.list(&mut line)? {
                    self.interface.add_result(name.text, ty);
                }
            }
        }
        Ok(())
    }

    pub(super) fn finish(mut self, errors: &mut FoundErrors) -> Interface {
        for (pointer, name) in &self.pointers {
            match self.named(name) {
                Ok(target) => self.interface.set_target(*pointer, target),
                Err(error) => errors.push(error),
            }
        }
        self.interface
    }

    fn define(&mut self, mut line: HeaderLine<'_, 'text>) -> Result<(), ListingError> {
        let name = line.name()?;
        if self.named(&name).is_ok() {
            return Err(declared_twice(&name));
        }
        let ty = self.definition(&name, &mut line);
        // A faulty type counts as `int`, so that its uses are not errors too.
        self.types.insert(name.text, *ty.as_ref().unwrap_or(&Type::INT));
        ty?;
        match line.rest {
            [] => Ok(()),
            _ => Err(line.expected("`;`")),
        }
    }

    fn definition(
        &mut self,
        name: &ListingToken,
        line: &mut HeaderLine<'_, 'text>,
    ) -> Result<Type, ListingError> {
        line.expect(&["="])?;
        let ty = if line.takes("array") {
            line.expect(&["["])?;
            let lo = line.integer()?;
            line.expect(&[".", "."])?;
            let hi = line.integer()?;
            line.expect(&["]", "of"])?;
            let element = self.named(&line.name()?)?;
            self.interface.array(lo, hi, element)
        } else if line.takes("record") {
            let fields = self.list(line)?;
            self.interface.record(fields.iter().map(|(name, ty)| (name.text, *ty)))
        } else if line.takes("pointer") {
            line.expect(&["to"])?;
            let pointer = self.interface.pointer();
            self.pointers.push((pointer, line.name()?));
            Some(pointer)
        } else {
            return Err(line.expected("`array`, `record` or `pointer`"));
        };
        ty.ok_or_else(|| {
            let message = format!("{} must have from 1 to {} cells", name.quoted(), i32::MAX);
            ListingError::new(message, name.span)
        })
    }

    /// The rest of a line: `name [: type]`, with commas between.
    fn list(
        &self,
        line: &mut HeaderLine<'_, 'text>,
    ) -> Result<Vec<(ListingToken<'text>, Type)>, ListingError> {
        let mut entries = Vec::new();
        let mut seen = HashSet::new();
        loop {
            let name = line.name()?;
            if !seen.insert(name.text) {
                return Err(declared_twice(&name));
            }
            let ty = if line.takes(":") { self.named(&line.name()?)? } else { Type::INT };
            entries.push((name, ty));
            if line.rest.is_empty() {
                return Ok(entries);
            }
            if !line.takes(",") {
                return Err(line.expected("`,` or `;`"));
            }
        }
    }

    fn named(&self, name: &ListingToken) -> Result<Type, ListingError> {
        let basic = BASIC.iter().find(|(basic, _)| name.is(basic));
        let found = basic.map(|(_, ty)| ty).or(self.types.get(name.text));
        found.copied().ok_or_else(|| {
            ListingError::new(format!("there is no type {}", name.quoted()), name.span)
        })
    }
}

fn declared_twice(name: &ListingToken) -> ListingError {
    ListingError::new(format!("{} is declared twice", name.quoted()), name.span)
}
