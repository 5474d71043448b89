//! The interpreter, all back ends and the stream scanner against recorded results and against the
//! naive matcher.
//!
//! `FLM_SEED=1000` tries other specs. `RUSTFLAGS="--cfg flm_portable_kernels"` tries the kernels of
//! processors without SSE2.

#![forbid(unsafe_code)]

mod subjects;

use flm_test_scanner_model::{Dialect, Effect, Feature, Match, Spec, difference};
use lexgen::{interpret::Interpreter, spec::ConditionId};
use subjects::{CASES, Choppy, RANDOM, Random, analyse, interpret, numbered};

#[test]
fn recorded_cases() {
    assert_eq!(CASES.len(), include_str!("../../cases.jsonl").lines().count());
    for case in CASES {
        let name = case.name;
        let input = case.input.as_bytes();
        let scanners = &case.scanners;
        for backend in ["table", "lazy"] {
            let actual = interpret(&Interpreter::new(&analyse(case.spec, backend)), 0, input);
            assert_eq!(actual, case.matches, "{backend} interpreter: {name}");
        }
        for (backend, scan) in scanners.whole {
            assert_eq!(scan(input), case.matches, "{backend}: {name}");
        }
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
    fn new(feature: Feature, seed: u64) -> Self {
        Self { seed, spec: Spec::random_with(feature, seed, Dialect::Lexgen) }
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
    for Random { feature, seed, scanners } in RANDOM {
        let trial = Trial::new(*feature, *seed);
        for input in &trial.spec.inputs(*seed, 10) {
            let expected = trial.spec.scan(0, input);
            if trial.fits(input) {
                for (backend, scan) in scanners.whole {
                    trial.check(backend, input, &expected, &scan(input));
                }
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
    for random in RANDOM.iter().filter(|random| random.feature == Feature::Plain) {
        let trial = Trial::new(random.feature, random.seed);
        let plain = trial.spec.without_actions();
        let analyses = ["table", "lazy"].map(|backend| analyse(&plain.rust_source(), backend));
        let interpreters = analyses.each_ref().map(Interpreter::new);
        for input in plain.inputs(trial.seed, 4).iter().filter(|input| trial.fits(input)) {
            for condition in 0..plain.conditions {
                let expected = plain.scan(condition, input);
                for (name, interpreter) in ["full", "lazy"].iter().zip(&interpreters) {
                    let actual = interpret(interpreter, condition, input);
                    trial.check(
                        &format!("{name} DFA, condition {condition}"),
                        input,
                        &expected,
                        &actual,
                    );
                }
            }
        }
    }
}

/// Here the model runs the actions. Nothing is compiled, so there can be more specs.
#[test]
fn the_interpreters_candidates_agree_with_the_definition() {
    let first_seed = RANDOM[0].seed;
    for feature in [Feature::Reject, Feature::EmptyHeads, Feature::ManyConditions] {
        for seed in first_seed..first_seed + 16 {
            let trial = Trial::new(feature, seed);
            let source = trial.spec.without_actions().rust_source();
            let analysis = analyse(&source, if seed % 2 == 0 { "table" } else { "lazy" });
            let interpreter = Interpreter::new(&analysis);
            for input in trial.spec.inputs(seed, 2).iter().filter(|input| trial.fits(input)) {
                let actual = trial.spec.scan_with(input, |condition, at| {
                    let found = interpreter.candidates(ConditionId::new(condition), input, at);
                    found.into_iter().map(numbered).collect()
                });
                trial.check("candidates", input, &trial.spec.scan(0, input), &actual);
            }
        }
    }
}
