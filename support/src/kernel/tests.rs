use alloc::vec::Vec;
use core::any::type_name_of_val;

use super::Run;

/// Both runs that a list of ranges describes.
struct Subject<const N: usize> {
    ranges: [(u8, u8); N],
    runs: [(Run<N>, bool); 2],
}

impl<const N: usize> Subject<N> {
    fn new(ranges: [(u8, u8); N]) -> Self {
        Self { ranges, runs: [(Run::of(ranges), true), (Run::until(ranges), false)] }
    }

    /// Compares the portable kernel and the selected one with the definition of a run.
    fn check(&self, bytes: &[u8], at: usize) {
        let ranges = self.ranges;
        let listed = |byte: u8| ranges.iter().any(|&(low, high)| low <= byte && byte <= high);
        for (run, keep) in &self.runs {
            let end = at + bytes[at..].iter().take_while(|&&byte| listed(byte) == *keep).count();
            let found = [super::portable::skip(bytes, at, run), super::skip(bytes, at, run)];
            assert_eq!(found, [end; 2], "{ranges:?} {keep} from {at} in {bytes:?}");
        }
    }
}

/// A wrong `cfg` would only make scanners slower, which no other test would notice.
#[test]
fn the_target_gets_its_kernel() {
    let expected = if cfg!(flm_portable_kernels) {
        "portable"
    } else if cfg!(all(target_arch = "x86_64", target_feature = "avx2")) {
        "avx2"
    } else if cfg!(target_arch = "x86_64") {
        "sse2"
    } else if cfg!(all(target_arch = "aarch64", target_endian = "little")) {
        "neon"
    } else {
        "portable"
    };
    let name = type_name_of_val(&super::skip::<1>);
    assert!(name.contains(expected), "{name}");
}

#[test]
fn every_range_is_exact_at_its_edges() {
    for low in 0..=u8::MAX {
        for high in low..=u8::MAX {
            let subject = Subject::new([(low, high)]);
            for byte in [low.wrapping_sub(1), low, high, high.wrapping_add(1), low ^ 0x80] {
                // AVX2 takes a step of 16 bytes and then one of 32, each with its own instructions.
                for place in [0, 16] {
                    let mut bytes = [low; 48];
                    bytes[place] = byte;
                    bytes[place + 1] = high.wrapping_add(1);
                    subject.check(&bytes, 0);
                }
            }
        }
    }
}

#[test]
fn runs_start_and_end_at_every_offset() {
    let word = Subject::new([(b'a', b'z'), (b'_', b'_'), (0x80, 0xFF)]);
    let nothing = Subject::new([]);
    for (inside, outside) in [(b'a', b' '), (b' ', 0xC3), (b'_', 0)] {
        // Enough for every kind of step in turn: 16 bytes, twice 32, 16 again, and a tail.
        for length in 0..100 {
            for stop in 0..=length {
                // The run would go on after the input, so a step too far gives a wrong offset.
                let byte = |index| if index == stop && stop < length { outside } else { inside };
                let padded: Vec<u8> = (0..length + 32).map(byte).collect();
                let bytes = &padded[..length];
                for at in (0..=stop).filter(|&at| length < 40 || at < 2) {
                    word.check(bytes, at);
                }
                nothing.check(bytes, 0);
            }
        }
    }
}

/// A kernel may compare both cases of the letters at once.
#[test]
fn letters_of_either_case_bring_in_no_other_byte() {
    let both = Subject::new([(b'0', b'9'), (b'A', b'Z'), (b'a', b'z')]);
    let upper = Subject::new([(b'0', b'9'), (b'A', b'Z')]);
    for byte in 0..=u8::MAX {
        for place in [0, 16] {
            let mut bytes = [b'0'; 48];
            bytes[place] = byte;
            both.check(&bytes, 0);
            upper.check(&bytes, 0);
        }
    }
}
