//! `lexgen check`.

use std::fs::File;

use crate::{Folder, LEXGEN, Printed};

/// The lines after the counts.
fn coverage(spec: &str) -> Vec<String> {
    let printed = Folder::new(LEXGEN, spec).run("check spec", 0).stdout;
    printed.lines().skip(2).map(String::from).collect()
}

#[test]
fn counts_are_those_of_the_minimal_automaton() {
    // The textbook's automaton for this pattern has four states.
    let folder = Folder::new(LEXGEN, "%%\n(a|b)*abb ;\n");
    let expected = "rules: 1\nstates: 4\nINITIAL: no rule matches \"!\"\n";
    let Printed { stdout, stderr } = folder.run("check spec", 0);
    assert_eq!((&*stdout, &*stderr), (expected, ""));
    let spec = File::open(folder.path("spec")).unwrap();
    let piped = Printed::by(folder.command("check -").stdin(spec), 0);
    assert_eq!(piped.stdout, expected);
}

#[test]
fn unmatched_input_is_a_whole_character() {
    for (spec, expected) in [
        ("%%\n.|\\n ;", "every input is matched"),
        ("%%\n. ;", r#"no rule matches "\n""#),
        ("%%\n[^€] ;", r#"no rule matches "€""#),
        ("%%\n[^😀] ;\n😀x ;", r#"no rule matches "😀""#),
        ("%option bytes\n%%\n[^\\xfe] ;", r#"no rule matches "\xfe""#),
        ("%%\n[^#] ;\n^# ;", "no rule matches \"#\" after the start of a line"),
    ] {
        let spec = format!("%token-type u8\n{spec}");
        assert_eq!(coverage(&spec), [&format!("INITIAL: {expected}"), "back end: code"]);
    }
}

#[test]
fn each_start_condition_has_its_line() {
    assert_eq!(
        coverage("%x S\n%%\n.|\\n ;\n<S>[^*] ;\n"),
        ["INITIAL: every input is matched", "S: no rule matches \"*\""]
    );
}

#[test]
fn actions_may_be_in_c() {
    let spec = "%{\n#include <stdio.h>\n%}\n%x S\n%%\na { BEGIN(S); putchar('}'); REJECT; }\n\
        a ECHO;\n<S>b ;\n%%\nint main(void) { return yylex(); }\n";
    let Printed { stdout, stderr } = Folder::new(LEXGEN, spec).run("check spec", 0);
    assert!(stdout.starts_with("rules: 3\n"), "{stdout}");
    assert!(stderr.starts_with("note: ") && stderr.lines().count() == 1, "{stderr}");
}

#[test]
fn warnings_pass_and_errors_fail() {
    let warned = Folder::new(LEXGEN, "%%\n[a-z]+ ;\nif ;\n").run("check spec", 0);
    assert!(warned.stderr.contains("never win") && warned.stderr.contains("spec:3:1"));
    let failed = Folder::new(LEXGEN, "%%\n(a ;\n").run("check spec", 1);
    assert!(failed.stderr.contains("spec:2:1") && failed.stdout.is_empty());
}

#[test]
fn an_exploding_rule_is_named_if_a_table_is_demanded() {
    let folder = Folder::new(LEXGEN, "%option backend=table\n%%\nx ;\n(a|b)*a(a|b){30} ;\ny ;\n");
    let stderr = folder.run("check spec", 1).stderr;
    assert!(stderr.contains("spec:4:1") && stderr.contains("backend=lazy"), "{stderr}");
}
