//! bpsc's tests, in one binary to link only once.

mod command;
mod data;
mod depth;
mod errors;
mod faults;
mod jumping;
mod language;
mod random;
mod samples;
mod saved;
mod usage;
mod zpp;

use runtime::{Limits, Value};

/// Compiles and runs a program that must have no errors.
fn run(source: &str, inputs: &[i64]) -> Vec<Value> {
    let program = bpsc::check(source).unwrap_or_else(|errors| panic!("{errors}"));
    program
        .to_am()
        .run(&values(inputs), Limits::default())
        .unwrap()
}

fn values(integers: &[i64]) -> Vec<Value> {
    integers.iter().copied().map(Value::Int).collect()
}
