//! A shortest input that no rule matches.
//!
//! It is always one character: if each character matches on its own, so does a prefix of any text.

use std::iter;

use flm_gencore::collections::{Gather, Set};
use flm_support::scan::{Nfa, NfaState, Stepper};
use regex_syntax::utf8::Utf8Sequences;

use crate::{
    Analysis,
    automaton::Start,
    spec::{ConditionId, Unit},
};

/// A character, or in byte mode a byte, that is an error when the input ends after it.
#[derive(Debug, PartialEq, Eq)]
pub struct Unmatched {
    pub text: Vec<u8>,
    /// Whether a rule with `^` does match it at the start of a line.
    pub only_within_line: bool,
}

/// The bytes that may stand at each place of a text.
type Shape = Vec<(u8, u8)>;

/// Finds what no rule matches in `condition`, if there is any such input.
pub fn shortest_unmatched(analysis: &Analysis, condition: ConditionId) -> Option<Unmatched> {
    let nfa = analysis.nfa.view();
    let mut stepper = Stepper::new(&nfa);
    let shapes = shapes(analysis.spec.options.unit);
    [true, false].into_iter().find_map(|line_start| {
        stepper.start(&nfa, Start { condition, line_start }.index());
        let start = stepper.set.clone();
        Some(Unmatched {
            text: shapes.iter().find_map(|it| rejected(&nfa, &mut stepper, &start, it))?,
            only_within_line: !line_start,
        })
    })
}

/// The shapes of all characters, the visible ASCII ones first since they make the best examples.
fn shapes(unit: Unit) -> Vec<Shape> {
    let rest: Vec<Shape> = match unit {
        Unit::Byte => vec![vec![(0, u8::MAX)]],
        Unit::Char => Utf8Sequences::new('\0', char::MAX)
            .map(|it| it.as_slice().iter().map(|r| (r.start, r.end)).gather())
            .gather(),
    };
    let readable = [(b'!', b'~'), (b' ', b' '), (b'\t', b'\n')];
    let readable = readable.into_iter().map(|range| vec![range]);
    readable.chain(rest).gather()
}

/// The least text of this shape that `nfa` does not accept.
fn rejected(
    nfa: &Nfa,
    stepper: &mut Stepper,
    start: &[NfaState],
    shape: &Shape,
) -> Option<Vec<u8>> {
    let mut reached = vec![(start.to_vec(), Vec::new())];
    for &(low, high) in shape {
        // Texts that lead to the same set share their fate, so the first stands for all.
        let mut seen = Set::new();
        let mut longer = Vec::new();
        for ((set, text), byte) in reached.iter().flat_map(|it| iter::repeat(it).zip(low..=high)) {
            stepper.step(nfa, set, byte);
            if seen.insert(stepper.set.clone()) {
                longer.push((stepper.set.clone(), [text.as_slice(), &[byte]].concat()));
            }
        }
        reached = longer;
    }
    let (_, text) = reached.into_iter().find(|(set, _)| Nfa::divide(set).1.is_empty())?;
    Some(text)
}
