//! The commands against bison 3.8.2's answers, which yaccgen's tests keep in `expected.jsonl`.

use std::{fs, path::Path};

use serde_json::Value;

use crate::{Folder, Printed, YACCGEN, yaccgen_classes::verdict};

const GRAMMARS: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/../yaccgen/tests/grammars");

fn cases() -> Vec<(Value, Folder)> {
    let read = |name: &str| fs::read_to_string(Path::new(GRAMMARS).join(name)).unwrap();
    let case = |line: &str| {
        let case: Value = line.parse().unwrap();
        let folder = Folder::new(YACCGEN, &read(case["grammar"].as_str().unwrap()));
        (case, folder)
    };
    let cases: Vec<_> = read("expected.jsonl").lines().map(case).collect();
    assert!(!cases.is_empty());
    cases
}

fn counts(folder: &Folder, algorithm: &str) -> Value {
    let arguments = format!("check spec --format json --algorithm {algorithm}");
    folder.run(&arguments, 0).json()
}

#[test]
fn check_counts_as_bison_does() {
    for (case, folder) in cases() {
        let counts = counts(&folder, case["algorithm"].as_str().unwrap());
        for key in ["algorithm", "states", "shift_reduce", "reduce_reduce"] {
            assert_eq!(counts[key], case[key], "{key} of {case}");
        }
    }
}

#[test]
fn a_grammar_has_no_conflicts_just_in_its_lr_classes() {
    for (case, folder) in cases() {
        for class in ["lr0", "slr"] {
            if let Some(is_member) = case["classes"][class].as_bool() {
                let counts = counts(&folder, class);
                let is_clean = counts["shift_reduce"] == 0 && counts["reduce_reduce"] == 0;
                assert_eq!(is_clean, is_member, "{class} of {case}");
            }
        }
    }
}

#[test]
fn report_tells_the_classes() {
    let mut checked = 0;
    for (case, folder) in cases() {
        let Some(classes) = case["classes"].as_object() else {
            continue;
        };
        let report = folder.run("report spec --format json", 0).json();
        for (class, is_member) in classes {
            assert_eq!(verdict(&report, class)["member"], *is_member, "{class} of {case}");
            checked += 1;
        }
    }
    assert!(checked > 0);
}

#[test]
fn the_top_down_trace_gives_the_leftmost_derivation() {
    let (_, folder) = cases().into_iter().find(|(case, _)| case["grammar"] == "expr_ll.y").unwrap();
    let mut command = folder.command("trace spec --algorithm ll1 --tokens");
    let printed = Printed::by(command.arg("'(' a '*' a ')'"), 0);
    assert_eq!(printed.last_line(), "accepted: 1 4 7 1 4 8 5 8 6 3 6 3");
}

#[test]
fn trace_reduces_as_bison_does() {
    for (case, folder) in cases() {
        for run in case["runs"].as_array().unwrap() {
            let mut command = folder.command("trace spec --algorithm");
            command.arg(case["algorithm"].as_str().unwrap());
            command.args(["--tokens", run["tokens"].as_str().unwrap()]);
            if let Some(rules) = run["reductions"].as_array() {
                let rules: Vec<_> = rules.iter().map(Value::to_string).collect();
                let expected = format!("accepted: {}", rules.join(" "));
                assert_eq!(Printed::by(&mut command, 0).last_line(), expected, "{case}");
            } else {
                let printed = Printed::by(&mut command, 1);
                assert!(printed.last_line().starts_with("rejected"), "{case}");
            }
        }
    }
}
