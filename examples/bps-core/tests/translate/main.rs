//! Compares the translation with that of bpsc.

mod random;

use bps_core::translate;
use runtime::{Limits, Value};

/// The listing is bpsc's to the letter, so it computes the same on every input.
fn assert_agrees(source: &str) {
    let expected = bpsc::check(source).unwrap().to_am().to_string();
    assert_eq!(translate(source).unwrap(), expected, "{source}");
}

#[test]
fn samples_of_the_core_get_the_listing_of_bpsc() {
    let mut in_core = Vec::new();
    for file in std::fs::read_dir("../../bpsc/programs").unwrap() {
        let file = file.unwrap();
        let source = std::fs::read_to_string(file.path()).unwrap();
        if translate(&source).is_ok() {
            assert_agrees(&source);
            in_core.push(file.file_name());
        }
    }
    in_core.sort();
    assert_eq!(in_core, ["factorial.bps", "gcd.bps", "numbers.bps", "scope.bps"]);
}

#[test]
fn random_programs_get_the_listing_of_bpsc() {
    (0..300).for_each(|seed| assert_agrees(&random::program(seed)));
}

#[test]
fn a_listing_runs() {
    let listing = translate(include_str!("../../../../bpsc/programs/factorial.bps")).unwrap();
    let results = bpsc::read_listing(&listing).unwrap().run(&[Value::Int(5)], Limits::default());
    assert_eq!(results.unwrap(), [Value::Int(120)]);
}

#[test]
fn long_and_deep_programs_need_no_stack() {
    let n = 20_000;
    assert_agrees(&format!("in/out x; begin {} end.", "x := 1;".repeat(n)));
    assert_agrees(&format!("in/out x; {} {} p().", "proc p;".repeat(n), "p();".repeat(n)));
}

#[test]
fn checks_report_what_bpsc_refuses() {
    for (block, message, place) in [
        ("x := y", "`y` is not declared", "y"),
        ("const c = 1; c := 2", "`c` is not a variable", "c := 2"),
        ("x()", "`x` is not a procedure", "x()"),
        ("proc p; x := p; p()", "`p` has no value", "p"),
        ("const c = 1; var c; x := 1", "`c` is declared twice", "c"),
        ("x := 9223372036854775808", "this number does not fit in 64 bits", "9223372036854775808"),
    ] {
        let source = format!("in/out x; {block}.");
        assert!(bpsc::check(&source).is_err(), "{source}");
        let errors = translate(&source).unwrap_err();
        let found: Vec<_> = errors
            .iter()
            .map(|(span, message)| (message.as_str(), &source[span.range()]))
            .collect();
        assert_eq!(found, [(message, place)]);
    }
}
