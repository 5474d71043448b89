//! The verdicts of `yaccgen report`, and their reasons.

use serde_json::{Value, json};

use crate::{Folder, YACCGEN};

/// Knuth's grammar that is LR(1) but not LALR(1).
const MERGED: &str = "%token a b c d e\n%%\n\
    s : a x d | b y d | a y e | b x e ;\nx : c ;\ny : c ;\n";

pub fn verdict<'a>(report: &'a Value, class: &str) -> &'a Value {
    let mut verdicts = report["classes"].as_array().unwrap().iter();
    verdicts.find(|it| it["class"] == class).unwrap()
}

fn report(spec: &str, algorithm: &str) -> Value {
    let arguments = format!("report spec --format json --algorithm {algorithm}");
    Folder::new(YACCGEN, spec).run(&arguments, 0).json()
}

fn texts(items: &Value) -> Vec<&str> {
    let items = items.as_array().unwrap().iter();
    items.map(|it| it["text"].as_str().unwrap()).collect()
}

#[test]
fn ll1_fails_with_its_cause_and_the_rules_that_show_it() {
    for (rules, reason, items) in [
        ("s : s a | b ;", "left recursion: s → s", &["s: • s a"][..]),
        (
            "s : a a | a | t ; t : u a | b ; u : t c ;",
            "left recursion: t → u → t",
            &["t: • u a", "u: • t c"],
        ),
        (
            "s : n s a | b ; n : | c ;",
            "left recursion: s → s, as `n` can be empty",
            &["s: n • s a"],
        ),
        (
            "s : a b a | c | a b ;",
            "common prefix: two rules of `s` begin with `a b`",
            &["s: a b • a", "s: a b •"],
        ),
        (
            "s : t b | a c ; t : a ;",
            "FIRST/FIRST clash: two rules of `s` can begin with a",
            &["s: • t b", "s: • a c"],
        ),
        (
            "s : t a ; t : b u ; u : | a ;",
            "FIRST/FOLLOW clash: `u` can begin with a, or be empty before it",
            &["u: • a", "u: •", "s: t • a"],
        ),
        (
            "s : t | ; t : a | ;",
            "two empty rules: `s` can be empty in two ways",
            &["s: • t", "s: •"],
        ),
    ] {
        let report = report(&format!("%token a b c\n%%\n{rules}"), "lalr");
        let verdict = verdict(&report, "ll1");
        assert_eq!(verdict["reason"], reason);
        assert_eq!(texts(&verdict["items"]), items);
    }
}

#[test]
fn an_lr_class_fails_with_a_state_of_the_report() {
    for algorithm in ["lr0", "lalr", "ielr", "canonical-lr"] {
        let report = report(MERGED, algorithm);
        let lalr = verdict(&report, "lalr");
        assert_eq!(json!([lalr["member"], lalr["token"]]), json!([false, "d"]));
        assert_eq!(texts(&lalr["items"]), ["x: c •", "y: c •"]);
        let state = &report["states"][lalr["state"].as_u64().unwrap() as usize];
        assert_eq!(texts(&state["items"]), texts(&lalr["items"]));
        assert_eq!(verdict(&report, "lr1")["member"], true);
    }
}

#[test]
fn verdicts_ignore_precedence_but_tell_of_it() {
    let folder = Folder::new(YACCGEN, "%left '+'\n%%\ne : e '+' e | 'n' ;\n");
    let expected = "
classes, without precedence
  LL(1)    no, left recursion: e → e
             1 e: • e '+' e
  LR(0)    no, shift/reduce conflict on '+' in state 4
             1 e: e '+' e •
             1 e: e • '+' e
  SLR(1)   no, shift/reduce conflict on '+' in state 4
  LALR(1)  no, shift/reduce conflict on '+' in state 4
  LR(1)    no, shift/reduce conflict on '+' in state 4
  precedence settles all conflicts of the lalr parser
";
    let text = folder.run("report spec", 0).stdout;
    assert!(text.contains(expected), "{text}");
    for spec in [MERGED, "%left '+'\n%%\ne : e '+' e | e '-' e | 'n' ;\n", "%%\ne : 'n' ;\n"] {
        assert_eq!(report(spec, "lalr")["settled_by_precedence"], false);
    }
}

/// Whether `x` or `y` wins in the innermost state depends on a subset of the closing tokens, so
/// there are millions of LR(1) states. The keywords make each of them costly.
#[test]
fn a_verdict_that_costs_too_much_is_not_reached() {
    let levels = (0..22).map(|at| {
        let next = at + 1;
        format!("n{at} : 'a' n{next} | 'b' n{next} c{at} | w ;\nc{at} : | \"{at}\" ;\n")
    });
    let innermost = (0..22).map(|at| format!("n22 : x \"{at}\" 'z' ;\n"));
    let keywords = (0..500).map(|at| format!("w : \"w{at}\" ;\n"));
    let rules = String::from_iter(levels.chain(innermost).chain(keywords));
    let report = report(&format!("%%\n{rules}n22 : y ;\ny : 'c' ;\nx : 'c' ;\n"), "slr");
    assert_eq!(verdict(&report, "lalr")["member"], false);
    let lr1 = verdict(&report, "lr1");
    assert_eq!(lr1["member"], Value::Null);
    assert!(lr1["reason"].as_str().unwrap().contains("limits"));
}
