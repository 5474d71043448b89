//! Graphviz refuses a string of 16 KB, so long patterns, names and rules are shortened in DOT.

use std::{fs, io::ErrorKind, process::Command};

use crate::{Folder, LEXGEN, YACCGEN};

const GRAPHVIZ_LIMIT: usize = 16_384;

/// The DOT of `spec`, which Graphviz has also drawn if it is installed.
fn drawing(command: &'static str, spec: &str) -> String {
    let folder = Folder::new(command, spec);
    let dot = folder.run("report spec --format dot", 0).stdout;
    assert!(dot.lines().all(|line| line.len() < GRAPHVIZ_LIMIT));
    fs::write(folder.path("graph"), &dot).unwrap();
    match Command::new("dot").arg("-Tsvg").arg(folder.path("graph")).output() {
        Ok(drawn) => assert!(drawn.status.success(), "{}", String::from_utf8_lossy(&drawn.stderr)),
        Err(cause) => assert_eq!(cause.kind(), ErrorKind::NotFound),
    }
    dot
}

#[test]
fn a_long_pattern_or_condition_keeps_its_start() {
    let pattern = "a&".repeat(10_000);
    let name = "N".repeat(20_000);
    let dot = drawing(LEXGEN, &format!("%s {name}\n%%\n[{pattern}] ;\n"));
    assert!(dot.contains("rule 1: [a&amp;a") && dot.contains("NNN…"));
}

#[test]
fn an_item_with_long_symbols_keeps_its_dot() {
    let name = "n".repeat(20_000);
    let literal = format!("\"{}\"", "&é".repeat(10_000));
    let rules = format!("{name} : {name} {literal} {name} | 'x' ;");
    for declarations in [String::new(), format!("%left {literal}")] {
        let dot = drawing(YACCGEN, &format!("{declarations}\n%%\n{rules}\n"));
        assert!(dot.contains("nnn • &quot;&amp;é") && dot.contains("é&quot; • nnn"));
    }
}
