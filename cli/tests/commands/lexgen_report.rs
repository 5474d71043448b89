//! `lexgen report`.

use crate::{Folder, LEXGEN};

#[test]
fn text_lists_rules_starts_and_states() {
    let folder = Folder::new(LEXGEN, "%%\n[a-z_][0-9\\-]* ;\n");
    let expected = r"rule 1: [a-z_][0-9\-]*

start INITIAL: state 0

state 0
  [_a-z] -> 1

state 1 accepts rule 1: [a-z_][0-9\-]*
  [\-0-9] -> 1
";
    assert_eq!(folder.run("report spec --format text", 0).stdout, expected);
    assert_eq!(folder.run("report spec", 0).stdout, expected);
    folder.run("report spec --format png", 2);
}

#[test]
fn the_start_of_a_line_is_shown_where_it_matters() {
    let folder = Folder::new(LEXGEN, "%x S\n%%\n^a ;\n<S>b ;\n");
    let report = folder.run("report spec", 0).stdout;
    assert!(report.contains("start INITIAL ^:") && !report.contains("start S ^:"));
}

#[test]
fn patterns_stay_text_in_dot() {
    let folder = Folder::new(LEXGEN, "%%\n[\"\\\\]|\"&\"{1} ;\n");
    let expected = r#"digraph scanner {
  rankdir=LR;
  node [shape=circle];
  start0 [shape=plaintext, label="INITIAL"];
  start0 -> 0;
  0 -> 1 [label="[\"&amp;\\\\]"];
  1 [shape=box, peripheries=2, label="1\nrule 1: [\"\\\\]|\"&amp;\"{1}"];
}
"#;
    assert_eq!(folder.run("report spec --format dot", 0).stdout, expected);
}
