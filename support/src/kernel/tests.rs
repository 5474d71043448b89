use alloc::vec::Vec;

use super::Run;

/// Compares each kernel with the definition of a run.
fn check<const N: usize>(ranges: [(u8, u8); N], bytes: &[u8], at: usize) {
    let listed = |byte: u8| ranges.iter().any(|&(low, high)| low <= byte && byte <= high);
    for (run, keep) in [(Run::of(ranges), true), (Run::until(ranges), false)] {
        let end = at + bytes[at..].iter().take_while(|&&byte| listed(byte) == keep).count();
        assert_eq!(super::portable::skip(bytes, at, &run), end, "{run:?} {bytes:?}");
        assert_eq!(super::skip(bytes, at, &run), end, "{run:?} {bytes:?}");
    }
}

#[test]
fn every_range_is_exact_at_its_edges() {
    for low in 0..=u8::MAX {
        for high in low..=u8::MAX {
            for byte in [low.wrapping_sub(1), low, high, high.wrapping_add(1), low ^ 0x80] {
                let mut bytes = [low; 16];
                bytes[1] = byte;
                bytes[2] = high.wrapping_add(1);
                check([(low, high)], &bytes, 1);
            }
        }
    }
}

#[test]
fn runs_start_and_end_at_every_offset() {
    for (inside, outside) in [(b'a', b' '), (b' ', 0xC3), (b'_', 0)] {
        for length in 0..40 {
            for stop in 0..=length {
                let byte = |index| if index == stop { outside } else { inside };
                let bytes: Vec<u8> = (0..length).map(byte).collect();
                for at in 0..=stop {
                    check([(b'a', b'z'), (b'_', b'_'), (0x80, 0xFF)], &bytes, at);
                }
                check([], &bytes, 0);
            }
        }
    }
}
