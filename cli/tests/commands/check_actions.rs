//! Whether `check` looks into the actions, and that it says so when it does not.

use crate::{Folder, LEXGEN, YACCGEN};

const NOT_CHECKED: &str = "the actions were read as C and not checked";
const BROKEN_RUST: [(&str, &str); 2] = [
    (LEXGEN, include_str!("../faults/check_skips_actions.l")),
    (YACCGEN, include_str!("../faults/check_skips_actions.y")),
];
/// Nothing in these shows a language, and the actions are not valid in either.
const UNDECIDED: [(&str, &str); 2] =
    [(LEXGEN, "%%\na { 1 + }\n"), (YACCGEN, "%%\ns : 'a' { 1 + } ;\n")];

#[test]
fn check_fails_as_generate_does() {
    for (command, spec) in BROKEN_RUST {
        let folder = Folder::new(command, spec);
        assert_eq!(folder.run("check spec", 1).stderr, folder.run("generate spec", 1).stderr);
    }
}

#[test]
fn actions_of_no_known_language_pass_with_a_note_unless_they_are_called_rust() {
    for (command, spec) in UNDECIDED {
        let folder = Folder::new(command, spec);
        let passed = folder.run("check spec --format json", 0);
        assert!(passed.stderr.contains(NOT_CHECKED), "{}", passed.stderr);
        assert_eq!(passed.json()["actions"], "c");
        let failed = folder.run("check spec --format json --actions rust", 1);
        assert_eq!(failed.stderr, folder.run("generate spec", 1).stderr);
        assert_eq!(failed.json()["actions"], "rust");
    }
}

#[test]
fn every_command_that_looks_into_a_spec_takes_the_language() {
    let scanner = Folder::new(LEXGEN, BROKEN_RUST[0].1);
    let parser = Folder::new(YACCGEN, "%token <i64> A\n%%\ns : A { let = ; } ;\n");
    for (folder, arguments) in [
        (&scanner, "check spec"),
        (&scanner, "report spec"),
        (&scanner, "scan spec spec"),
        (&parser, "check spec"),
        (&parser, "check spec --algorithm ll1"),
        (&parser, "report spec"),
        (&parser, "trace spec --tokens A"),
    ] {
        folder.run(arguments, 1);
        folder.run(&format!("{arguments} --actions c"), 0);
        folder.run(&format!("{arguments} --actions go"), 2);
    }
}

#[test]
fn a_spec_without_actions_gets_no_note() {
    for (command, spec) in [(LEXGEN, "%%\na ;\n"), (YACCGEN, "%%\ns : 'a' ;\n")] {
        assert_eq!(Folder::new(command, spec).run("check spec", 0).stderr, "");
    }
}

#[test]
fn a_parser_that_can_loop_is_generated_with_a_warning() {
    let spec = "%error-type { () }\n%start s\n%%\nb : a ;\ns : a ;\na : b | 'x' ;\n";
    let folder = Folder::new(YACCGEN, spec);
    let warned = folder.run("check spec", 0).stderr;
    assert!(warned.contains("warning: the parser can loop"), "{warned}");
    assert_eq!(folder.run("check spec --actions rust", 0).stderr, warned);
    assert_eq!(folder.run("generate spec", 0).stderr, warned);
}
