//! What a tree can be made of: text or bytes.

use alloc::{
    borrow::{Cow, ToOwned},
    boxed::Box,
    string::String,
    vec::Vec,
};
use core::fmt;

use crate::Span;

mod sealed {
    pub trait Sealed {}
    impl Sealed for str {}
    impl Sealed for [u8] {}
}

/// `str` or `[u8]`: the type of a tree's source, and of the text of its nodes.
pub trait Text: AsRef<[u8]> + sealed::Sealed + 'static {
    #[doc(hidden)]
    fn piece(&self, span: Span) -> &Self;

    #[doc(hidden)]
    fn quote(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result;
}

impl Text for str {
    #[inline]
    fn piece(&self, span: Span) -> &Self {
        match self.get(span.range()) {
            Some(piece) => piece,
            None => whole_characters(self, span),
        }
    }

    fn quote(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{self:?}")
    }
}

/// A scanner of bytes, or one written by hand, may cut a character in two. The piece that has its
/// last byte then gets all of it, so no text is lost.
#[cold]
fn whole_characters(text: &str, span: Span) -> &str {
    let [start, end] = [span.start, span.end].map(|offset| {
        (0..=offset.min(text.len())).rfind(|&offset| text.is_char_boundary(offset)).unwrap_or(0)
    });
    text.get(start..end).unwrap_or_default()
}

impl Text for [u8] {
    #[inline]
    fn piece(&self, span: Span) -> &Self {
        self.get(span.range()).unwrap_or_default()
    }

    fn quote(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "\"{}\"", self.escape_ascii())
    }
}

/// What `parse_tree` takes a reference to: `str`, `[u8]`, or something that holds one of them.
pub trait Source {
    /// `str` or `[u8]`.
    type Text: Text + ?Sized;

    /// The text itself.
    fn as_text(&self) -> &Self::Text;
}

macro_rules! sources {
    ($([$($parameters:tt)*] $source:ty => $text:ty;)*) => {$(
        impl<$($parameters)*> Source for $source {
            type Text = $text;

            #[inline]
            fn as_text(&self) -> &$text {
                self
            }
        }
    )*};
}

sources! {
    [] str => str;
    [] String => str;
    [] [u8] => [u8];
    [] Vec<u8> => [u8];
    [const N: usize] [u8; N] => [u8];
    [T: Text + ?Sized] Box<T> => T;
    [T: Text + ToOwned + ?Sized] Cow<'_, T> => T;
}

impl<T: Source + ?Sized> Source for &T {
    type Text = T::Text;

    #[inline]
    fn as_text(&self) -> &T::Text {
        (**self).as_text()
    }
}
