//! A program either gets an error that can be shown, or becomes code that is safe to run.

use std::fmt::{Debug, Display};
use std::hint::black_box;
use std::str::FromStr;

use bpsc::{Diagnostics, Style};
use runtime::{Error, Limits, Value, am, zpp};

/// Checks the errors of a source that was refused.
pub fn refusal(errors: &Diagnostics, source: &str) {
    assert_ne!(errors.iter().len(), 0, "refused without an error");
    black_box(errors.render("fuzz", source, Style::Plain));
}

/// Checks that AM code reads back from its listing, and runs it within small limits.
pub fn am_code(program: &am::Program) {
    reads_back(program);
    runs(program.in_out(), |inputs, limits| program.run(inputs, limits));
}

/// The same for ZPP code.
pub fn zpp_code(program: &zpp::Program) {
    reads_back(program);
    runs(program.in_out(), |inputs, limits| program.run(inputs, limits));
}

fn reads_back<P: Debug + Display + FromStr + PartialEq>(program: &P) {
    let listing = program.to_string();
    assert_eq!(listing.parse().ok().as_ref(), Some(program), "{listing}");
}

fn runs(in_out: &[String], run: impl Fn(&[Value], Limits) -> Result<Vec<Value>, Error>) {
    let mut limits = Limits::default();
    limits.max_steps = Some(2_000);
    limits.max_memory = 1 << 16;
    if let Err(error) = run(&vec![Value::Int(3); in_out.len()], limits) {
        black_box(error.to_string());
    }
}
