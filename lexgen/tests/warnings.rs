//! When a rule is hidden by others, and when it is not.

use lexgen::{Language, SourceFile};

fn warnings(name: &str, spec: &str) -> String {
    let (_, warnings) = lexgen::analyse(&SourceFile::new(name, spec), Language::Rust).unwrap();
    warnings.to_string()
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

#[test]
fn the_empty_match_is_seen_beside_a_choice_that_matches_nothing() {
    let found = warnings("test.l", "%%\nb[a]{-}[a]|c* ;");
    assert!(found.contains("matches the empty string"), "{found}");
}
