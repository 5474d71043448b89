//! Compares GLR parsers with those that the installed bison generates. Needs bison and gcc.

use std::{fs, path::Path, process::Command};

use test_glr::{MERGE, Outcome, Subject, subjects, texts};

/// bison's parser takes exponential time, and on hidden left recursion it never ends.
const SECONDS: &str = "0.5";

/// Each row makes other trees the heaviest. The weights are small, so that no product overflows.
const WEIGHTS: [&str; 3] = ["321123213", "132312121", "213231332"];

fn main() {
    // bison 3.8.2 may merge one reading twice, so a sum would differ. The heaviest reading does not.
    MERGE.set(u64::max);
    let (mut values, mut refusals, mut unfinished) = (0, 0, 0);
    let texts: Vec<String> = texts(6).map(|text| String::from_utf8(text).unwrap()).collect();
    for subject in subjects() {
        let folder = tempfile::tempdir().unwrap();
        let spec = build_peer(&subject, folder.path());
        for digits in WEIGHTS {
            let weights: Vec<u64> = digits.bytes().map(|digit| (digit - b'0').into()).collect();
            let mut peer = Command::new("timeout");
            peer.arg(SECONDS).arg(folder.path().join("peer")).arg(digits).args(&texts);
            let printed = String::from_utf8(peer.output().unwrap().stdout).unwrap();
            let answers =
                texts.iter().zip(printed.lines()).filter(|(_, it)| *it != "memory exhausted");
            unfinished += texts.len() - answers.clone().count();
            for (text, answer) in answers {
                match (subject.outcome(text.as_bytes(), &weights), answer.parse::<u64>()) {
                    // Where an ambiguity comes before a syntax error, either may be reported.
                    (Outcome::Ambiguous | Outcome::Rejected, Err(_)) => refusals += 1,
                    (Outcome::Value(ours), Ok(theirs)) if ours == theirs => values += 1,
                    (ours, _) => panic!(
                        "{text:?} gives {ours:?}, but {answer} with bison, at {digits} in\n{spec}"
                    ),
                }
            }
        }
    }
    println!(
        "bison agrees on {values} values and {refusals} errors, and does not finish {unfinished} inputs"
    );
    assert!(values > 1000, "too little was compared");
}

/// Builds the program `peer` in the folder, and returns its spec.
fn build_peer(subject: &Subject, folder: &Path) -> String {
    let rules = subject.grammar.spec("value", include_str!("driver.c"));
    let spec = format!(
        "%union {{ unsigned long long value; }}
%code {{
#include <stdio.h>
#define mul(one, other) ((one) * (other))
static unsigned long long weights[9];
static unsigned long long result, merge(YYSTYPE one, YYSTYPE other);
static int yylex(void);
static void yyerror(const char *message);
}}
{}",
        rules.replace("%start a\n%%", "%%\nstart : a { result = $1; } ;")
    );
    fs::write(folder.join("peer.y"), &spec).unwrap();
    for words in [&["bison", "-Wnone", "-opeer.c", "peer.y"][..], &["gcc", "-opeer", "peer.c"]] {
        let status = Command::new(words[0]).args(&words[1..]).current_dir(folder).status();
        assert!(status.unwrap().success(), "{} failed on\n{spec}", words[0]);
    }
    spec
}
