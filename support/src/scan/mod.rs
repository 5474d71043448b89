//! What generated scanners call.
//!
//! Everything here takes and returns plain values, never the scanner, so that a scanner inlined
//! into a parser can live in registers.

mod cache;
mod context;
mod control;
mod keywords;
mod lazy;
mod matcher;
mod memo;
mod nfa;
mod origin;
mod outcome;
mod retries;
mod sets;
#[cfg(feature = "std")]
mod stream;
mod table;
mod text;

#[cfg(feature = "std")]
pub use std::io::Read;

pub use context::{Half, head_length};
pub use control::{
    Condition, Control, Emits, Emitter, Handle, Inputs, Links, Match, Queue, Rejected, Wraps,
};
pub use keywords::{Keyword, Keywords, Sieve, Word};
pub use matcher::Matcher;
pub use memo::{BoxedDetour, CHECKPOINT, Detour, Memo};
pub use nfa::{Nfa, NfaState, Stepper};
pub use origin::{Fault, Origin, Place, shifted};
pub use outcome::IntoOutcome;
pub use retries::Retries;
pub use sets::Sets;
#[cfg(feature = "std")]
pub use stream::Stream;
pub use table::Table;
pub use text::{Text, Window};

pub use crate::kernel::{Run, skip};
pub use crate::parse::unlikely;
use crate::{Error, ErrorKind, Span};

/// What a scanner yields.
pub type Item<Token, E> = Result<(Token, Span), Error<E>>;

/// Generated code cannot name `alloc`.
pub type Bytes = alloc::vec::Vec<u8>;

/// What came of one match: the item, if any, and where the scan goes on.
pub type Step<Token, E> = (Option<Item<Token, E>>, usize);

/// The item for the outcome of an action on the text at `span`.
#[inline(always)]
pub fn item<Token, E>(outcome: Result<Option<Token>, E>, span: Span) -> Option<Item<Token, E>> {
    match outcome {
        Ok(Some(token)) => Some(Ok((token, span))),
        Ok(None) => None,
        Err(error) => Some(Err(Error::new(ErrorKind::Action(error), span))),
    }
}

/// Whether `^` holds at the offset `at`. Only modules of earlier versions call this.
#[inline(always)]
pub fn starts_line(bytes: &[u8], at: usize) -> bool {
    bytes.get(at.wrapping_sub(1)).is_none_or(|&before| before == b'\n')
}

/// Whether `text` stands in `bytes` at the offset `at`.
#[inline(always)]
pub fn follows<const N: usize>(bytes: &[u8], at: usize, text: &[u8; N]) -> bool {
    bytes.get(at..).and_then(<[u8]>::first_chunk) == Some(text)
}

/// The end of the run from `at` of the bytes that `members` marks, for sets too ragged for a kernel.
#[inline(always)]
pub fn skip_members(bytes: &[u8], mut at: usize, members: &[bool; 256]) -> usize {
    while at < bytes.len() && members[usize::from(bytes[at])] {
        at += 1;
    }
    at
}

/// The table for [`skip_members`] that marks the bytes in these inclusive ranges.
pub const fn members(ranges: &[(u8, u8)]) -> [bool; 256] {
    crate::kernel::marks(ranges, true)
}

/// The length of the UTF-8 character that starts with the byte `first`.
#[inline(always)]
pub fn char_len(first: u8) -> usize {
    1 + usize::from(first >= 0xC0) + usize::from(first >= 0xE0) + usize::from(first >= 0xF0)
}

/// The error for input that no rule matches. Only modules of earlier versions call this.
#[cold]
#[inline(never)]
pub fn no_match<E>(start: usize, end: usize) -> Error<E> {
    Error::new(ErrorKind::NoMatch, Span::new(start, end))
}
