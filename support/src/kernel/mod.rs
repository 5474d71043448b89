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
    /// Whether the ranges are the bytes that end the run, not those that continue it.
    ranges_stop: bool,
}

impl<const N: usize> Run<N> {
    /// A run of the bytes in these inclusive ranges.
    pub const fn of(ranges: [(u8, u8); N]) -> Self {
        Self { ranges, ranges_stop: false }
    }

    /// A run of all bytes but those in these inclusive ranges.
    pub const fn until(ranges: [(u8, u8); N]) -> Self {
        Self { ranges, ranges_stop: true }
    }

    /// Finishes a run in the last bytes of the input, where no whole step fits.
    #[cold]
    #[inline(never)]
    fn skip_tail(&self, bytes: &[u8], mut at: usize) -> usize {
        let listed = |byte| self.ranges.iter().any(|&(low, high)| (low..=high).contains(&byte));
        while bytes.get(at).is_some_and(|&byte| listed(byte) != self.ranges_stop) {
            at += 1;
        }
        at
    }
}
