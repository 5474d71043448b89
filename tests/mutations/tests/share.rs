//! One fault gives one error, and two give two. Run with `--nocapture` for the figures.

use fastrand::Rng;
use flm_test_mutations::{Language, Tally, everyday::LANGUAGES, mutated, split};

const SINGLES: usize = 2000;
const PAIRS: usize = 500;
/// The least number of tokens between the faults of a pair.
const DISTANCE: usize = 20;

/// The number of errors in a text, if the text counts as invalid.
type Errors = fn(&str) -> Option<usize>;

fn bps() -> Language {
    let length = |text: &str| {
        let word = text.find(|c: char| !c.is_ascii_alphanumeric()).unwrap_or(text.len());
        let long =
            ["in/out", ":=", "<=", "<>", ">=", ".."].into_iter().find(|it| text.starts_with(it));
        match text.starts_with("(*") {
            true => text.find("*)").unwrap() + 2,
            false => long.map_or(word.max(1), str::len),
        }
    };
    let files = [
        include_str!("../../../bpsc/programs/factorial.bps"),
        include_str!("../../../bpsc/programs/gcd.bps"),
        include_str!("../../../bpsc/programs/list.bps"),
        include_str!("../../../bpsc/programs/numbers.bps"),
        include_str!("../../../bpsc/programs/quicksort.bps"),
        include_str!("../../../bpsc/programs/scope.bps"),
    ];
    let tokens =
        |file| split(file, length).into_iter().filter(|it| !it.starts_with("(*")).collect();
    let alphabet = "in/out const var proc begin end if then else while do or and not mod \
                    type array of record pointer to new nil true false [ ] .. : ^ 0.5 \
                    := < <= = <> > >= + - * / ( ) , ; . N 7";
    Language { files: files.map(tokens).into(), alphabet: alphabet.split(' ').collect() }
}

fn bps_errors(text: &str) -> Option<usize> {
    bpsc::check(text).err().map(|errors| errors.iter().len())
}

/// Leaves out programs that parse, whose errors say nothing about recovery.
fn bps_syntax_errors(text: &str) -> Option<usize> {
    let grammar = LANGUAGES.iter().find(|it| it.extension == "bps").unwrap();
    // bpsc hides a last `.` from its parser, which would wait for a field after it.
    let parses = [text, text.trim_end_matches('.')].into_iter().any(grammar.accepts);
    if parses { None } else { bps_errors(text) }
}

fn json() -> Language {
    // The samples have no escaped quotes.
    let length = |text: &str| match text.strip_prefix('"') {
        Some(rest) => rest.find('"').unwrap() + 2,
        None => text.find(|c: char| c.is_whitespace() || "[]{}:,".contains(c)).unwrap().max(1),
    };
    let files = [
        include_str!("../samples/manifest.json"),
        include_str!("../samples/map.json"),
        include_str!("../samples/orders.json"),
    ];
    Language {
        files: files.map(|file| split(file, length)).into(),
        alphabet: r#"[ ] { } : , true false null 7 "text""#.split(' ').collect(),
    }
}

fn json_errors(text: &str) -> Option<usize> {
    let count = json::parse_recovering(text).1.len();
    assert_eq!(count > 0, serde_json::from_str::<serde_json::Value>(text).is_err(), "{text}");
    (count > 0).then_some(count)
}

fn one_fault(name: &str, language: &Language, errors: Errors) {
    assert!(language.files.iter().all(|file| errors(&mutated(file, &[])).is_none()));
    let mut rng = Rng::with_seed(1);
    let mut tally = Tally::default();
    while tally.cases < SINGLES {
        let file = language.file(&mut rng);
        let mutation = language.mutation(0..file.len(), &mut rng);
        if let Some(count) = errors(&mutated(file, &[&mutation])) {
            tally.count(count == 1);
        }
    }
    println!("{name}: one fault gives one error in {tally}");
    assert!(tally.percent() >= 90.0);
}

/// A parser that gave up after its first error would pass `one_fault`.
fn two_faults(name: &str, language: &Language, errors: Errors) {
    let mut rng = Rng::with_seed(2);
    let mut tally = Tally::default();
    while tally.cases < PAIRS {
        let file = language.file(&mut rng);
        let cut = rng.usize(1..file.len() - DISTANCE);
        let first = language.mutation(0..cut, &mut rng);
        let second = language.mutation(cut + DISTANCE..file.len(), &mut rng);
        if [&first, &second].iter().all(|alone| errors(&mutated(file, &[alone])).is_some()) {
            tally.count(errors(&mutated(file, &[&first, &second])) == Some(2));
        }
    }
    println!("{name}: two faults give two errors in {tally}");
    assert!(tally.percent() >= 80.0);
}

#[test]
fn one_fault_in_bps() {
    one_fault("BPS", &bps(), bps_errors);
}

#[test]
fn one_syntax_fault_in_bps() {
    one_fault("BPS, syntax only", &bps(), bps_syntax_errors);
}

#[test]
fn two_syntax_faults_in_bps() {
    two_faults("BPS, syntax only", &bps(), bps_syntax_errors);
}

#[test]
fn one_fault_in_json() {
    one_fault("JSON", &json(), json_errors);
}

#[test]
fn two_faults_in_json() {
    two_faults("JSON", &json(), json_errors);
}
