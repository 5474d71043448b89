//! Generated scanners and the interpreter against recorded results, and against each other.

#![forbid(unsafe_code)]

use fastrand::Rng;
use flm_support::{Error, ErrorKind, Span};
use lexgen::{Language, SourceFile, interpret::Interpreter, spec::ConditionId};

/// A rule's number, or 0 for no match, then the start and the end.
type Match = [usize; 3];
type Scan = fn(&[u8]) -> Vec<Match>;

struct Case {
    name: &'static str,
    spec: &'static str,
    input: &'static str,
    matches: &'static [Match],
    /// The scanner, or why none was generated.
    scan: Result<Scan, &'static str>,
}

struct Random {
    seed: u64,
    spec: &'static str,
    samples: &'static [&'static str],
    scan: Scan,
}

const CASES: &[Case] = include!(concat!(env!("OUT_DIR"), "/cases.rs"));
const RANDOM: &[Random] = include!(concat!(env!("OUT_DIR"), "/random.rs"));

fn text(input: &[u8]) -> &str {
    str::from_utf8(input).unwrap()
}

fn matches(items: impl Iterator<Item = Result<(usize, Span), Error>>) -> Vec<Match> {
    let item = |item: Result<(usize, Span), Error>| match item {
        Ok((rule, span)) => [rule, span.start, span.end],
        Err(error) => {
            assert!(matches!(error.kind(), ErrorKind::NoMatch));
            [0, error.span().start, error.span().end]
        }
    };
    items.map(item).collect()
}

fn interpreter(spec: &str) -> impl Fn(&[u8]) -> Vec<Match> {
    let (analysis, _) = lexgen::analyse(&SourceFile::new("test.l", spec), Language::Rust).unwrap();
    move |input| {
        Interpreter::new(&analysis)
            .scan(ConditionId::INITIAL, input)
            .map(|it| {
                [
                    it.rule.map_or(0, |rule| rule.index() + 1),
                    it.span.start,
                    it.span.end,
                ]
            })
            .collect()
    }
}

#[test]
fn recorded_cases() {
    for case in CASES {
        let (name, input) = (case.name, case.input.as_bytes());
        {
            assert_eq!(case.scan.unwrap()(input), case.matches, "generated: {name}");
            assert_eq!(
                interpreter(case.spec)(input),
                case.matches,
                "interpreted: {name}"
            );
        }
    }
}

/// Samples, some cut short or in another case, with other text between them.
fn random_input(rng: &mut Rng, samples: &[&str]) -> String {
    let mut input = String::new();
    while input.len() < 60 {
        let sample = rng.choice(samples).unwrap();
        match rng.usize(..6) {
            0 => input += &sample[..sample.floor_char_boundary(rng.usize(..=sample.len()))],
            1 => input += &sample.to_uppercase(),
            _ => input += sample,
        }
        input += rng
            .choice([
                "", "", " ", " ", " ", "\n", "a", "b", "-", "0", "\0", "é", "😀",
            ])
            .unwrap();
    }
    input
}

#[test]
fn random_specs_agree_with_the_interpreter() {
    for &Random {
        seed,
        spec,
        samples,
        scan,
    } in RANDOM
    {
        let interpret = interpreter(spec);
        let mut rng = Rng::with_seed(seed);
        for _ in 0..60 {
            let input = random_input(&mut rng, samples);
            // The input ends at every offset within a vector, for bytes also inside a character.
            let ends = input.len() - 17..=input.len();
            for end in ends.filter(|&end| input.is_char_boundary(end) || spec.contains("bytes")) {
                let cut = &input.as_bytes()[..end];
                assert_eq!(
                    scan(cut),
                    interpret(cut),
                    "seed {seed}, {input:?} up to {end}:\n{spec}"
                );
            }
        }
    }
}
