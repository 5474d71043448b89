//! The flags, exit codes and JSON fields of the three commands, and the output that scripts read.

use std::{
    env, fs,
    path::Path,
    process::{Command, Stdio},
};

use serde_json::Value;
use tempfile::TempDir;

use crate::frozen;

/// Runs a command line in `folder`, checks its exit code and returns its standard output.
///
/// Words are separated by spaces, `~` is a space within a word, and `< FILE` is standard input.
#[track_caller]
fn run_in(folder: &Path, line: &str, exit_code: i32) -> String {
    let (words, input) = match line.split_once(" < ") {
        Some((words, file)) => (words, fs::File::open(folder.join(file)).unwrap().into()),
        None => (line, Stdio::null()),
    };
    let mut words = words.split(' ').map(|word| word.replace('~', " "));
    // Cargo names only a package's own commands to its tests. All lie above the test's folder.
    let name = words.next().unwrap() + env::consts::EXE_SUFFIX;
    let program = env::current_exe().unwrap().parent().unwrap().with_file_name(name);
    assert!(program.is_file(), "{} is missing: run `cargo build` first", program.display());

    let output = Command::new(program).args(words).current_dir(folder).stdin(input).output();
    let output = output.unwrap();
    let stderr = String::from_utf8_lossy(&output.stderr);
    assert_eq!(output.status.code(), Some(exit_code), "{line}\n{stderr}");
    String::from_utf8(output.stdout).unwrap()
}

/// Each case is a command line, its exit code, and a part of its standard output.
fn check(folder: &str, cases: &[(&str, i32, &str)]) {
    for &(line, exit_code, part) in cases {
        let output = run_in(&frozen(folder), line, exit_code);
        assert!(output.contains(part), "`{line}` did not print {part:?} but:\n{output}");
    }
}

#[test]
fn all_commands() {
    for name in ["lexgen", "yaccgen", "bpsc"] {
        for flag in ["--help", "-h", "--version", "-V", "check --help", "check --version"] {
            check("", &[(&format!("{name} {flag}"), 0, name)]);
        }
        for shell in ["bash", "zsh", "fish", "elvish", "powershell"] {
            check("", &[(&format!("{name} completions {shell}"), 0, "check")]);
        }
        for wrong in ["--no-such-flag", "check"] {
            run_in(&frozen(""), &format!("{name} {wrong}"), 2);
        }
    }
}

#[test]
fn lexgen() {
    let matches = "1\t0\t2\t\"to\"\n2\t2\t3\t\" \"\n0\t3\t5\t\"é\"\n0\t5\t6\t\"?\"\n";
    assert_eq!(run_in(&frozen("reports"), "lexgen scan words.l - < input.txt", 0), matches);
    let cases = [
        ("lexgen scan words.l input.txt --start QUOTED", 0, "4\t3\t5\t\"é\"\n"),
        ("lexgen scan words.l input.txt --bytes", 0, "0\t4\t5\t"),
        ("lexgen scan words.l input.txt --start ABSENT", 1, ""),
        ("lexgen check words.l", 0, "rules: 4\nstates: 13\n"),
        ("lexgen check - < words.l", 0, "rules: 4\n"),
        ("lexgen check broken.l", 1, ""),
        ("lexgen check absent.l", 1, ""),
        ("lexgen report words.l --format text", 0, "[a-z]+"),
        ("lexgen report words.l --format dot", 0, "digraph"),
        ("lexgen generate ../specs/calc.l -o -", 0, "pub struct ReadScanner"),
        ("lexgen generate broken.l", 1, ""),
    ];
    check("reports", &cases);
}

#[test]
fn yaccgen() {
    let counts = "rules: 3\nstates: 7\nshift/reduce conflicts: 3\nreduce/reduce conflicts: 0\n";
    let cases = [
        ("yaccgen check ops.y --format text", 0, counts),
        ("yaccgen check - < ops.y", 0, counts),
        ("yaccgen check broken.y", 1, ""),
        ("yaccgen check absent.y", 1, ""),
        ("yaccgen trace sums.y --tokens NUM~'+'~NUM --tree", 0, "\naccepted: 2 1\n"),
        ("yaccgen trace sums.y --tokens NUM~NUM", 1, "\nrejected: "),
        ("yaccgen trace lists.y --tokens a --start items --algorithm ll1", 0, "accepted: 3 1 4\n"),
        ("yaccgen report ops.y --format text --closure", 0, "state 6"),
        ("yaccgen report ops.y --format dot", 0, "digraph"),
        ("yaccgen report ops.y --format html", 0, "</html>"),
        ("yaccgen report sums.y --algorithm ll1 --format dot", 2, ""),
        ("yaccgen generate ../specs/calc.y", 0, "pub fn parse_recovering"),
        ("yaccgen generate broken.y", 1, ""),
    ];
    check("reports", &cases);
    for name in ["lr0", "slr", "lalr", "ielr", "canonical-lr", "ll1"] {
        let line = format!("yaccgen check sums.y --algorithm {name}");
        check("reports", &[(&line, 0, &format!("algorithm: {name}\nrules: 2\n"))]);
    }
}

#[test]
fn bpsc() {
    let list = "List = -> (key: 2, next: -> (key: 3, next: -> (key: 5, next: -> (key: 8, \
        next: nil))))\nMean = 4.5\n";
    let cases = [
        ("bpsc run factorial.bps 5 --jumping --machine am", 0, "N = 120\n"),
        ("bpsc run - 5 --machine zpp < factorial.bps", 0, "N = 120\n"),
        ("bpsc run factorial.am 1 --trace", 0, "1\t-\t0:0:0:1\n17\t-\t4:3:2:0:0:0:0:1\n"),
        ("bpsc run factorial.zpp 1 --trace", 0, "1\t0\t0\t0\t0:0:0:1\n2\t-1\t0\t0\t0:0:0:0:1\n"),
        ("bpsc run list.bps", 0, list),
        ("bpsc run list.am", 0, list),
        ("bpsc build factorial.bps --jumping --machine zpp", 0, "in/out N;\n1: PUSH FP\n"),
        ("bpsc check list.bps", 0, ""),
        ("bpsc check ../reports/input.txt", 1, ""),
        ("bpsc check absent.bps", 2, ""),
        ("bpsc run factorial.bps", 2, ""),
        ("bpsc run factorial.bps 30", 3, ""),
        ("bpsc run factorial.bps 5 --max-steps 10", 3, ""),
        ("bpsc run factorial.bps 20 --max-memory 100", 3, ""),
        ("bpsc run factorial.bps 5 --max-memory 1K", 0, "N = 120\n"),
    ];
    check("programs", &cases);
}

#[test]
fn output_files_hold_what_is_otherwise_printed() {
    let folder = TempDir::new().unwrap();
    for (command, file) in [
        ("lexgen generate", "specs/calc.l"),
        ("yaccgen generate", "specs/calc.y"),
        ("bpsc build", "programs/list.bps"),
    ] {
        fs::copy(frozen(file), folder.path().join("in")).unwrap();
        let printed = run_in(folder.path(), &format!("{command} in"), 0);
        for flag in ["-o", "--output"] {
            fs::write(folder.path().join("out"), "old").unwrap();
            assert_eq!(run_in(folder.path(), &format!("{command} in {flag} out"), 0), "");
            assert_eq!(fs::read_to_string(folder.path().join("out")).unwrap(), printed);
        }
    }
}

/// Checks that `new` has all that `old` has. Objects may gain fields, and prose may be reworded.
fn assert_keeps(old: &Value, new: &Value, path: &str) {
    match (old, new) {
        (Value::Object(old), Value::Object(new)) => {
            for (key, old) in old {
                let path = format!("{path}.{key}");
                let new = new.get(key).unwrap_or_else(|| panic!("{path} is gone"));
                let is_prose = matches!(key.as_str(), "message" | "reason");
                if !(is_prose && old.is_string() && new.is_string()) {
                    assert_keeps(old, new, &path);
                }
            }
        }
        (Value::Array(old), Value::Array(new)) if old.len() == new.len() => {
            for (index, (old, new)) in old.iter().zip(new).enumerate() {
                assert_keeps(old, new, &format!("{path}[{index}]"));
            }
        }
        _ => assert_eq!(new, old, "{path}"),
    }
}

#[test]
fn json_keeps_its_fields() {
    for (arguments, exit_code, stored) in [
        ("check ops.y", 0, "ops.check.json"),
        ("check broken.y", 1, "broken.check.json"),
        ("check sums.y --algorithm ll1", 0, "sums.ll1-check.json"),
        ("report ops.y --closure", 0, "ops.report.json"),
        ("report sums.y --algorithm ll1", 0, "sums.ll1.json"),
    ] {
        let folder = frozen("reports");
        let old = fs::read_to_string(folder.join(stored)).unwrap();
        let new = run_in(&folder, &format!("yaccgen {arguments} --format json"), exit_code);
        assert_keeps(&old.parse().unwrap(), &new.parse().unwrap(), stored);
    }
}
