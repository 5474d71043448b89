//! Reads an AM listing, and shows its errors or runs it briefly.

#![no_main]

use flm_fuzz::programs;

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let source = flm_support::text::decode(bytes);
    match bpsc::read_listing(&source) {
        Ok(program) => programs::code(&program),
        Err(errors) => programs::refusal(&errors, &source),
    }
});
