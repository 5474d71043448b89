//! `check --format json`, which both commands have.

use serde_json::{Value, json};

use crate::{Folder, LEXGEN, YACCGEN};

/// The part of `spec` that a diagnostic or a label points at.
fn marked<'a>(spec: &'a str, owner: &Value) -> &'a str {
    let [start, end] = ["start", "end"].map(|field| owner["span"][field].as_u64().unwrap());
    &spec[start as usize..end as usize]
}

#[test]
fn one_run_reports_three_independent_faults() {
    let spec = include_str!("../faults/three_faults.y");
    let json = Folder::new(YACCGEN, spec).run("check spec --format json", 1).json();
    let errors = json["diagnostics"].as_array().unwrap();
    let found = errors.iter().map(|it| json!([marked(spec, it), it["line"], it["column"]]));
    assert_eq!(Value::from_iter(found), json!([["missing", 4, 7], ["@", 4, 15], [":", 5, 5]]));
}

#[test]
fn spans_count_the_bytes_of_the_saved_file() {
    for (command, spec, fault) in [
        (YACCGEN, "\u{feff}/* é */\r\n%%\r\ns : missing ;\r\n", "missing"),
        (LEXGEN, "\u{feff}/* é */\r\n%%\r\n<MISSING>a ;\r\n", "MISSING"),
    ] {
        let json = Folder::new(command, spec).run("check spec --format json", 1).json();
        let error = &json["diagnostics"][0];
        assert_eq!(marked(spec, error), fault);
        assert_eq!(error["labels"][0]["span"], error["span"]);
        assert_eq!(json.get("rules"), None);
    }
}

#[test]
fn a_warning_has_its_labels_notes_and_help() {
    let spec = "%%\ns : 'a' 'b' | 'a' 'c' ;\n";
    let printed = Folder::new(YACCGEN, spec).run("check spec --format json --algorithm ll1", 0);
    let warning = &printed.json()["diagnostics"][0];
    let labels = warning["labels"].as_array().unwrap();
    let places = labels.iter().map(|it| json!([marked(spec, it), it["line"], it["column"]]));
    assert_eq!(Value::from_iter(places), json!([["'a' 'b'", 2, 5], ["'a' 'c'", 2, 15]]));
    for text in [&labels[0]["text"], &warning["notes"][0], &warning["help"][0]] {
        let text = text.as_str().unwrap();
        assert!(!text.is_empty() && printed.stderr.contains(text), "{text}");
    }
}

#[test]
fn a_scanner_has_its_counts_and_what_each_condition_misses() {
    let folder = Folder::new(LEXGEN, "%option bytes\n%x S\n%%\n.|\\n ;\n<S>[^*] ;\n");
    let json = folder.run("check spec --format json", 0).json();
    assert_eq!(json!([json["rules"], json["states"]]), json!([2, 4]));
    let expected = json!([
        {"name": "INITIAL", "unmatched": null},
        {"name": "S", "unmatched": {"bytes": b"*", "only_within_line": false}},
    ]);
    assert_eq!(json["conditions"], expected);
}

#[test]
fn a_file_that_cannot_be_read_is_an_error_without_a_place() {
    for command in [LEXGEN, YACCGEN] {
        let json = Folder::new(command, "").run("check absent --format json", 1).json();
        let error = &json["diagnostics"][0];
        assert_eq!(json!([error["severity"], error["span"]]), json!(["error", null]));
    }
}
