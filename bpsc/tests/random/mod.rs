//! Compiled random programs agree with a direct evaluation of the tree they were printed from: on
//! the reference AM, on the engine and on ZPP, strict and jumping.
//!
//! The tree, its printer and its evaluator share nothing with bpsc or the runtime.

mod evaluate;
mod generate;
mod operators;
mod outcome;
mod print;
mod program;
mod tally;

use std::thread;

use bpsc::Conditions;
use fastrand::Rng;
use runtime::{Error, Limits, Value, am};

use self::generate::Language;
use self::outcome::Outcome;
use self::program::Program;
use self::tally::Tally;
use crate::values;

#[test]
fn core_programs_agree() {
    let tally = compare(Language::Core, 150);
    tally.expect_percent(&[("finished", 50), ("mutual recursion", 5)]);
}

#[test]
fn programs_with_parameters_agree() {
    let tally = compare(Language::Parameters, 250);
    tally.expect_percent(&[("finished", 50), ("mutual recursion", 5), ("aliasing", 10)]);
}

#[test]
fn programs_with_data_structures_agree() {
    let tally = compare(Language::Whole, 500);
    tally.expect_percent(&[("finished", 50), ("aliasing", 5), ("heap", 10)]);
    tally.expect_percent(&[("OutOfBounds", 2), ("Nil", 1)]);
}

fn compare(language: Language, programs: u64) -> Tally {
    // The evaluator recurses as deeply as the programs do.
    let thread = thread::Builder::new().stack_size(64 << 20);
    let comparison = thread.spawn(move || compare_here(language, programs));
    comparison.unwrap().join().unwrap()
}

fn compare_here(language: Language, programs: u64) -> Tally {
    let mut tally = Tally::new(programs);
    for seed in 0..programs {
        let case = Case::new(seed, language);
        let strict = case.compare(Conditions::Strict, &mut tally);
        let jumping = case.compare(Conditions::Jumping, &mut tally);
        // Such a program counts for both of its runs.
        for _ in 0..2 {
            tally.count_if(strict != jumping, "jumping matters");
        }
    }
    tally.expect_percent(&[
        ("Overflow", 1),
        ("DivisionByZero", 2),
        ("jumping matters", 1),
        ("StepLimit", 30),
        ("OutOfMemory", 20),
        ("OutOfMemory late", 1),
    ]);
    tally
}

struct Case {
    seed: u64,
    language: Language,
    program: Program,
    inputs: Vec<i64>,
    compiled: bpsc::Program,
}

impl Case {
    fn new(seed: u64, language: Language) -> Self {
        let (program, inputs) = generate::program_and_inputs(seed, language);
        let compiled = bpsc::check(&program.to_string())
            .unwrap_or_else(|errors| panic!("{errors}\nseed {seed}\n{program}"));
        Self { seed, language, program, inputs, compiled }
    }

    fn compare(&self, conditions: Conditions, tally: &mut Tally) -> Outcome {
        let jumping = conditions == Conditions::Jumping;
        let evaluation = evaluate::program(&self.program, &self.inputs, jumping);
        let expected = outcome::of_evaluation(&self.program, &evaluation);
        tally.count_evaluation(&evaluation);
        let check = |machine, run| {
            let actual = outcome::of_run(run);
            assert_eq!(actual, Ok(expected.clone()), "{machine}, {}", self.describe(conditions));
        };

        let inputs = values(&self.inputs);
        let code = self.compiled.to_am_with(conditions);
        // The limit turns wrong code that loops into a failure.
        let mut bounded = Limits::default();
        bounded.max_steps = Some(10_000_000);
        let (reference, steps) = step_by_step(&code, &inputs, bounded);
        check("reference", reference.clone());
        let engine = code.run(&inputs, Limits::default());
        assert_eq!(engine, reference, "engine, {}", self.describe(conditions));
        if self.language != Language::Whole {
            let code = self.compiled.to_zpp(conditions).unwrap();
            check("ZPP", code.run(&inputs, bounded));
        }
        self.compare_under_limits(&code, steps, conditions, tally);
        expected
    }

    /// The engine must stop at the same instruction as the reference, with the same calls active.
    fn compare_under_limits(
        &self,
        code: &am::Program,
        steps: u64,
        conditions: Conditions,
        tally: &mut Tally,
    ) {
        let mut rng = Rng::with_seed(self.seed ^ steps);
        let [mut few_steps, mut little_memory] = [Limits::default(); 2];
        few_steps.max_steps = Some(match rng.u8(..4) {
            0 => (steps + 1).saturating_sub(rng.u64(..3)),
            _ => rng.u64(..=steps),
        });
        little_memory.max_memory = match rng.bool() {
            true => rng.u64(..400),
            false => rng.u64(1000..3000),
        };
        let mut both = few_steps;
        both.max_memory = little_memory.max_memory;

        let inputs = values(&self.inputs);
        for limits in [few_steps, little_memory, both] {
            let (reference, _) = step_by_step(code, &inputs, limits);
            assert_eq!(
                code.run(&inputs, limits),
                reference,
                "{limits:?}, {}",
                self.describe(conditions)
            );
            if limits != both {
                tally.count_limit(&reference, limits);
            }
        }
    }

    fn describe(&self, conditions: Conditions) -> String {
        let Self { seed, inputs, program, .. } = self;
        format!("{conditions:?}, seed {seed}, inputs {inputs:?}\n{program}")
    }
}

/// A run on the reference machine, and the number of steps it completed.
fn step_by_step(
    code: &am::Program,
    inputs: &[Value],
    limits: Limits,
) -> (Result<Vec<Value>, Error>, u64) {
    let mut steps = 0;
    let run = am::Machine::new(code, inputs, limits).and_then(|mut machine| {
        while machine.step()? {
            steps += 1;
        }
        Ok(machine.results())
    });
    (run, steps)
}
