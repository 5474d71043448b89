//! The cases that were recorded from bison, as generated parsers that list their reductions.

use std::{fs, path::Path};

use flm_gencore::{SourceFile, code::Language};
use serde_json::Value;
use yaccgen::grammar::{Grammar, NontermId, TermId};

pub const FOLDER: &str = "../../yaccgen/tests/grammars";

/// A `Case` for each line of `expected.jsonl` and each back end.
pub fn cases() -> Vec<String> {
    let lines = fs::read_to_string(Path::new(FOLDER).join("expected.jsonl")).unwrap();
    let mut cases = Vec::new();
    for case in lines.lines().map(|line| line.parse::<Value>().unwrap()) {
        let [file, algorithm] = ["grammar", "algorithm"].map(|key| case[key].as_str().unwrap());
        let source = SourceFile::read(&Path::new(FOLDER).join(file)).unwrap();
        let grammar = yaccgen::analyse(&source, Language::C).unwrap().grammar;
        let header =
            format!("%define lr.type {algorithm}\n%parse-param {{ used: &mut Vec<usize> }}\n");
        for (backend, spec) in
            crate::with_each_backend(&(header + &with_actions(&source, &grammar)))
        {
            let name = format!("{algorithm}-{backend}-{file}");
            crate::generate(&name, &spec);
            let runs: Vec<_> = case["runs"].as_array().unwrap().iter().map(run).collect();
            cases.push(format!(
                "case!({name:?}, [{}], [{}])",
                named_tokens(&grammar).join(", "),
                runs.join(", ")
            ));
        }
    }
    cases
}

fn run(run: &Value) -> String {
    match &run["reductions"] {
        Value::Null => format!("({}, None)", run["tokens"]),
        rules => format!("({}, Some(&{rules}))", run["tokens"]),
    }
}

fn named_tokens(grammar: &Grammar) -> Vec<&str> {
    let own = grammar.terminals.iter().skip(TermId::UNKNOWN.index() + 1);
    own.filter(|terminal| terminal.text.is_none()).map(|terminal| terminal.name.as_str()).collect()
}

/// Each rule gets an action that notes its number. A mid-rule action is replaced by such a one.
fn with_actions(source: &SourceFile, grammar: &Grammar) -> String {
    let mut edits = Vec::new();
    for (id, rule) in grammar.rules.enumerated().filter(|(_, rule)| rule.lhs != NontermId::ACCEPT) {
        let is_action = rule.rhs.is_empty() && source.slice(rule.span).starts_with('{');
        let start = if is_action { rule.span.start } else { rule.span.end };
        edits.push((
            start,
            rule.span.end,
            format!(" {{ used.push({}); }}", grammar.rule_number(id)),
        ));
    }
    edits.sort();
    let mut text = source.text().to_owned();
    for (start, end, action) in edits.into_iter().rev() {
        text.replace_range(start..end, &action);
    }
    text
}
