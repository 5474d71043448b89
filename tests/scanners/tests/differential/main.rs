//! The interpreter, both back ends and the stream scanner against recorded results and against the
//! naive matcher.
//!
//! `FLM_SEED=1000` tries other specs. `RUSTFLAGS="--cfg flm_portable_kernels"` tries the kernels of
//! processors without SSE2.

#![forbid(unsafe_code)]

mod subjects;

use flm_test_scanner_model::{Dialect, Effect, Match, Spec, difference};
use subjects::{CASES, Choppy, RANDOM, analyse, interpreter};

#[test]
fn recorded_cases() {
    assert_eq!(CASES.len(), include_str!("../../cases.jsonl").lines().count());
    for case in CASES {
        let name = case.name;
        let input = case.input.as_bytes();
        let scanners = &case.scanners;
        assert_eq!(interpreter(&analyse(case.spec))(0, input), case.matches, "interpreter: {name}");
        assert_eq!((scanners.code)(input), case.matches, "code: {name}");
        assert_eq!((scanners.table)(input), case.matches, "table: {name}");
        for longest_read in 1..=input.len() {
            let actual = (scanners.stream)(&mut Choppy::new(input, longest_read));
            assert_eq!(actual, case.matches, "stream: {name}");
        }
    }
}

/// A random spec under test.
struct Trial {
    seed: u64,
    spec: Spec,
}

impl Trial {
    fn new(seed: u64) -> Self {
        Self { seed, spec: Spec::random(seed, Dialect::Lexgen) }
    }

    /// Whether a scanner that takes its input whole can be given this one.
    fn fits(&self, input: &[u8]) -> bool {
        self.spec.bytes || str::from_utf8(input).is_ok()
    }

    fn check(&self, subject: &str, input: &[u8], expected: &[Match], actual: &[Match]) {
        if let Some(difference) = difference(input, expected, actual) {
            panic!("{subject}, seed {}: {difference}\n{}", self.seed, self.spec.rust_source());
        }
    }
}

#[test]
fn generated_scanners_agree_with_the_definition() {
    for (seed, scanners) in RANDOM {
        let trial = Trial::new(*seed);
        for input in &trial.spec.inputs(*seed, 10) {
            let expected = trial.spec.scan(0, input);
            if trial.fits(input) {
                trial.check("code", input, &expected, &(scanners.code)(input));
                trial.check("table", input, &expected, &(scanners.table)(input));
            } else if trial.spec.has_effect(Effect::More) {
                // The model does not say what becomes of kept text that no match follows.
                continue;
            }
            for longest_read in [1, 5, 40, 1000] {
                let actual = (scanners.stream)(&mut Choppy::new(input, longest_read));
                trial.check(&format!("reads of up to {longest_read}"), input, &expected, &actual);
            }
        }
    }
}

/// The interpreter runs no actions, so it is started in each condition instead.
#[test]
fn the_interpreter_agrees_with_the_definition() {
    for &(seed, _) in RANDOM {
        let trial = Trial::new(seed);
        let analysis = analyse(&trial.spec.rust_source());
        let plain = trial.spec.without_actions();
        let interpret = interpreter(&analysis);
        for input in plain.inputs(seed, 4).iter().filter(|input| trial.fits(input)) {
            for condition in 0..plain.conditions {
                let expected = plain.scan(condition, input);
                let actual = interpret(condition, input);
                trial.check(&format!("condition {condition}"), input, &expected, &actual);
            }
        }
    }
}
