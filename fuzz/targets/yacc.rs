//! Reads a `.y` file, as a build script does and as `yaccgen check` does with C actions.

#![no_main]

use flm_fuzz::specs;
use flm_gencore::code::Language;

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let Some(source) = specs::decode("fuzz.y", bytes) else {
        return;
    };
    std::hint::black_box(yaccgen::language_of(&source));
    specs::generated(yaccgen::generate(&source));
    match yaccgen::analyse(&source, Language::C) {
        Ok(analysis) => specs::warnings(&analysis.warnings),
        Err(errors) => specs::refusal(&errors),
    }
});
