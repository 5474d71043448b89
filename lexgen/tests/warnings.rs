//! Each `warn_*.l` in `err/` is accepted, with the warnings in the `.snap` file beside it.

use std::fs;

use lexgen::{Language, SourceFile};

fn warnings(name: &str, spec: &str) -> String {
    let (_, warnings) = lexgen::analyse(&SourceFile::new(name, spec), Language::Rust).unwrap();
    warnings.to_string()
}

#[test]
fn warnings_match_their_snapshots() {
    for entry in fs::read_dir("tests/err").unwrap() {
        let path = entry.unwrap().path();
        let file = path.file_name().unwrap().to_str().unwrap();
        let Some(name) = file.strip_suffix(".l").filter(|it| it.starts_with("warn_")) else {
            continue;
        };
        let warnings = warnings(file, &fs::read_to_string(&path).unwrap());
        insta::with_settings!({ snapshot_path => "err", prepend_module_to_snapshot => false, omit_expression => true }, {
            insta::assert_snapshot!(name, warnings);
        });
    }
}

#[test]
fn a_rule_that_wins_anywhere_is_not_hidden() {
    for spec in [
        "%%\n^a ;\na ;",
        "%%\na/b ;\na ;",
        "%%\na+ ;\na+b? ;",
        "%s S\n%%\n<S>a ;\na ;",
        "%x S\n%%\n<S><<EOF>> ;\n<<EOF>> ;",
    ] {
        assert_eq!(warnings("test.l", spec), "", "{spec}");
    }
}

#[test]
fn anchors_context_and_conditions_can_be_hidden_too() {
    for spec in [
        "%%\na ;\n^a ;",
        "%%\nab ;\na/b ;",
        "%s S\n%%\na ;\n<S>a ;",
        "%%\n<INITIAL><<EOF>> ;\n<<EOF>> ;",
    ] {
        assert!(warnings("test.l", spec).contains("never win"), "{spec}");
    }
}
