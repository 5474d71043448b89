//! A program either gets an error that can be shown, or becomes code that is safe to run.

use std::hint::black_box;

use bpsc::{Diagnostics, Style};
use runtime::{Limits, Value, am::Program};

/// Checks the errors of a source that was refused.
pub fn refusal(errors: &Diagnostics, source: &str) {
    assert_ne!(errors.iter().len(), 0, "refused without an error");
    black_box(errors.render("fuzz", source, Style::Plain));
}

/// Checks that the code reads back from its listing, and runs it within small limits.
pub fn code(program: &Program) {
    let listing = program.to_string();
    assert_eq!(listing.parse().ok().as_ref(), Some(program), "{listing}");

    let mut limits = Limits::default();
    limits.max_steps = Some(2_000);
    limits.max_memory = 1 << 16;
    let inputs = vec![Value::Int(3); program.in_out().len()];
    if let Err(error) = program.run(&inputs, limits) {
        black_box(error.to_string());
    }
}
