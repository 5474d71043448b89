//! Eight bytes a step in an ordinary register, for every processor.

use super::Run;

const STEP: usize = 8;
const ONES: u64 = u64::from_le_bytes([1; STEP]);
const TOPS: u64 = ONES * 0x80;

/// The end of the run that starts at `at`.
#[inline(always)]
pub fn skip<const N: usize>(bytes: &[u8], mut at: usize, run: &Run<N>) -> usize {
    while let Some(chunk) = bytes.get(at..).and_then(<[u8]>::first_chunk) {
        let word = u64::from_le_bytes(*chunk);
        let mut listed = 0;
        for &(low, high) in &run.ranges {
            listed |= at_least(word, low.into()) & !at_least(word, u64::from(high) + 1);
        }
        let stops = TOPS & if run.ranges_stop { listed } else { !listed };
        if stops != 0 {
            return at + stops.trailing_zeros() as usize / 8;
        }
        at += STEP;
    }
    run.skip_tail(bytes, at)
}

/// Sets the top bit of exactly the bytes that are at least `bound`, which may be up to 256.
#[inline(always)]
fn at_least(word: u64, bound: u64) -> u64 {
    // With the top bits cleared, no sum carries into the next byte.
    let low_bits = word & !TOPS;
    if bound <= 0x80 {
        (low_bits + ONES * (0x80 - bound)) | word
    } else {
        (low_bits + ONES * (0x100 - bound)) & word
    }
}
