//! That plans take their short cuts. That they are right is tested on generated scanners.

use super::{MatchUse, Node, Plan, Record, Test};
use crate::{Language, SourceFile};

fn plan(patterns: &[&str]) -> Plan {
    plan_for(patterns, MatchUse::Other)
}

fn plan_for(patterns: &[&str], every_use: MatchUse) -> Plan {
    let source = SourceFile::new("test.l", &format!("%%\n{}\n", patterns.join("\n")));
    let (analysis, _) = crate::analyse(&source, Language::Rust).unwrap();
    super::plan(&analysis.spec, &analysis.all_matches.unwrap(), &|_| every_use)
}

fn count(plan: &Plan, counts: impl Fn(&Node) -> bool) -> usize {
    plan.code.iter().flatten().filter(|node| counts(node)).count()
}

fn states(plan: &Plan) -> usize {
    count(plan, |node| matches!(node, Node::Scan { .. }))
}

#[test]
fn keywords_leave_the_automaton() {
    assert_eq!(states(&plan(&["if", "(?i:while)", "int|integer", "[a-zA-Z]+"])), 2);
    let words: Vec<_> = (0..1000).map(|n| format!("w{}", n * n * n)).collect();
    let patterns: Vec<_> = words.iter().map(String::as_str).chain([r"\w+"]).collect();
    assert_eq!(states(&plan(&patterns)), 2);
}

#[test]
fn a_class_of_all_non_ascii_has_no_utf8_states() {
    // The start, inside the string, after a backslash, and the end.
    assert_eq!(states(&plan(&[r#"\"([^"\\]|\\.)*\""#])), 4);
}

#[test]
fn a_chain_is_one_comparison() {
    let is_chain = |node: &Node| matches!(node, Node::Scan { test: Test::Text(text, _), .. } if text == b"alse");
    assert_eq!(count(&plan(&["true", "false"]), is_chain), 1);
}

#[test]
fn only_an_unknown_distance_is_recorded() {
    let records =
        |node: &Node| matches!(node, Node::Scan { record, .. } if *record != Record::Nothing);
    assert_eq!(count(&plan(&[r"[0-9]+(\.[0-9]+)?", r"\.\.\.", r"\."]), records), 0);
    assert_eq!(count(&plan(&["a", "ab+c"]), records), 1);
}

#[test]
fn a_shared_look_up_gets_each_text_as_a_constant() {
    let patterns = [r#""<="|">="|"..."|"<""#, "if|else|(?i:end)", "[a-zA-Z]+"];
    let shared = plan_for(&patterns, MatchUse::LooksUp);
    let accepted = shared.code.iter().flatten().filter_map(|node| match node {
        Node::Accept { text, .. } => text.as_deref(),
        _ => None,
    });
    let found =
        shared.tables.values().flat_map(|it| &it.answers).filter_map(|it| it.text.as_deref());
    let mut texts: Vec<_> = accepted.chain(found).map(String::from_utf8_lossy).collect();
    texts.sort();
    assert_eq!(texts, ["...", "<", "<=", ">=", "else", "if"]);
}

#[test]
fn each_literal_byte_has_its_own_accept() {
    let is_known = |node: &Node| matches!(node, Node::Accept { text: Some(_), .. });
    assert_eq!(count(&plan_for(&["[-+*/()]"], MatchUse::LooksUp), is_known), 6);
}

#[test]
fn blanks_go_first_only_if_nothing_else_can_start_with_them() {
    let blanks = |more: &str, every_use| {
        let plan = plan_for(&["if", "[a-z]+", r"[ \t]+", more], every_use);
        count(&plan, |node| matches!(node, Node::Blanks { .. }))
    };
    assert_eq!(blanks("=", MatchUse::Discards), 1);
    assert_eq!(blanks("=", MatchUse::Other), 0);
    assert_eq!(blanks(r"[ \t]+=", MatchUse::Discards), 0);
}
