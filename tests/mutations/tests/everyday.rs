//! Floors for the recovery from everyday mistakes. The `mistakes` command shows the failing cases.

use flm_test_mutations::everyday::{Kind, LANGUAGES, Mode, Score, cases};

const CASES_PER_KIND: usize = 60;

fn recovers(extension: &str, files: &[&str]) {
    let language = LANGUAGES.iter().find(|it| it.extension == extension).unwrap();
    assert!(files.iter().all(|text| (language.accepts)(text)));
    let cases = cases(language, files, CASES_PER_KIND, 1);
    assert!(cases.len() >= (Kind::ALL.len() - 1) * CASES_PER_KIND);
    for mode in [Mode::Actions, Mode::Tree] {
        let originals: Vec<_> = files.iter().map(|text| (language.parse)(text, mode)).collect();
        let mut score = Score::default();
        for case in &cases {
            score.count(&(language.parse)(&case.text, mode), &originals[case.file]);
        }
        let figures = format!("{mode:?}\n{}\n{score}", Score::HEADING);
        assert!(score.one_error.percent() >= 97.0, "{figures}");
        assert!(score.value.percent() >= 100.0, "{figures}");
        assert!(score.original.percent() >= 80.0, "{figures}");
        assert!(score.median_length() <= 80, "{figures}");
    }
}

#[test]
fn lua() {
    recovers("lua", &[include_str!("../samples/queue.lua")]);
}

#[test]
fn json() {
    let files = [
        include_str!("../samples/manifest.json"),
        include_str!("../samples/map.json"),
        include_str!("../samples/orders.json"),
    ];
    recovers("json", &files);
}

#[test]
fn bps() {
    let files = [
        include_str!("../../../bpsc/programs/list.bps"),
        include_str!("../../../bpsc/programs/numbers.bps"),
        include_str!("../../../bpsc/programs/queens.bps"),
        include_str!("../../../bpsc/programs/quicksort.bps"),
    ];
    recovers("bps", &files);
}

#[test]
fn protocol_buffers() {
    recovers("proto", &[include_str!("../samples/library.proto")]);
}

/// Without this, a comparison that found all trees equal would pass the floors.
#[test]
fn values_differ_exactly_if_trees_do() {
    let lua = &LANGUAGES[0];
    for mode in [Mode::Actions, Mode::Tree] {
        let value = |text| (lua.parse)(text, mode).value;
        let original = value("do f(a, b) end g()");
        assert_eq!(original, value("do -- first\n f(a,b)\nend\ng()"));
        for other in ["do f(a, b) g() end", "do f(a, c) end g()", "do f(a or b) end g()"] {
            assert_ne!(original, value(other), "{other}");
        }
    }
}
