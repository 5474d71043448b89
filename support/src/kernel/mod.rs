//! Kernels that find the end of a run of bytes, many bytes a step.
//!
//! Every kernel has the same contract: from the offset `at`, return the first offset whose byte is
//! not in the [`Run`], or the length of the input. None reads outside the input. They are always
//! inlined, so that the ranges of a constant `Run` become immediate operands.
//!
//! `--cfg flm_portable_kernels` selects the portable ones on any processor, to test scanners with them.

#[cfg(all(target_arch = "x86_64", target_feature = "avx2", not(flm_portable_kernels)))]
pub mod avx2;
#[cfg(all(
    target_arch = "aarch64",
    target_feature = "neon",
    target_endian = "little",
    not(flm_portable_kernels)
))]
pub mod neon;
pub mod portable;
#[cfg(all(target_arch = "x86_64", target_feature = "sse2", not(flm_portable_kernels)))]
pub mod sse2;
#[cfg(test)]
mod tests;

#[cfg(all(target_arch = "x86_64", target_feature = "avx2", not(flm_portable_kernels)))]
pub use avx2::skip;
#[cfg(all(
    target_arch = "aarch64",
    target_feature = "neon",
    target_endian = "little",
    not(flm_portable_kernels)
))]
pub use neon::skip;
#[cfg(any(
    flm_portable_kernels,
    not(any(
        all(target_arch = "x86_64", target_feature = "sse2"),
        all(target_arch = "aarch64", target_feature = "neon", target_endian = "little")
    ))
))]
pub use portable::skip;
#[cfg(all(
    target_arch = "x86_64",
    target_feature = "sse2",
    not(target_feature = "avx2"),
    not(flm_portable_kernels)
))]
pub use sse2::skip;

/// The bytes that a run consists of.
#[derive(Clone, Copy, Debug)]
pub struct Run<const N: usize> {
    /// Inclusive ranges. Each costs a few instructions a step.
    ranges: [(u8, u8); N],
    /// The same ranges, each with bits to set in a byte before it is compared.
    folded: [(u8, u8, u8); N],
    /// Whether the ranges are the bytes that end the run, not those that continue it.
    ranges_stop: bool,
    /// Whether each byte continues the run, for texts that are shorter than a step.
    continues: [bool; 256],
}

impl<const N: usize> Run<N> {
    /// A run of the bytes in these inclusive ranges.
    pub const fn of(ranges: [(u8, u8); N]) -> Self {
        Self { ranges, folded: folded(ranges), ranges_stop: false, continues: marks(&ranges, true) }
    }

    /// A run of all bytes but those in these inclusive ranges.
    pub const fn until(ranges: [(u8, u8); N]) -> Self {
        Self { ranges, folded: folded(ranges), ranges_stop: true, continues: marks(&ranges, false) }
    }

    /// Finishes a run a byte at a time, where no whole step fits.
    ///
    /// A short input is all tail, so this must cost no call.
    #[inline(always)]
    fn skip_tail(&self, bytes: &[u8], mut at: usize) -> usize {
        while at < bytes.len() && self.continues[usize::from(bytes[at])] {
            at += 1;
        }
        at
    }
}

/// A table that has `mark` for the bytes in these inclusive ranges, and its opposite for the others.
pub(crate) const fn marks(mut ranges: &[(u8, u8)], mark: bool) -> [bool; 256] {
    let mut table = [!mark; 256];
    while let [(low, high), rest @ ..] = ranges {
        let mut byte = *low as usize;
        while byte <= *high as usize {
            table[byte] = mark;
            byte += 1;
        }
        ranges = rest;
    }
    table
}

/// If both `A-Z` and `a-z` are listed, each becomes `a-z` with the bit of lower case set first. The
/// compiler then keeps only one of the two comparisons.
const fn folded<const N: usize>(ranges: [(u8, u8); N]) -> [(u8, u8, u8); N] {
    let mut plain = [(0, 0, 0); N];
    let mut caseless = plain;
    let mut has_upper = false;
    let mut has_lower = false;
    let mut at = 0;
    while at < N {
        plain[at] = (ranges[at].0, ranges[at].1, 0);
        has_upper |= matches!(ranges[at], (b'A', b'Z'));
        has_lower |= matches!(ranges[at], (b'a', b'z'));
        let is_letters = matches!(ranges[at], (b'A', b'Z') | (b'a', b'z'));
        caseless[at] = if is_letters { (b'a', b'z', 0x20) } else { plain[at] };
        at += 1;
    }
    if has_upper && has_lower { caseless } else { plain }
}
