//! Sixteen bytes a step, with instructions that every x86-64 processor has.

#![allow(unsafe_code)]

use core::arch::x86_64::{
    __m128i, _mm_add_epi8, _mm_cmpeq_epi8, _mm_cmpgt_epi8, _mm_loadu_si128, _mm_movemask_epi8,
    _mm_or_si128, _mm_set1_epi8, _mm_setzero_si128,
};

use super::Run;

const STEP: usize = 16;

/// The end of the run that starts at `at`.
#[inline(always)]
pub fn skip<const N: usize>(bytes: &[u8], mut at: usize, run: &Run<N>) -> usize {
    // One comparison a step, against a bound that a scanner computes once.
    let bound = bytes.len().saturating_sub(STEP - 1);
    // Most runs end in their first step. Outside the loop, that step needs no set-up and no jump.
    'steps: {
        if at >= bound {
            break 'steps;
        }
        // SAFETY: `at < bound` means `at + STEP <= bytes.len()`.
        let mut stops = unsafe { stops_at(bytes, at, run) };
        while stops == 0 {
            crate::parse::unlikely();
            at += STEP;
            if at >= bound {
                break 'steps;
            }
            // SAFETY: `at < bound` holds again.
            stops = unsafe { stops_at(bytes, at, run) };
        }
        return at + stops.trailing_zeros() as usize;
    }
    run.skip_tail(bytes, at)
}

/// One bit for each of the `STEP` bytes from `at`, set where the byte ends the run.
///
/// # Safety
///
/// `at + STEP` must not exceed the length of `bytes`.
#[inline(always)]
unsafe fn stops_at<const N: usize>(bytes: &[u8], at: usize, run: &Run<N>) -> u32 {
    // SAFETY: the caller keeps the load within `bytes`, and it needs no alignment.
    let listed = listed(unsafe { _mm_loadu_si128(bytes.as_ptr().add(at).cast()) }, &run.folded);
    if run.ranges_stop { listed } else { listed ^ 0xFFFF }
}

/// One bit for each byte of `chunk`, set where the byte is in one of the ranges.
#[inline(always)]
fn listed<const N: usize>(chunk: __m128i, ranges: &[(u8, u8, u8); N]) -> u32 {
    // SAFETY: these intrinsics touch no memory and need only SSE2, without which this module is
    // not compiled.
    unsafe {
        let mut any = _mm_setzero_si128();
        for &(low, high, case_bit) in ranges {
            let chunk = _mm_or_si128(chunk, _mm_set1_epi8(case_bit.cast_signed()));
            let hits = if low == high {
                _mm_cmpeq_epi8(chunk, _mm_set1_epi8(low.cast_signed()))
            } else if (low, high) == (0, u8::MAX) {
                _mm_set1_epi8(-1)
            } else {
                // Bytes compare as signed only, so the range is moved to end at `i8::MAX`.
                let shift = 0x7F_u8.wrapping_sub(high);
                let below = low.wrapping_add(shift).wrapping_sub(1);
                let moved = _mm_add_epi8(chunk, _mm_set1_epi8(shift.cast_signed()));
                _mm_cmpgt_epi8(moved, _mm_set1_epi8(below.cast_signed()))
            };
            any = _mm_or_si128(any, hits);
        }
        _mm_movemask_epi8(any).cast_unsigned()
    }
}
