//! Reads a `.l` file, as a build script does and as `lexgen check` does with C actions.

#![no_main]

use flm_fuzz::specs;
use lexgen::Language;

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let Some(source) = specs::decode("fuzz.l", bytes) else {
        return;
    };
    std::hint::black_box(lexgen::language_of(&source));
    specs::generated(lexgen::generate(&source));
    match lexgen::analyse(&source, Language::C) {
        Ok((_, warnings)) => specs::warnings(&warnings),
        Err(errors) => specs::refusal(&errors),
    }
});
