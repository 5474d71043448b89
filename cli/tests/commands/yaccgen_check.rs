//! `yaccgen check`.

use serde_json::json;

use crate::{Folder, YACCGEN};

const DANGLING_ELSE: &str = "%token i e a\n%%\ns : i s e s | i s | a ;\n";

#[test]
fn a_conflict_is_a_warning_unless_expect_disagrees() {
    let printed = Folder::new(YACCGEN, DANGLING_ELSE).run("check spec", 0);
    let expected = "algorithm: lalr\nrules: 3\nstates: 7\n\
        shift/reduce conflicts: 1\nreduce/reduce conflicts: 0\n";
    assert_eq!(printed.stdout, expected);
    assert!(printed.stderr.contains("warning: shift/reduce conflict"));
    let expecting = |count| Folder::new(YACCGEN, &format!("%expect {count}\n{DANGLING_ELSE}"));
    assert_eq!(expecting(1).run("check spec", 0).stderr, "");
    assert!(expecting(2).run("check spec", 1).stderr.contains("error"));
}

#[test]
fn the_flag_overrides_the_specs_algorithm() {
    let spec = format!("%define lr.type canonical-lr\n{DANGLING_ELSE}");
    let folder = Folder::new(YACCGEN, &spec);
    let states = |flags| folder.run(flags, 0).json()["states"].clone();
    assert_eq!(states("check spec --format json"), 12);
    assert_eq!(states("check spec --format json --algorithm lalr"), 7);
    let usage = folder.run("check spec --algorithm glr", 2).stderr;
    assert!(usage.contains("canonical-lr"), "{usage}");
}

#[test]
fn json_locates_errors() {
    let printed = Folder::new(YACCGEN, "%%\ns : t ;\n").run("check spec --format json", 1);
    let json = printed.json();
    let error = &json["diagnostics"][0];
    assert_eq!(json!([error["severity"], error["line"], error["column"]]), json!(["error", 2, 5]));
    assert!(printed.stderr.contains(error["message"].as_str().unwrap()));
    assert_eq!(json.get("states"), None);
}

#[test]
fn actions_may_be_c() {
    let spec = "%{\n#include <stdio.h>\n%}\n%union { int n; }\n%token <n> NUM\n%%\n\
        s : NUM { printf(\"%d}\", $1); putchar('}'); } ;\n%%\nint main(void) { return yyparse(); }";
    let folder = Folder::new(YACCGEN, spec);
    assert_eq!(folder.run("check spec --format json", 0).json()["rules"], 1);
    let traced = folder.run("trace spec --tokens NUM", 0);
    assert_eq!(traced.last_line(), "accepted: 1");
    assert!(folder.run("report spec", 0).stdout.contains("s: NUM •"));
}
