//! The size of a scanner, and what it cannot match.
//!
//! Serialised, these types are part of the JSON of `lexgen check`, so a field keeps its name.

use std::fmt;

use flm_gencore::code::Language;
use lexgen::{
    automaton::FirstMatch,
    checks::shortest_unmatched,
    spec::{Backend, Unit},
};
use serde::Serialize;

use super::{LexSubject, quoted::Quoted};

#[derive(Serialize)]
pub struct Summary<'a> {
    rules: usize,
    /// Of the minimal DFA, unless that is too large to build.
    states: Option<usize>,
    conditions: Vec<Coverage<'a>>,
    /// As `%option backend` spells it. A spec with C actions gets no scanner.
    backend: Option<&'static str>,
    #[serde(skip)]
    unit: Unit,
}

/// Whether the rules of a start condition match every input.
#[derive(Serialize)]
struct Coverage<'a> {
    name: &'a str,
    unmatched: Option<UnmatchedInput>,
}

/// A shortest input that no rule matches.
#[derive(Serialize)]
struct UnmatchedInput {
    bytes: Vec<u8>,
    /// At the start of a line, a rule with `^` does match it.
    only_within_line: bool,
}

impl<'a> Summary<'a> {
    pub fn of(scanner: &'a LexSubject, dfa: Option<&FirstMatch>, language: Language) -> Self {
        let backend = (language == Language::Rust).then(|| match scanner.analysis.backend() {
            Backend::Code => "code",
            Backend::Table => "table",
            Backend::Lazy => "lazy",
        });
        let spec = &scanner.analysis.spec;
        let conditions = spec.conditions.enumerated().map(|(id, condition)| Coverage {
            name: &condition.name,
            unmatched: shortest_unmatched(&scanner.analysis, id)
                .map(|it| UnmatchedInput { bytes: it.text, only_within_line: it.only_within_line }),
        });
        Self {
            rules: spec.rules.len(),
            states: dfa.map(|dfa| dfa.states.len()),
            conditions: conditions.collect(),
            backend,
            unit: scanner.unit(),
        }
    }
}

impl fmt::Display for Summary<'_> {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        writeln!(f, "rules: {}", self.rules)?;
        match self.states {
            Some(states) => writeln!(f, "states: {states}")?,
            None => writeln!(f, "states: too many to count, built while scanning")?,
        }
        for Coverage { name, unmatched } in &self.conditions {
            let Some(UnmatchedInput { bytes, only_within_line }) = unmatched else {
                writeln!(f, "{name}: every input is matched")?;
                continue;
            };
            let place = if *only_within_line { " after the start of a line" } else { "" };
            writeln!(f, "{name}: no rule matches {}{place}", Quoted(bytes, self.unit))?;
        }
        self.backend.map_or(Ok(()), |backend| writeln!(f, "back end: {backend}"))
    }
}
