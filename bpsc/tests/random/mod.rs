//! Compiled random programs agree with a direct evaluation of the tree they were printed from.
//!
//! The tree, its printer and its evaluator share nothing with bpsc or the runtime.

mod evaluate;
mod generate;
mod program;

use runtime::{Fault, Limits};

use self::evaluate::Stop;
use crate::values;

#[test]
fn compiled_programs_agree_with_the_evaluator() {
    const PROGRAMS: u64 = 1000;
    let (mut finished, mut overflowed, mut divided_by_zero, mut recursed) = (0, 0, 0, 0);
    let mut limits = Limits::default();
    limits.max_steps = Some(10_000_000);
    for seed in 0..PROGRAMS {
        let (program, inputs) = generate::program_and_inputs(seed);
        let source = program.to_string();
        let code = bpsc::check(&source)
            .unwrap_or_else(|errors| panic!("{errors}\n{source}"))
            .to_am();
        let actual = code
            .run(&values(&inputs), limits)
            .map_err(|error| error.fault().clone());

        let evaluation = evaluate::program(&program, &inputs);
        let (count, expected) = match evaluation.result {
            Ok(results) => (&mut finished, Ok(values(&results))),
            Err(Stop::Overflow) => (&mut overflowed, Err(Fault::Overflow)),
            Err(Stop::DivisionByZero) => (&mut divided_by_zero, Err(Fault::DivisionByZero)),
        };
        assert_eq!(actual, expected, "seed {seed}, inputs {inputs:?}\n{source}");
        *count += 1;
        recursed += u64::from(expected.is_ok() && evaluation.recursed_mutually);
    }
    // The agreement is only worth something if the programs get far and meet every ending.
    let counts = [finished, overflowed, divided_by_zero, recursed];
    assert!(
        finished > PROGRAMS / 2 && recursed > PROGRAMS / 20,
        "{counts:?}"
    );
    assert!(overflowed > 0 && divided_by_zero > 0, "{counts:?}");
}
