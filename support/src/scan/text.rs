//! What is scanned: `str` or `[u8]`, whole or a piece at a time.

use alloc::{string::String, vec::Vec};
use core::ops::Range;

use super::char_len;

/// The type of `yytext`, without the reference.
pub trait Text {
    /// Where a stream keeps it.
    type Buffer: Default + AsRef<Self>;

    fn bytes(&self) -> &[u8];
    fn part(&self, range: Range<usize>) -> Option<&Self>;
    fn empty() -> &'static Self;
    /// The length of the character or byte that starts with `first`.
    fn unit_len(first: u8) -> usize;
    /// Appends the valid start of `bytes`. Returns its length, and that of the invalid bytes after
    /// it, unless there are none or more bytes might complete them.
    fn append(buffer: &mut Self::Buffer, bytes: &[u8]) -> (usize, Option<usize>);
    fn discard(buffer: &mut Self::Buffer, length: usize);
}

impl Text for str {
    type Buffer = String;

    #[inline(always)]
    fn bytes(&self) -> &[u8] {
        self.as_bytes()
    }

    #[inline(always)]
    fn part(&self, range: Range<usize>) -> Option<&Self> {
        self.get(range)
    }

    #[inline(always)]
    fn empty() -> &'static Self {
        ""
    }

    #[inline(always)]
    fn unit_len(first: u8) -> usize {
        char_len(first)
    }

    fn append(buffer: &mut String, bytes: &[u8]) -> (usize, Option<usize>) {
        match str::from_utf8(bytes) {
            Ok(text) => {
                buffer.push_str(text);
                (text.len(), None)
            }
            Err(error) => {
                (Self::append(buffer, &bytes[..error.valid_up_to()]).0, error.error_len())
            }
        }
    }

    fn discard(buffer: &mut String, length: usize) {
        buffer.drain(..length);
    }
}

impl Text for [u8] {
    type Buffer = Vec<u8>;

    #[inline(always)]
    fn bytes(&self) -> &[u8] {
        self
    }

    #[inline(always)]
    fn part(&self, range: Range<usize>) -> Option<&Self> {
        self.get(range)
    }

    #[inline(always)]
    fn empty() -> &'static Self {
        &[]
    }

    #[inline(always)]
    fn unit_len(_: u8) -> usize {
        1
    }

    fn append(buffer: &mut Vec<u8>, bytes: &[u8]) -> (usize, Option<usize>) {
        buffer.extend_from_slice(bytes);
        (bytes.len(), None)
    }

    fn discard(buffer: &mut Vec<u8>, length: usize) {
        buffer.drain(..length);
    }
}

/// The part of the input that is in memory. Its methods take offsets into the whole input.
pub struct Window<'t, T: ?Sized> {
    pub text: &'t T,
    /// The offset of `text`.
    pub base: usize,
}

impl<T: ?Sized> Clone for Window<'_, T> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<T: ?Sized> Copy for Window<'_, T> {}

impl<'t, T: Text + ?Sized + 'static> Window<'t, T> {
    #[inline(always)]
    pub fn whole(text: &'t T) -> Self {
        Self { text, base: 0 }
    }

    #[inline(always)]
    pub fn end(self) -> usize {
        self.base + self.text.bytes().len()
    }

    #[inline(always)]
    pub fn bytes(self, start: usize, end: usize) -> &'t [u8] {
        &self.text.bytes()[start - self.base..end - self.base]
    }

    /// The range is always valid. This cannot panic, so the compiler removes it if the text is unused.
    #[inline(always)]
    pub fn slice(self, start: usize, end: usize) -> &'t T {
        self.text.part(start - self.base..end - self.base).unwrap_or(T::empty())
    }

    /// The end of the character or byte at `start`.
    #[inline(always)]
    pub fn after_unit(self, start: usize) -> usize {
        start + self.text.bytes().get(start - self.base).map_or(0, |&first| T::unit_len(first))
    }
}
