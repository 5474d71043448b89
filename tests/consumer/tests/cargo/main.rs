//! What a user sees who builds the calculator with cargo. Without git, every test says that it is
//! skipped.

mod messages;
mod modules;
mod valid_rust;

use std::sync::LazyLock;

use flm_consumer_tests::{Consumer, Repository};

static FLM: LazyLock<Option<Repository>> =
    LazyLock::new(|| Repository::of_working_tree(env!("CARGO_TARGET_TMPDIR").as_ref()));

fn with_calc(name: &str, edition: &str, test: impl FnOnce(&Consumer)) {
    match &*FLM {
        Some(flm) => test(&Consumer::new(flm, name, edition)),
        None => eprintln!("skipped: git is not installed"),
    }
}

fn evaluate(calc: &Consumer, source: &str) -> String {
    let run = calc.cargo(&["run", "--", source]).success();
    assert!(!run.stderr.contains("warning"), "{}", run.stderr);
    run.stdout.trim_end().to_owned()
}

fn runs_without_warnings(calc: &Consumer) {
    assert_eq!(evaluate(calc, "2 * (x + 4)"), "14");
    if calc.cargo(&["clippy", "--version"]).succeeded {
        calc.cargo(&["clippy", "--", "-D", "warnings"]).success();
    } else {
        eprintln!("skipped: clippy is not installed");
    }
}

/// Breaks `spec` by an edit, and expects the build to fail with a caret under `culprit`.
fn assert_refused(calc: &Consumer, spec: &str, old: &str, new: &str, culprit: &str) {
    let line = calc.edit(spec, old, new);
    let run = calc.cargo(&["build"]);
    let log = &run.stderr;
    assert!(!run.succeeded && !log.contains("panicked"), "{log}");
    assert!(log.contains(&format!("{spec}:{line}:")), "{log}");
    let mut lines = log.lines().skip_while(|line| !line.contains(new));
    let (quoted, carets) = lines.next().zip(lines.next()).expect(log);
    assert_eq!(carets.find('^'), quoted.find(culprit), "{log}");
    calc.edit(spec, new, old);
}

#[test]
fn edition_2021_builds_without_warnings() {
    with_calc("calc-2021", "2021", runs_without_warnings);
}

#[test]
fn edition_2024_builds_without_warnings() {
    with_calc("calc-2024", "2024", runs_without_warnings);
}

#[test]
fn only_an_edit_rebuilds() {
    with_calc("calc-edited", "2024", |calc| {
        let assert_fresh = || {
            let log = calc.cargo(&["build", "--verbose"]).success().stderr;
            assert!(log.contains("Fresh calc-edited") && !log.contains("Running"), "{log}");
        };
        assert_eq!(evaluate(calc, "20 + 1"), "21");
        assert_fresh();
        calc.edit("specs/calc.y", "$1 + $3", "$1 + $3 + 100");
        assert_eq!(evaluate(calc, "20 + 1"), "121");
        calc.edit("specs/calc.l", "yytext.parse()?", "i64::from_str_radix(yytext, 16)?");
        assert_eq!(evaluate(calc, "20 + 1"), "133");
        assert_fresh();
    });
}

#[test]
fn a_broken_spec_fails_the_build_until_it_is_mended() {
    with_calc("calc-broken", "2024", |calc| {
        assert_refused(calc, "specs/calc.l", "{DIGIT}+", "{DIGTI}+", "{DIGTI}");
        assert_refused(calc, "specs/calc.y", "'(' expr ')'", "'(' epxr ')'", "epxr");
        assert_refused(calc, "specs/calc.y", "{ -$2 }", "{ -$7 }", "$7");
        assert_eq!(evaluate(calc, "-(1 + 2)"), "-3");
    });
}

/// Puts `statement` before an action's value in each spec, and expects `message` at its place.
fn assert_reported_in_place(calc: &Consumer, statement: &str, culprit: &str, message: &str) {
    for (spec, old, column) in [("calc.l", "return Token", 16), ("calc.y", "-$2", 31)] {
        let path = format!("specs/{spec}");
        let new = format!("{statement} {old}");
        let line = calc.edit(&path, old, &new);
        let column = column + statement.find(culprit).unwrap();
        let log = calc.cargo(&["run", "--", "--x"]).stderr;
        assert!(log.contains(message), "{log}");
        assert!(log.contains(&format!("{spec}:{line}:{column}")), "{log}");
        assert!(!log.contains("...\n"), "the line is cut: {log}");
        calc.edit(&path, &new, old);
    }
}

#[test]
fn rustc_and_panics_point_at_the_spec() {
    with_calc("calc-faulty", "2024", |calc| {
        assert_reported_in_place(calc, "let _: u8 = true;", "true", "mismatched types");
        assert_reported_in_place(calc, "let idle = 0;", "idle", "unused variable: `idle`");
        assert_reported_in_place(calc, "assert_eq!(1, 2);", "assert", "panicked at");
    });
}
