//! `lexgen scan`.

use std::fs::{self, File};

use crate::{Folder, LEXGEN, Printed};

fn folder(spec: &str, input: impl AsRef<[u8]>) -> Folder {
    let folder = Folder::new(LEXGEN, spec);
    fs::write(folder.path("input"), input).unwrap();
    folder
}

#[test]
fn each_match_is_a_line() {
    let spec = "%token-type u8\n%%\nif { panic!() }\n[a-z]+ ;\n[\\t\\n\"']+ ;\n";
    let folder = folder(spec, "if\t\"'\niffé");
    let expected = "1\t0\t2\t\"if\"\n3\t2\t6\t\"\\t\\\"'\\n\"\n2\t6\t9\t\"iff\"\n0\t9\t11\t\"é\"\n";
    assert_eq!(folder.run("scan spec input", 0).stdout, expected);
    for (arguments, piped) in [("scan spec -", "input"), ("scan - input", "spec")] {
        let piped = File::open(folder.path(piped)).unwrap();
        let printed = Printed::by(folder.command(arguments).stdin(piped), 0);
        assert_eq!(printed.stdout, expected);
    }
    let refusal = folder.run("scan - -", 2).stderr;
    assert!(refusal.contains("cannot both be standard input"));
    assert!(refusal.contains("Usage: lexgen scan"));
}

#[test]
fn end_of_input_rules_have_numbers_and_context_is_handed_back() {
    let folder = folder("%%\n<<EOF>> ;\na/b { return f('}'); }\nb ECHO;\n", "ab");
    let expected = "2\t0\t1\t\"a\"\n3\t1\t2\t\"b\"\n";
    assert_eq!(folder.run("scan spec input", 0).stdout, expected);
}

#[test]
fn start_chooses_the_condition() {
    let folder = folder("%x STRING\n%%\na ;\n<STRING>a ;\n", "a");
    let printed = folder.run("scan spec input --start STRING", 0);
    assert_eq!(printed.stdout, "2\t0\t1\t\"a\"\n");
    let misspelt = folder.run("scan spec input --start STRNG", 1);
    assert!(misspelt.stderr.contains("did you mean `STRING`?"));
}

#[test]
fn only_byte_mode_takes_any_input() {
    let folder = folder("%token-type u8\n%%\n.. ;\n", b"\xc3\xa9\n\xff");
    let refused = folder.run("scan spec input", 1);
    assert!(refused.stderr.contains("not UTF-8 at line 2, offset 3"));
    let expected = "1\t0\t2\t\"\\xc3\\xa9\"\n0\t2\t3\t\"\\n\"\n0\t3\t4\t\"\\xff\"\n";
    assert_eq!(folder.run("scan spec input --bytes", 0).stdout, expected);
}

#[test]
fn a_missing_input_is_named() {
    let printed = folder("%%\na ;\n", "").run("scan spec absent", 1);
    assert!(printed.stderr.contains("cannot read absent"));
}
