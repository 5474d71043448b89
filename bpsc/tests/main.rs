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
mod stored;
mod usage;
mod zpp;

use bpsc::Conditions;
use runtime::{Limits, Value};

/// Compiles and runs a program that must have no errors.
fn run(source: &str, inputs: &[i64]) -> Vec<Value> {
    let program = bpsc::check(source).unwrap_or_else(|errors| panic!("{errors}"));
    program.to_am().run(&values(inputs), Limits::default()).unwrap()
}

fn values(integers: &[i64]) -> Vec<Value> {
    integers.iter().copied().map(Value::Int).collect()
}

/// The AM code of a program that must have no errors, from the address 3 on.
fn code(source: &str, conditions: Conditions) -> String {
    let program = bpsc::check(source).unwrap_or_else(|errors| panic!("{source}: {errors}"));
    let program = program.to_am_with(conditions);
    let listed: Vec<_> = program.code()[2..].iter().map(ToString::to_string).collect();
    listed.join(" ")
}
