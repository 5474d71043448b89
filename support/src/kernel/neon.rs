//! Sixteen bytes a step, with the vector instructions of 64-bit ARM processors.

#![allow(unsafe_code)]

use core::arch::aarch64::{
    uint8x16_t, vceqq_u8, vcleq_u8, vdupq_n_u8, vget_lane_u64, vld1q_u8, vorrq_u8,
    vreinterpret_u64_u8, vreinterpretq_u16_u8, vshrn_n_u16, vsubq_u8,
};

use super::Run;

const STEP: usize = 16;

/// NEON cannot gather one bit from each byte, but it can gather four in one instruction.
const BITS_PER_BYTE: usize = 4;

/// The end of the run that starts at `at`.
#[inline(always)]
pub fn skip<const N: usize>(bytes: &[u8], mut at: usize, run: &Run<N>) -> usize {
    // One comparison a step, against a bound that a scanner computes once.
    let bound = bytes.len().saturating_sub(STEP - 1);
    while at < bound {
        // SAFETY: `at < bound` means `at + STEP <= bytes.len()`, and the load needs no alignment.
        let chunk = unsafe { vld1q_u8(bytes.as_ptr().add(at)) };
        let listed = listed(chunk, &run.folded);
        let stops = if run.ranges_stop { listed } else { !listed };
        if stops != 0 {
            return at + stops.trailing_zeros() as usize / BITS_PER_BYTE;
        }
        at += STEP;
    }
    run.skip_tail(bytes, at)
}

/// Four bits for each byte of `chunk`, set where the byte is in one of the ranges.
#[inline(always)]
fn listed<const N: usize>(chunk: uint8x16_t, ranges: &[(u8, u8, u8); N]) -> u64 {
    // SAFETY: these intrinsics touch no memory and need only NEON, without which this module is
    // not compiled.
    unsafe {
        let mut any = vdupq_n_u8(0);
        for &(low, high, case_bit) in ranges {
            let chunk = vorrq_u8(chunk, vdupq_n_u8(case_bit));
            let hits = if low == high {
                vceqq_u8(chunk, vdupq_n_u8(low))
            } else {
                // A byte below `low` wraps around to more than the width of the range.
                vcleq_u8(vsubq_u8(chunk, vdupq_n_u8(low)), vdupq_n_u8(high.wrapping_sub(low)))
            };
            any = vorrq_u8(any, hits);
        }
        // The middle eight bits of each pair of bytes are half of the first and half of the second.
        // That order holds on little-endian processors only.
        let halves = vshrn_n_u16::<4>(vreinterpretq_u16_u8(any));
        vget_lane_u64::<0>(vreinterpret_u64_u8(halves))
    }
}
