//! The workbench gives the worked examples their known verdicts and intermediate results.

use flm_gencore::{SourceFile, code::Language};
use flm_workbench::{report::View, subject::Subject, trace::Trace};
use serde_json::{Value, json};

fn subject(number: usize) -> Subject {
    let path = format!("{}/specs/g{number}.y", env!("CARGO_MANIFEST_DIR"));
    let source = SourceFile::new("spec", &std::fs::read_to_string(path).unwrap());
    Subject::new(source, Language::Rust, None, yaccgen::Purpose::Inspect).unwrap()
}

fn report(number: usize) -> Value {
    serde_json::to_value(View::of(&subject(number))).unwrap()
}

fn symbol(number: usize, name: &str) -> Value {
    let all = report(number)["attributes"]["symbols"].take();
    all.as_array().unwrap().iter().find(|it| it["name"] == name).unwrap().clone()
}

#[test]
fn each_grammar_is_in_its_classes() {
    // The classes nest, so the narrowest of the six tells all.
    let narrowest = [0, 1, 1, 1, 2, 2, 2, 3, 4, 5, 6, 6, 2, 6, 1];
    let passes = [1, 1, 1, 1, 2, 2, 0, 2, 0, 0, 0, 0, 2, 0, 1];
    for (number, (class, passes)) in (1..).zip(narrowest.into_iter().zip(passes)) {
        let expected = json!({
            "s_attributed": class < 1, "l_attributed": class < 2, "ordered": class < 3,
            "partitioned": class < 4, "strongly_non_circular": class < 5, "non_circular": class < 6,
            "passes": (passes > 0).then_some(passes),
        });
        assert_eq!(report(number)["counts"]["attributes"], expected, "g{number}");
    }
}

#[test]
fn partitions_and_relations_are_the_known_ones() {
    let visit = |i: &[&str], s: &str| json!({"inherited": i, "synthesised": [s]});
    assert_eq!(symbol(6, "L")["partition"], json!([visit(&[], "l"), visit(&["p"], "v")]));
    assert_eq!(symbol(6, "L")["induced"], json!([["l", "v"], ["l", "p"], ["p", "v"]]));
    assert_eq!(symbol(6, "B")["partition"], json!([visit(&["p"], "v")]));
    assert_eq!(symbol(8, "A")["partition"], json!([visit(&["i"], "s"), visit(&["j"], "t")]));
    assert_eq!(symbol(9, "A")["merged"], json!([["i", "s"], ["j", "t"]]));
    assert_eq!(symbol(10, "A")["subtrees"], json!([[["i", "s"]], [["j", "t"]]]));
    assert_eq!(symbol(13, "D")["partition"], json!([visit(&[], "new"), visit(&["env"], "ok")]));
    let reason = &report(6)["attributes"]["classes"][1]["reason"];
    assert!(reason.as_str().unwrap().starts_with("`$3.l → $3.p`"));
}

#[test]
fn markers_stand_where_a_value_is_computed() {
    let markers = &report(2)["attributes"]["markers"];
    assert_eq!(markers["rules"][0]["text"], "S: M1 A M2 B");
    assert_eq!(markers["rules"][1]["text"], "A: 'a' M3 A");
    assert_eq!(markers["conflicts"], 0);
}

#[test]
fn a_trace_has_the_instances_or_their_cycle() {
    let mut out = Vec::new();
    let binary = subject(6);
    let trace = Trace::new(&binary, None, "'1' '1' '0' '1' '.' '0' '1'").unwrap();
    trace.write(&mut out, false).unwrap();
    assert!(String::from_utf8(out).unwrap().contains("\n31 attribute instances"));
    let has_cycle = |tokens| Trace::new(&subject(11), None, tokens).unwrap().has_cycle();
    assert_eq!(["'a'", "'b'", "'c'"].map(has_cycle), [false, false, true]);
}
