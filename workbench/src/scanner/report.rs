//! The minimal automaton, to read or to draw. The spec's text stays text in DOT.

use std::{
    collections::BTreeMap,
    io::{self, Write},
};

use lexgen::{
    automaton::{FirstMatch, Start, StateId},
    spec::RuleId,
};

use super::LexSubject;
use crate::words::label_head;

pub fn write_text(out: &mut impl Write, scanner: &LexSubject, dfa: &FirstMatch) -> io::Result<()> {
    for rule in scanner.analysis.spec.rules.indices() {
        writeln!(out, "{}", describe(scanner, rule))?;
    }
    writeln!(out)?;
    for (name, state) in starts(scanner, dfa) {
        writeln!(out, "start {name}: state {state}")?;
    }
    for (id, state) in dfa.states.enumerated() {
        match state.accept {
            Some(rule) => writeln!(out, "\nstate {id} accepts {}", describe(scanner, rule))?,
            None => writeln!(out, "\nstate {id}")?,
        }
        for (target, bytes) in transitions(dfa, id) {
            writeln!(out, "  {} -> {target}", class(&bytes))?;
        }
    }
    Ok(())
}

pub fn write_dot(out: &mut impl Write, scanner: &LexSubject, dfa: &FirstMatch) -> io::Result<()> {
    writeln!(out, "digraph scanner {{\n  rankdir=LR;\n  node [shape=circle];")?;
    for (index, (name, state)) in starts(scanner, dfa).iter().enumerate() {
        let name = dot_escaped(&label_head(name));
        writeln!(out, "  start{index} [shape=plaintext, label=\"{name}\"];")?;
        writeln!(out, "  start{index} -> {state};")?;
    }
    for (id, state) in dfa.states.enumerated() {
        if let Some(rule) = state.accept {
            let rule = dot_escaped(&label_head(&describe(scanner, rule)));
            writeln!(out, "  {id} [shape=box, peripheries=2, label=\"{id}\\n{rule}\"];")?;
        }
        for (target, bytes) in transitions(dfa, id) {
            let class = dot_escaped(&class(&bytes));
            writeln!(out, "  {id} -> {target} [label=\"{class}\"];")?;
        }
    }
    writeln!(out, "}}")
}

/// Graphviz reads backslash escapes and HTML entities in a quoted label.
fn dot_escaped(text: &str) -> String {
    text.replace('\\', r"\\").replace('"', "\\\"").replace('&', "&amp;")
}

/// A rule's number and its pattern, on one line.
fn describe(scanner: &LexSubject, rule: RuleId) -> String {
    let mut text = format!("rule {}: ", rule.index() + 1);
    for character in scanner.analysis.pattern_text(&scanner.source, rule).chars() {
        if character.is_control() {
            text.extend(character.escape_default());
        } else {
            text.push(character);
        }
    }
    text
}

/// Each condition's start state. If it has another for the start of a line, that is `NAME ^`.
fn starts(scanner: &LexSubject, dfa: &FirstMatch) -> Vec<(String, StateId)> {
    let mut starts = Vec::new();
    for (condition, declared) in scanner.analysis.spec.conditions.enumerated() {
        let [within_line, at_line_start] =
            [false, true].map(|line_start| dfa.start(Start { condition, line_start }));
        starts.push((declared.name.clone(), within_line));
        if at_line_start != within_line {
            starts.push((format!("{} ^", declared.name), at_line_start));
        }
    }
    starts
}

/// The successors of `state`, each with the bytes that lead to it, in order.
fn transitions(dfa: &FirstMatch, state: StateId) -> BTreeMap<StateId, Vec<u8>> {
    let mut transitions = BTreeMap::<_, Vec<_>>::new();
    for byte in 0..=u8::MAX {
        if let Some(target) = dfa.next(state, byte) {
            transitions.entry(target).or_default().push(byte);
        }
    }
    transitions
}

/// Sorted bytes as a class in a pattern.
fn class(bytes: &[u8]) -> String {
    let member = |&byte: &u8| match byte {
        b'[' | b']' | b'^' | b'-' => format!("\\{}", char::from(byte)),
        b'"' | b'\'' => char::from(byte).to_string(),
        _ => byte.escape_ascii().to_string(),
    };
    let runs = bytes.chunk_by(|low, high| high - low == 1);
    let members = runs.map(|run| match run {
        [first, _, .., last] => format!("{}-{}", member(first), member(last)),
        _ => run.iter().map(member).collect(),
    });
    format!("[{}]", members.collect::<String>())
}
