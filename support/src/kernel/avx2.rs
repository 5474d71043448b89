//! Thirty-two bytes a step, for builds that enable AVX2, as `-C target-cpu=native` may.

#![allow(unsafe_code)]

use core::arch::x86_64::{
    __m256i, _mm256_add_epi8, _mm256_cmpeq_epi8, _mm256_cmpgt_epi8, _mm256_loadu_si256,
    _mm256_movemask_epi8, _mm256_or_si256, _mm256_set1_epi8, _mm256_setzero_si256,
};

use super::{Run, sse2};

/// Most runs end within this many bytes, and a narrow load less often spans two cache lines.
const NARROW: usize = 16;
const WIDE: usize = 32;

/// The end of the run that starts at `at`.
#[inline(always)]
pub fn skip<const N: usize>(bytes: &[u8], mut at: usize, run: &Run<N>) -> usize {
    let bound = bytes.len().saturating_sub(NARROW - 1);
    // A second round takes a narrow step near the end of the input, where no wide one fits.
    while at < bound {
        // SAFETY: `at < bound` means `at + NARROW <= bytes.len()`, and bytes need no alignment.
        let chunk: &[u8; NARROW] = unsafe { &*bytes.as_ptr().add(at).cast() };
        let length = sse2::skip(chunk, 0, run);
        at += length;
        if length < NARROW {
            return at;
        }
        while bytes.len() - at >= WIDE {
            // SAFETY: each step stays inside `bytes`, so `at <= bytes.len()`, and the condition
            // means `at + WIDE <= bytes.len()`. The load needs no alignment.
            let chunk = unsafe { _mm256_loadu_si256(bytes.as_ptr().add(at).cast()) };
            let listed = listed(chunk, &run.folded);
            let stops = if run.ranges_stop { listed } else { !listed };
            if stops != 0 {
                return at + stops.trailing_zeros() as usize;
            }
            at += WIDE;
        }
    }
    run.skip_tail(bytes, at)
}

/// One bit for each byte of `chunk`, set where the byte is in one of the ranges.
#[inline(always)]
fn listed<const N: usize>(chunk: __m256i, ranges: &[(u8, u8, u8); N]) -> u32 {
    // SAFETY: these intrinsics touch no memory and need only AVX2, without which this module is
    // not compiled.
    unsafe {
        let mut any = _mm256_setzero_si256();
        for &(low, high, case_bit) in ranges {
            let chunk = _mm256_or_si256(chunk, _mm256_set1_epi8(case_bit.cast_signed()));
            let hits = if low == high {
                _mm256_cmpeq_epi8(chunk, _mm256_set1_epi8(low.cast_signed()))
            } else if (low, high) == (0, u8::MAX) {
                _mm256_set1_epi8(-1)
            } else {
                // Bytes compare as signed only, so the range is moved to end at `i8::MAX`.
                let shift = 0x7F_u8.wrapping_sub(high);
                let below = low.wrapping_add(shift).wrapping_sub(1);
                let moved = _mm256_add_epi8(chunk, _mm256_set1_epi8(shift.cast_signed()));
                _mm256_cmpgt_epi8(moved, _mm256_set1_epi8(below.cast_signed()))
            };
            any = _mm256_or_si256(any, hits);
        }
        _mm256_movemask_epi8(any).cast_unsigned()
    }
}
