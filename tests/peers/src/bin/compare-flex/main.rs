//! Compares lexgen with the installed flex on random specs and inputs.
//!
//! lexgen's interpreter runs no actions, so it is compared in each start condition, and with the
//! model running the actions on its matches. Both are done with the full DFA and the lazy one. flex
//! is also compared with the naive matcher, to which `cargo test` holds generated scanners.

mod flex;

use std::process::ExitCode;

use clap::Parser;
use flm_test_peers::{Outcome, conclude};
use flm_test_scanner_model::{Dialect, Feature, Match, NO_MATCH, Spec, condition_name, difference};
use lexgen::{
    Language, SourceFile,
    interpret::{self, Interpreter},
    spec::ConditionId,
};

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
        // Seven is prime to the periods with which plain specs take turns at their shapes.
        let feature = match seed % 7 {
            0 => Feature::Reject,
            1 => Feature::EmptyHeads,
            2 => Feature::ManyConditions,
            _ => Feature::Plain,
        };
        let spec = Spec::random_with(feature, seed, Dialect::Flex);
        matches += compare(&spec, &spec.inputs(seed, INPUT_ROUNDS))
            .map_err(|error| format!("seed {seed}: {error}\n{}", spec.rust_source()))?;
    }
    println!("{version} agrees on {matches} matches of {count} specs");
    Ok(())
}

/// The number of matches compared, if all are equal.
fn compare(spec: &Spec, inputs: &[Vec<u8>]) -> Outcome<usize> {
    let flex = flex::Scanner::build(spec, inputs)?;
    let with_actions = flex.scan(0, flex::Actions::Run)?;
    let mut compared =
        check("the naive matcher", inputs, &with_actions, |input| spec.scan(0, input))?;

    // Without the actions, flex would repeat an empty match for ever.
    let conditions = if spec.feature == Feature::EmptyHeads { 0 } else { spec.conditions };
    let without_actions = (0..conditions).map(|index| flex.scan(index, flex::Actions::Ignore));
    let without_actions = without_actions.collect::<Outcome<Vec<_>>>()?;

    for (subject, option) in [("lexgen", ""), ("lazy lexgen", "%option backend=lazy\n")] {
        let source = format!("{option}{}", spec.without_actions().rust_source());
        let (analysis, _) = lexgen::analyse(&SourceFile::new("random.l", &source), Language::Rust)
            .map_err(|errors| errors.to_string())?;
        let interpreter = Interpreter::new(&analysis);
        for (condition, expected) in without_actions.iter().enumerate() {
            let subject = format!("{subject} in {}", condition_name(condition));
            compared += check(&subject, inputs, expected, |input| {
                interpreter.scan(ConditionId::new(condition), input).map(numbered).collect()
            })?;
        }
        compared += check(&format!("{subject} with actions"), inputs, &with_actions, |input| {
            spec.scan_with(input, |condition, at| {
                let found = interpreter.candidates(ConditionId::new(condition), input, at);
                found.into_iter().map(numbered).collect()
            })
        })?;
    }
    Ok(compared)
}

fn numbered(found: interpret::Match) -> Match {
    [found.rule.map_or(NO_MATCH, |rule| rule.index() + 1), found.span.start, found.span.end]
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
