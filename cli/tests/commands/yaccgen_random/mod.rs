//! The commands against the textbook's definitions, on seeded random grammars.
//!
//! `FLM_SEED` chooses other grammars, and `FLM_ROUNDS` multiplies their number.

mod textbook;

use std::{collections::BTreeSet, env};

use fastrand::Rng;
use serde_json::Value;

use self::textbook::{State, Textbook, strings};
use crate::{Folder, YACCGEN};

const TOKENS: [&str; 4] = ["a", "b", "c", "d"];
const SYMBOLS: [&str; 7] = ["a", "b", "c", "d", "s", "t", "u"];
/// Few grammars lie between two classes, so the random ones are mutants of some that do.
const ANCESTORS: [&str; 5] = [
    "s: a t; s: b; t: c u; t:; u: d s",
    "s: s a t; s: t; t: u; u: b s c; u: d",
    "s: t a u; s: u; t: b u; t: c; u: t",
    "s: a t a; s: b u a; s: a u b; s: b t b; t: c; u: c",
    "s: t u; t: a t; t:; u: b u c; u:",
];

fn setting(name: &str) -> usize {
    env::var(name).map_or(1, |text| text.parse().unwrap())
}

fn mutant(random: &mut Rng) -> String {
    let rules = random.choice(ANCESTORS).unwrap().split("; ");
    let mut rules = Vec::from_iter(rules.map(|rule| Vec::from_iter(rule.split(' '))));
    for _ in 0..random.usize(1..=3) {
        let rule = random.choice(&mut rules).unwrap();
        let at = random.usize(1..=rule.len());
        let end = rule.len().min(at + random.usize(..2));
        rule.splice(at..end, random.choice(SYMBOLS).filter(|_| random.u8(..4) > 0));
    }
    let rules = String::from_iter(rules.iter().map(|rule| rule.join(" ") + " ;\n"));
    format!("%token {}\n%%\n{rules}", TOKENS.join(" "))
}

/// Mutants below `header` that have a sentence, with their reports.
fn reports(header: &str, flags: &str) -> impl Iterator<Item = (Folder, Value)> {
    let mut random = Rng::with_seed(setting("FLM_SEED") as u64);
    let specs = std::iter::repeat_with(move || header.to_owned() + &mutant(&mut random));
    specs.filter_map(move |spec| {
        let folder = Folder::new(YACCGEN, &spec);
        let mut command = folder.command(&format!("report spec --format json {flags}"));
        let output = command.output().unwrap();
        let errors = String::from_utf8(output.stderr).unwrap();
        if !output.status.success() {
            assert!(errors.contains("start symbol"), "{spec}{errors}");
            return None;
        }
        Some((folder, serde_json::from_slice(&output.stdout).unwrap()))
    })
}

fn memberships(report: &Value) -> [bool; 5] {
    std::array::from_fn(|at| report["classes"][at]["member"].as_bool().unwrap())
}

#[test]
fn verdicts_follow_the_definitions_whatever_the_precedence() {
    let mut weakest = BTreeSet::new();
    for (folder, report) in reports("%left a\n%nonassoc b\n", "").take(120 * setting("FLM_ROUNDS"))
    {
        let classes @ [ll1, lr @ ..] = memberships(&report);
        assert_eq!(classes, Textbook::new(&report).classes(), "{}", folder.read("spec"));
        assert!(lr.is_sorted() && (lr[3] || !ll1), "{}", folder.read("spec"));
        weakest.insert(lr.iter().position(|&is_member| is_member));
    }
    assert_eq!(weakest.len(), 5, "only {weakest:?} were the weakest LR class");
}

#[test]
fn whole_item_sets_are_those_of_knuth() {
    for algorithm in ["canonical-lr", "lalr"] {
        let flags = format!("--closure --algorithm {algorithm}");
        for (folder, report) in reports("", &flags).take(15 * setting("FLM_ROUNDS")) {
            let textbook = Textbook::new(&report);
            let expected = match algorithm {
                "lalr" => textbook.merged_states(),
                _ => textbook.canonical_states(),
            };
            let states = report["states"].as_array().unwrap().iter().map(item_set);
            assert_eq!(BTreeSet::from_iter(states), expected, "{}", folder.read("spec"));
        }
    }
}

fn item_set(state: &Value) -> State<'_> {
    let list = |owner, key| Value::get(owner, key).and_then(Value::as_array).into_iter().flatten();
    let added = list(state, "closure").flat_map(|it| list(it, "items").map(move |item| (item, it)));
    let mut set = State::new();
    for (item, owner) in list(state, "items").map(|it| (it, it)).chain(added) {
        let [rule, dot] = ["rule", "dot"].map(|key| item[key].as_u64().unwrap() as usize);
        let tokens = owner.get("lookaheads").map_or(vec!["$end"], strings);
        set.extend(tokens.into_iter().map(|token| (rule, dot, token)));
    }
    set
}

#[test]
fn both_directions_parse_an_ll1_grammar_alike() {
    let mut random = Rng::with_seed(setting("FLM_SEED") as u64);
    let mut outcomes = BTreeSet::new();
    let grammars = reports("", "").filter(|(_, report)| memberships(report)[0]);
    for (folder, report) in grammars.take(10 * setting("FLM_ROUNDS")) {
        for round in 0..4 {
            let mut tokens = sentence(&Textbook::new(&report), &mut random);
            if round == 0 {
                tokens.insert(random.usize(..=tokens.len()), random.choice(TOKENS).unwrap());
            }
            let [top_down, bottom_up] =
                ["ll1", "canonical-lr"].map(|it| ending(&folder, it, &tokens));
            assert_eq!(top_down, bottom_up, "{tokens:?} in {}", folder.read("spec"));
            outcomes.insert(top_down.is_ok());
        }
    }
    assert_eq!(outcomes.len(), 2);
}

/// The beginning of one, if the derivation takes long.
fn sentence<'a>(textbook: &Textbook<'a>, random: &mut Rng) -> Vec<&'a str> {
    let mut tokens = Vec::new();
    let mut stack = vec!["s"];
    while let Some(symbol) = stack.pop().filter(|_| tokens.len() < 30) {
        match random.choice(Vec::from_iter(textbook.rules_of(symbol))) {
            Some(rule) => stack.extend(textbook.rules[rule].1.iter().rev()),
            None => tokens.push(symbol),
        }
    }
    tokens
}

/// The tree, or the line that rejects.
fn ending(folder: &Folder, algorithm: &str, tokens: &[&str]) -> Result<String, String> {
    let mut command = folder.command("trace spec --tree --algorithm");
    let output = command.args([algorithm, "--tokens", &tokens.join(" ")]).output().unwrap();
    let text = String::from_utf8(output.stdout).unwrap();
    match text.split("\n\n").nth(1) {
        Some(tree) => Ok(tree.to_owned()),
        None => Err(text.lines().last().unwrap().to_owned()),
    }
}
