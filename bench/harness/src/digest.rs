//! The number that stands for a contestant's result, so that results can be compared.

use std::ops::Range;

/// Folds `value` into `digest`. Order matters, and it costs too little to hide a difference.
#[inline(always)]
pub fn mix(digest: u64, value: u64) -> u64 {
    digest.rotate_left(5).wrapping_add(value)
}

/// Folds one token into `digest`: its kind, the length of the text it carries, and its span.
#[inline(always)]
pub fn mix_token(digest: u64, kind: u64, text: &[u8], span: Range<usize>) -> u64 {
    let place = (span.start as u64) ^ (span.end as u64) << 24;
    mix(digest, place.wrapping_add(kind << 56 | text.len() as u64))
}
