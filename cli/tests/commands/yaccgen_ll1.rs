//! `--algorithm ll1`.

use serde_json::json;

use crate::{Folder, Printed, YACCGEN};

const DANGLING_ELSE: &str = "%token i e a\n%%\ns : i s rest | a ;\nrest : | e s ;\n";

#[track_caller]
fn trace(spec: &str, tokens: &str, status: i32) -> Printed {
    let folder = Folder::new(YACCGEN, spec);
    let mut command = folder.command("trace spec --algorithm ll1 --tokens");
    Printed::by(command.arg(tokens), status)
}

#[test]
fn check_warns_of_its_own_conflicts_and_not_those_of_lr() {
    let folder = Folder::new(YACCGEN, DANGLING_ELSE);
    let printed = folder.run("check spec --algorithm ll1", 0);
    assert_eq!(printed.stdout, "algorithm: ll1\nrules: 4\nLL(1) conflicts: 1\n");
    for part in ["spec:4:10", "here e can follow `rest`", "takes `rest: e s`", "help: "] {
        assert!(printed.stderr.contains(part), "{part} in {}", printed.stderr);
    }
    let message =
        "LL(1) conflict: FIRST/FOLLOW clash: `rest` can begin with e, or be empty before it";
    let mut json = folder.run("check spec --algorithm ll1 --format json", 0).json();
    let warnings = json.as_object_mut().unwrap().remove("diagnostics").unwrap();
    let counts = json!({
        "algorithm": "ll1", "rules": 4, "states": 0, "shift_reduce": 0, "reduce_reduce": 0,
        "ll1_conflicts": 1, "actions": "c"
    });
    assert_eq!(json, counts);
    let [warning] = &warnings.as_array().unwrap()[..] else { panic!("{warnings}") };
    let fields = ["severity", "message", "line", "column"].map(|field| &warning[field]);
    assert_eq!(json!(fields), json!(["warning", message, 4, 10]));
}

#[test]
fn a_left_recursion_has_one_warning_and_those_of_the_grammar_stay() {
    let spec = "%token a\n%%\ns : t a | a ;\nt : s a | a ;\nunused : a ;\n";
    let printed = Folder::new(YACCGEN, spec).run("check spec --algorithm ll1", 0);
    assert_eq!(printed.stderr.matches("left recursion").count(), 1);
    assert!(printed.stderr.contains("unused"), "{}", printed.stderr);
}

#[test]
fn report_has_the_lookahead_sets_and_the_table() {
    let folder = Folder::new(YACCGEN, DANGLING_ELSE);
    let text = folder.run("report spec --algorithm ll1", 0).stdout;
    let expected = "
lookahead sets
  1 s: i s rest   [i]
  2 s: a          [a]
  3 rest: %empty  [$end e]
  4 rest: e s     [e]

prediction table
        $end  i  e    a
  s           1       2
  rest  3        4/3
";
    assert!(text.ends_with(expected), "{text}");
    assert!(text.contains("  rest: FIRST/FOLLOW clash on e: predict 4 or 3\n"));
    let json = folder.run("report spec --algorithm ll1 --format json", 0).json();
    assert_eq!(
        json["ll1"]["table"][1],
        json!({"nonterminal": "rest", "cells": [
            {"token": "$end", "rules": [3]}, {"token": "e", "rules": [4, 3]}
        ]})
    );
}

#[test]
fn an_else_goes_to_the_nearest_if() {
    let printed = trace(DANGLING_ELSE, "i i a e a", 0);
    assert_eq!(printed.last_line(), "accepted: 1 1 2 4 2 3");
}

#[test]
fn each_step_has_a_line() {
    let expected = "\
stack             input  action
s $end         i e $end  predict 1 (s: i s rest)
i s rest $end  i e $end  match i
s rest $end      e $end  error
rejected: unexpected e at token 2; expected i, a
";
    assert_eq!(trace(DANGLING_ELSE, "i e", 1).stdout, expected);
}

#[test]
fn left_recursion_ends_the_trace() {
    for rules in ["s : s a | a ;", "s : t a | a ; t : s ;", "s : n s a | a ; n : ;", "s : s | a ;"]
    {
        assert_eq!(
            trace(&format!("%token a\n%%\n{rules}"), "a a", 1).last_line(),
            "rejected: left recursion: the parser would predict `s` for ever without reading"
        );
    }
    let twice_empty = trace("%%\ns : n n ; n : ;", "", 0);
    assert_eq!(twice_empty.last_line(), "accepted: 1 2 2");
}

#[test]
fn what_needs_lr_states_is_refused() {
    let folder = Folder::new(YACCGEN, DANGLING_ELSE);
    for flag in ["--format dot", "--closure"] {
        let printed = folder.run(&format!("report spec --algorithm ll1 {flag}"), 2);
        assert!(printed.stderr.contains(flag), "{}", printed.stderr);
    }
    folder.run("generate spec --algorithm ll1", 2);
    let folder = Folder::new(YACCGEN, &format!("%define lr.type ll1\n{DANGLING_ELSE}"));
    assert!(folder.run("generate spec", 1).stderr.contains("lr.type"));
}

#[test]
fn no_lr_parser_is_built_so_its_errors_do_not_count() {
    let folder = Folder::new(YACCGEN, "%expect 3\n%%\ns : 'a' s | 'b' ;\n");
    folder.run("check spec", 1);
    assert_eq!(folder.run("check spec --algorithm ll1", 0).last_line(), "LL(1) conflicts: 0");
}
