//! Each file in `faults/` ends in the run-time error in the snapshot beside it.
//!
//! A file's first line is a comment with the arguments of its run.

use std::{fs, path::Path};

use bpsc::{Conditions, Style};
use runtime::Limits;

use crate::command::Folder;
use crate::values;

#[test]
fn run_time_errors_match_their_snapshots() {
    let folder = Path::new(env!("CARGO_MANIFEST_DIR")).join("bpsc/tests/faults");
    let mut cases = 0;
    for entry in fs::read_dir(&folder).unwrap() {
        let file = entry.unwrap().file_name().into_string().unwrap();
        let Some((case, "bps" | "am" | "zpp")) = file.rsplit_once('.') else {
            continue;
        };
        let source = fs::read_to_string(folder.join(&file)).unwrap();
        let (args, _) = source["(* run".len()..].split_once("*)").unwrap();
        let text = Folder::with_file(&file, &source).faults(&format!("run {file} {args}"));
        insta::with_settings!({snapshot_path => &folder, prepend_module_to_snapshot => false, omit_expression => true}, {
            insta::assert_snapshot!(case, text);
        });
        cases += 1;
    }
    assert!(cases > 0);
}

#[test]
fn calls_are_placed_whatever_ends_the_lines() {
    for end in ["\n", "\r\n", "\r"] {
        let source = ["in/out X;", "proc P; X := 1 / X;", "(* é *) P()."].join(end);
        let (code, map) = bpsc::check(&source).unwrap().to_am_mapped(Conditions::Strict);
        let error = code.run(&values(&[0]), Limits::default()).unwrap_err();
        let text = map.render_fault(&error, "p.bps", &source, Style::Plain);
        assert!(text.contains("--> p.bps:2:14"), "{text}");
        assert!(text.ends_with("the main block at p.bps:3:9\n"), "{text}");
    }
}

#[test]
fn the_default_limit_ends_an_endless_recursion() {
    // Large frames reach the limit in few steps, which an unoptimised build needs.
    let names: Vec<_> = (0..200).map(|index| format!("V{index}")).collect();
    let folder = Folder::with(format!("in/out X; proc P; var {}; P(); P().", names.join(",")));
    for machine in ["am", "zpp"] {
        let text = folder.faults(&format!("run --machine {machine} p.bps 0"));
        assert!(text.contains("out of memory") && text.contains("times)"));
        assert!(text.lines().count() < 12, "{text}");
    }
}

#[test]
fn the_default_limit_allows_a_depth_of_a_million() {
    let folder = Folder::with("in/out N; proc P(n); if n > 0 then P(n - 1) else N := 0; P(N).");
    for machine in ["am", "zpp"] {
        folder.prints(&format!("run --machine {machine} p.bps 1000000"), "N = 0\n");
    }
}
