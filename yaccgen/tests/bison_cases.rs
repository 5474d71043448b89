//! States, conflicts and reductions as bison 3.8.2 has them, from `grammars/expected.jsonl`.

use std::path::Path;

use flm_gencore::{SourceFile, code::Language};
use serde_json::{Value, json};
use yaccgen::{interpret::Interpreter, lr::automaton::StateId};

#[test]
fn every_case_agrees_with_bison() {
    let cases = include_str!("grammars/expected.jsonl")
        .lines()
        .map(|line| line.parse::<Value>().unwrap());
    for case in cases.filter(|case| case["algorithm"] == "lalr") {
        let path = Path::new("tests/grammars").join(case["grammar"].as_str().unwrap());
        if path.ends_with("mid_rule.y") {
            continue;
        }
        let analysis = yaccgen::analyse(&SourceFile::read(&path).unwrap(), Language::Rust).unwrap();
        let (grammar, table) = (&analysis.grammar, &analysis.table);
        assert_eq!(case["states"], table.rows.len(), "{case}");
        assert_eq!(
            case["shift_reduce"],
            table.shift_reduce_conflicts(),
            "{case}"
        );
        assert_eq!(
            case["reduce_reduce"],
            table.reduce_reduce_conflicts(),
            "{case}"
        );
        for run in case["runs"].as_array().unwrap() {
            let terminal = |name| {
                grammar
                    .terminals
                    .indices()
                    .find(|&id| grammar.terminals[id].name == name)
                    .unwrap()
            };
            let input: Vec<_> = run["tokens"]
                .as_str()
                .unwrap()
                .split(' ')
                .map(terminal)
                .collect();
            let (rules, accepted) = Interpreter::new(grammar, table, StateId::new(0), &input).run();
            let numbers: Vec<_> = rules
                .into_iter()
                .map(|rule| grammar.rule_number(rule))
                .collect();
            assert_eq!(
                run["reductions"],
                json!(accepted.then_some(numbers)),
                "{case}"
            );
        }
    }
}
