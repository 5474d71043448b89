//! Where a text starts: the offset that its spans count from, and the byte-order mark.

use super::{Item, Step, Text, Window};
use crate::{Error, ErrorKind, Span};

/// The byte-order mark in UTF-8.
pub(super) const MARK: &[u8] = "\u{FEFF}".as_bytes();

/// A scanner works with positions in its text. Only what it shows to users has `shift` added.
#[derive(Clone, Copy)]
pub struct Origin {
    pub shift: usize,
    /// The position of the first line: 0, or the end of a byte-order mark that was skipped.
    first_line: usize,
}

impl Origin {
    pub const START: Self = Self { shift: 0, first_line: 0 };

    /// The shift is capped so that no span in `text` overflows.
    #[inline]
    #[must_use]
    pub fn shifted_to(self, offset: usize, text: &[u8]) -> Self {
        Self { shift: offset.min(usize::MAX - text.len()), ..self }
    }

    /// Takes over the only field that scanning changes. The compiler thus sees that `shift` stays.
    #[inline(always)]
    #[must_use]
    pub fn with_first_line_of(self, other: Self) -> Self {
        Self { first_line: other.first_line, ..self }
    }

    /// Whether `^` holds at the position `at`.
    #[inline(always)]
    pub fn starts_line(self, bytes: &[u8], at: usize) -> bool {
        at <= self.first_line || bytes.get(at - 1) == Some(&b'\n')
    }

    /// The step where no rule matches the character at `start`.
    #[inline(always)]
    pub fn no_match<T: Text + ?Sized + 'static, Token, E>(
        &mut self,
        window: Window<T>,
        start: usize,
    ) -> Step<Token, E> {
        let (error, end) = unmatched(window.text, window.base, start, self.shift);
        if error.is_none() {
            self.first_line = end;
        }
        (error.map(Err), end)
    }
}

/// The error for the character at `start` and its end, or only the end of a leading mark.
///
/// It works the end out itself, since each value that a scanner keeps for it takes up a register.
#[cold]
#[inline(never)]
fn unmatched<T: Text + ?Sized + 'static, E>(
    text: &T,
    base: usize,
    start: usize,
    shift: usize,
) -> (Option<Error<E>>, usize) {
    if start == 0 && text.bytes().starts_with(MARK) {
        return (None, MARK.len());
    }
    let window = Window { text, base };
    let end = window.after_unit(start);
    (Some(Error::unmatched(window.bytes(start, end), shifted(start, end, shift))), end)
}

/// A position in a text.
pub struct Place<'t, T: ?Sized> {
    pub text: &'t T,
    pub position: usize,
    pub origin: Origin,
}

impl<'t, T: Text + ?Sized> Place<'t, T> {
    #[inline(always)]
    pub fn new(text: &'t T, position: usize, origin: Origin) -> Self {
        Self { text, position, origin }
    }

    /// The position as users see it.
    #[inline]
    pub fn offset(&self) -> usize {
        self.position + self.origin.shift
    }

    #[inline]
    pub fn rest(&self) -> &'t T
    where
        T: 'static,
    {
        self.text.part(self.position..self.text.bytes().len()).unwrap_or(T::empty())
    }

    /// The place in the same text at an offset that a user gives.
    pub fn seek(&self, offset: usize) -> Result<Self, &'static str> {
        let Self { text, mut origin, .. } = *self;
        let position = offset.checked_sub(origin.shift).filter(|&it| it <= text.bytes().len());
        let position = position.ok_or("`seek()` was given an offset outside the input")?;
        text.part(0..position).ok_or("`seek()` was given an offset inside a character")?;
        // To jump over the mark is to skip it.
        if text.bytes()[..position] == *MARK {
            origin.first_line = position;
        }
        Ok(Self { text, position, origin })
    }
}

/// The span that users see of the text between two positions.
#[inline(always)]
pub fn shifted(start: usize, end: usize, shift: usize) -> Span {
    Span::new(start + shift, end + shift)
}

/// A misuse by a scanner's caller, which becomes the next item.
///
/// Until then the scanner's position is [`Self::PARKED`], so its check for the end of the input also
/// finds the fault, and a scanner that is used well pays for no further check.
#[derive(Clone, Copy)]
pub struct Fault {
    pub misuse: &'static str,
    /// The scanner's true position.
    pub position: usize,
}

impl Fault {
    pub const PARKED: usize = usize::MAX;
    /// The value until there is a fault, which is never read.
    pub const NONE: Self = Self { misuse: "", position: 0 };

    #[inline(always)]
    pub fn item<Token, E>(self, shift: usize) -> Item<Token, E> {
        Err(misuse_at(self.misuse, self.position, shift))
    }
}

#[cold]
#[inline(never)]
fn misuse_at<E>(misuse: &'static str, position: usize, shift: usize) -> Error<E> {
    Error::new(ErrorKind::Misuse(misuse), shifted(position, position, shift))
}
