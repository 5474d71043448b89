//! Checks the tree of any text. The first byte chooses a random grammar and its start symbol.

#![no_main]

use flm_gencore::{SourceFile, code::Language};
use flm_workbench::parse::TreeParser;
use test_trees::{laws, random, text::ALPHABET};

/// Earley's recogniser takes cubic time.
const MAX_TOKENS: usize = 40;

thread_local! {
    static PARSERS: Vec<TreeParser> = random::specs(1)
        .take(128)
        .map(|(spec, _)| TreeParser::new(&SourceFile::new("", &spec), Language::Rust).unwrap())
        .collect();
}

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let Some((&choice, rest)) = bytes.split_first() else { return };
    let letter = |&byte: &u8| char::from(ALPHABET[usize::from(byte) % ALPHABET.len()]);
    let text: String = rest.iter().take(MAX_TOKENS).map(letter).collect();
    let choice = usize::from(choice);
    PARSERS.with(|parsers| drop(laws::checked_tree(&parsers[choice / 2], choice % 2, &text)));
});
