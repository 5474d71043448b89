//! The subcommands on a scanner whose DFA is too large to build.

use crate::{Folder, LEXGEN};

const SPEC: &str = "%%\n[ab]*a[ab]{24} ;\n[ab] ;\n";

#[test]
fn check_warns_and_still_finds_what_no_rule_matches() {
    let folder = Folder::new(LEXGEN, SPEC);
    let printed = folder.run("check spec", 0);
    assert!(printed.stderr.contains("warning: the DFA is too large"));
    assert_eq!(
        printed.stdout,
        "rules: 2\nstates: too many to count, built while scanning\nINITIAL: no rule matches \"!\"\n"
    );
    let json = folder.run("check spec --format json", 0).stdout;
    assert!(json.replace(' ', "").contains("\"states\":null"), "{json}");
}

#[test]
fn report_says_why_it_has_nothing_to_list() {
    let printed = Folder::new(LEXGEN, SPEC).run("report spec", 1);
    assert!(printed.stdout.is_empty() && printed.stderr.contains("too large to list"));
}

#[test]
fn a_small_lazy_scanner_has_the_usual_report() {
    let report = |spec| Folder::new(LEXGEN, spec).run("report spec", 0).stdout;
    assert_eq!(report("%option backend=lazy\n%%\nab+ ;\n"), report("%%\nab+ ;\n"));
}
