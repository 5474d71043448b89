//! A spec either gets an error that can be shown, or becomes a module made of Rust tokens.

use std::hint::black_box;

use flm_gencore::{Diagnostics, Generated, SourceFile, rust::with_deep_stack};
use proc_macro2::TokenStream;

/// The spec in `bytes`, unless they are refused.
pub fn decode(name: &str, bytes: &[u8]) -> Option<SourceFile> {
    SourceFile::decode(name, bytes).inspect_err(refusal).ok()
}

/// Checks the diagnostics of a run that failed.
pub fn refusal(diagnostics: &Diagnostics) {
    assert!(diagnostics.has_errors(), "refused without an error");
    black_box(diagnostics.render(false));
}

/// Checks the diagnostics of a run that succeeded.
pub fn warnings(diagnostics: &Diagnostics) {
    assert!(!diagnostics.has_errors(), "accepted despite an error");
    black_box(diagnostics.render(true));
}

/// Checks what `generate` returned.
pub fn generated(result: Result<(Generated, Diagnostics), Diagnostics>) {
    // Under that flag proc-macro2 forgets where tokens stand, and actions are rewritten by place.
    assert!(!black_box(cfg!(fuzzing)), "build with --no-cfg-fuzzing");
    match result {
        Ok((module, diagnostics)) => {
            warnings(&diagnostics);
            with_deep_stack(|| tokenise(&module.machine));
        }
        Err(diagnostics) => refusal(&diagnostics),
    }
}

/// The user's code is left out: its prologue and epilogue go to rustc as they are.
fn tokenise(machine: &str) {
    assert!(machine.parse::<TokenStream>().is_ok(), "not Rust:\n{machine}");
}
