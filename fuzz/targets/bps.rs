//! Compiles a BPS program, and shows its errors or runs it briefly.

#![no_main]

use flm_fuzz::programs;

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let source = flm_support::text::decode(bytes);
    match bpsc::check(&source) {
        Ok(program) => {
            programs::am_code(&program.to_am());
            match program.to_zpp(bpsc::Conditions::Jumping) {
                Ok(code) => programs::zpp_code(&code),
                Err(errors) => programs::refusal(&errors, &source),
            }
        }
        Err(errors) => programs::refusal(&errors, &source),
    }
});
