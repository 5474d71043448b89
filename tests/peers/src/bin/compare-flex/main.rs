//! Compares lexgen with the installed flex on random specs and inputs.
//!
//! lexgen's interpreter runs no actions, so it is compared in each start condition. With actions,
//! flex is compared with the naive matcher, to which `cargo test` holds generated scanners.

mod flex;

use std::process::ExitCode;

use clap::Parser;
use flm_test_peers::{Outcome, conclude};
use flm_test_scanner_model::{CONDITIONS, Dialect, Match, NO_MATCH, Spec, difference};
use lexgen::{Language, SourceFile, interpret::Interpreter, spec::ConditionId};

const INPUT_ROUNDS: usize = 5;

/// Compares lexgen with the installed flex on random specs and inputs. Needs flex and gcc.
#[derive(Parser)]
struct Arguments {
    /// The seed of the first spec.
    #[arg(long, default_value_t = 0)]
    seed: u64,
    /// How many specs to try.
    #[arg(long, default_value_t = 200, value_parser = clap::value_parser!(u64).range(1..))]
    count: u64,
}

fn main() -> ExitCode {
    conclude(compare_all(&Arguments::parse()))
}

fn compare_all(&Arguments { seed, count }: &Arguments) -> Outcome<()> {
    let version = flex::version()?;
    let mut matches = 0;
    for seed in (0..count).map(|index| seed.wrapping_add(index)) {
        let spec = Spec::random(seed, Dialect::Flex);
        matches += compare(&spec, &spec.inputs(seed, INPUT_ROUNDS))
            .map_err(|error| format!("seed {seed}: {error}\n{}", spec.rust_source()))?;
    }
    println!("{version} agrees on {matches} matches of {count} specs");
    Ok(())
}

/// The number of matches compared, if all are equal.
fn compare(spec: &Spec, inputs: &[Vec<u8>]) -> Outcome<usize> {
    let flex = flex::Scanner::build(spec, inputs)?;
    let source = SourceFile::new("random.l", &spec.rust_source());
    let (analysis, _) = lexgen::analyse(&source, Language::Rust).map_err(|it| it.to_string())?;
    let interpreter = Interpreter::new(&analysis);

    let mut compared = 0;
    for (condition, name) in CONDITIONS.iter().enumerate().take(spec.conditions) {
        let expected = flex.scan(condition, flex::Actions::Ignore)?;
        compared += check(&format!("lexgen in {name}"), inputs, &expected, |input| {
            let matches = interpreter.scan(ConditionId::new(condition), input);
            matches
                .map(|it| {
                    [it.rule.map_or(NO_MATCH, |rule| rule.index() + 1), it.span.start, it.span.end]
                })
                .collect()
        })?;
    }
    let expected = flex.scan(0, flex::Actions::Run)?;
    Ok(compared + check("the naive matcher", inputs, &expected, |input| spec.scan(0, input))?)
}

fn check(
    subject: &str,
    inputs: &[Vec<u8>],
    expected: &[Vec<Match>],
    scan: impl Fn(&[u8]) -> Vec<Match>,
) -> Outcome<usize> {
    if expected.len() != inputs.len() {
        return Err(format!("flex scanned {} of {} inputs", expected.len(), inputs.len()).into());
    }
    for (input, expected) in inputs.iter().zip(expected) {
        if let Some(difference) = difference(input, expected, &scan(input)) {
            return Err(format!("{subject} differs from flex: {difference}").into());
        }
    }
    Ok(expected.iter().map(Vec::len).sum())
}
