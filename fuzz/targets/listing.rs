//! Reads a listing for each machine, and shows its errors or runs it briefly.

#![no_main]

use flm_fuzz::programs;
use runtime::zpp;

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let source = flm_support::text::decode(bytes);
    match bpsc::read_listing(&source) {
        Ok(program) => programs::am_code(&program),
        Err(errors) => programs::refusal(&errors, &source),
    }
    std::hint::black_box(zpp::Program::is_listing(&source));
    match source.parse::<zpp::Program>() {
        Ok(program) => programs::zpp_code(&program),
        Err(errors) => programs::refusal(&errors.into(), &source),
    }
});
