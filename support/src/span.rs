//! Positions in the input.

use core::ops::Range;

/// A piece of the input, as byte offsets.
///
/// ```
/// use flm_support::Span;
///
/// let source = "let größe = 1";
/// let name = Span::new(4, 11);
/// assert_eq!(&source[name.range()], "größe");
/// assert_eq!(name.len(), 7);
/// assert_eq!(Span::from(4..11), name);
/// assert!(Span::new(13, 13).is_empty());
/// ```
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct Span {
    /// The offset of the first byte.
    pub start: usize,
    /// The offset after the last byte.
    pub end: usize,
}

impl Span {
    /// The span from `start` up to `end`.
    #[inline]
    pub const fn new(start: usize, end: usize) -> Self {
        Self { start, end }
    }

    /// The number of bytes covered.
    #[inline]
    pub const fn len(self) -> usize {
        self.end.saturating_sub(self.start)
    }

    /// Whether the span covers nothing.
    #[inline]
    pub const fn is_empty(self) -> bool {
        self.start >= self.end
    }

    /// The span from the start of this one to the end of `last`.
    ///
    /// ```
    /// use flm_support::Span;
    ///
    /// assert_eq!(Span::new(0, 3).to(Span::new(8, 9)), Span::new(0, 9));
    /// ```
    #[inline]
    #[must_use]
    pub const fn to(self, last: Self) -> Self {
        Self::new(self.start, last.end)
    }

    /// The span as a range, to slice the input with.
    #[inline]
    pub const fn range(self) -> Range<usize> {
        self.start..self.end
    }
}

impl From<Span> for Range<usize> {
    #[inline]
    fn from(span: Span) -> Self {
        span.range()
    }
}

impl From<Range<usize>> for Span {
    #[inline]
    fn from(range: Range<usize>) -> Self {
        Self::new(range.start, range.end)
    }
}
