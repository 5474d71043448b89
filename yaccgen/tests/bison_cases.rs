//! States, conflicts and reductions as bison 3.8.2 has them, from `grammars/expected.jsonl`.

use std::path::Path;

use flm_gencore::{SourceFile, code::Language};
use serde_json::{Value, json};
use yaccgen::{Analysis, interpret::Interpreter, lr::automaton::StateId, options::Algorithm};

fn cases() -> impl Iterator<Item = Value> {
    let lines = include_str!("grammars/expected.jsonl").lines();
    lines.map(|line| line.parse::<Value>().unwrap())
}

fn analyse(case: &Value, algorithm: &str) -> Analysis {
    let path = Path::new("tests/grammars").join(case["grammar"].as_str().unwrap());
    let source = SourceFile::read(&path).unwrap();
    yaccgen::analyse_with(&source, Language::C, Some(Algorithm::named(algorithm).unwrap())).unwrap()
}

/// The numbers of the rules in order of use, if the tokens are accepted.
fn reductions(Analysis { grammar, table, .. }: &Analysis, tokens: &str) -> Option<Vec<usize>> {
    let terminal = |name| {
        let mut terminals = grammar.terminals.indices();
        terminals.find(|&id| grammar.terminals[id].name == name).unwrap()
    };
    let input: Vec<_> = tokens.split_whitespace().map(terminal).collect();
    let (rules, accepted) = Interpreter::new(grammar, table, StateId::new(0), &input).run();
    accepted.then(|| rules.into_iter().map(|rule| grammar.rule_number(rule)).collect())
}

#[test]
fn every_case_agrees_with_bison() {
    for case in cases() {
        let analysis = analyse(&case, case["algorithm"].as_str().unwrap());
        let table = &analysis.table;
        let counts = [
            ("states", table.rows.len()),
            ("shift_reduce", table.shift_reduce_conflicts()),
            ("reduce_reduce", table.reduce_reduce_conflicts()),
        ];
        for (name, count) in counts {
            assert_eq!(case[name], count, "{name} of {case}");
        }
        for run in case["runs"].as_array().unwrap() {
            let found = reductions(&analysis, run["tokens"].as_str().unwrap());
            assert_eq!(run["reductions"], json!(found), "{case}");
        }
    }
}

#[test]
fn lr0_and_slr_have_conflicts_outside_their_classes() {
    let classified: Vec<Value> = cases().filter(|case| case["classes"].is_object()).collect();
    assert!(!classified.is_empty());
    for case in classified {
        for algorithm in ["lr0", "slr"] {
            let fits = analyse(&case, algorithm).table.conflicts().next().is_none();
            assert_eq!(case["classes"][algorithm], fits, "{algorithm} of {case}");
        }
    }
}
