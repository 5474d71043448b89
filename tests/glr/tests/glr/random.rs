//! Random grammars, on all short inputs.

use std::collections::HashMap;

use flm_gencore::{SourceFile, code::Language};
use flm_support::ErrorKind;
use test_glr::{
    Outcome, WEIGHTS,
    random::{Rule, TOKENS},
    subjects, texts,
};
use yaccgen::{FrontEnd, grammar::TermId};

use crate::earley::recognises;

/// The value of each phrase by the definition: every rule, and every way to divide the text.
struct Naive<'a> {
    rules: &'a [Rule],
    weights: &'a [u64],
    known: HashMap<(u8, &'a [u8]), Outcome>,
}

impl<'a> Naive<'a> {
    fn value(&mut self, symbol: u8, text: &'a [u8]) -> Outcome {
        if TOKENS.contains(&symbol) {
            return if text == [symbol] { Outcome::Value(1) } else { Outcome::Rejected };
        }
        if let Some(&known) = self.known.get(&(symbol, text)) {
            return known;
        }
        let mut readings = Vec::new();
        for (rule, &weight) in
            self.rules.iter().zip(self.weights).filter(|(it, _)| it.lhs == symbol)
        {
            let products = self.products(&rule.rhs, text).into_iter();
            readings.extend(products.map(|it| (rule, it.map(|it| it.wrapping_mul(weight)))));
        }
        let best = readings.iter().map(|(rule, _)| rule.precedence).max();
        readings.retain(|(rule, _)| Some(rule.precedence) == best);
        let sum = readings.iter().try_fold(0u64, |sum, (_, it)| Some(sum.wrapping_add((*it)?)));
        let outcome = match readings[..] {
            [] => Outcome::Rejected,
            [(rule, _), _, ..] if !rule.merges => Outcome::Ambiguous,
            _ => sum.map_or(Outcome::Ambiguous, Outcome::Value),
        };
        self.known.insert((symbol, text), outcome);
        outcome
    }

    /// For each way to divide the text among the symbols, their product, unless one is ambiguous.
    fn products(&mut self, symbols: &[u8], text: &'a [u8]) -> Vec<Option<u64>> {
        let Some((&first, rest)) = symbols.split_first() else {
            return if text.is_empty() { vec![Some(1)] } else { Vec::new() };
        };
        let mut products = Vec::new();
        for (head, tail) in (0..=text.len()).map(|at| text.split_at(at)) {
            // With this test, only a cyclic grammar could ask for a phrase within itself.
            if head.is_empty() && !self.is_nullable(&[first], 0)
                || tail.is_empty() && !self.is_nullable(rest, 0)
            {
                continue;
            }
            let factor = match self.value(first, head) {
                Outcome::Value(value) => Some(value),
                Outcome::Ambiguous => None,
                Outcome::Rejected => continue,
            };
            let rests = self.products(rest, tail).into_iter();
            products.extend(rests.map(|rest| Some(rest?.wrapping_mul(factor?))));
        }
        products
    }

    /// No shortest derivation of nothing is deeper than there are nonterminals.
    fn is_nullable(&self, symbols: &[u8], depth: usize) -> bool {
        symbols.iter().all(|&symbol| {
            let mut own = self.rules.iter().filter(|rule| rule.lhs == symbol);
            depth < 3 && own.any(|rule| self.is_nullable(&rule.rhs, depth + 1))
        })
    }
}

#[test]
fn values_and_numbers_of_trees_are_those_of_the_definition() {
    let (mut merged, mut ambiguous) = (0, 0);
    let texts: Vec<_> = texts(7).collect();
    for subject in subjects() {
        for weights in [[1; 9], WEIGHTS] {
            let mut naive =
                Naive { rules: &subject.grammar.rules, weights: &weights, known: HashMap::new() };
            for text in &texts {
                let outcome = subject.outcome(text, &weights);
                let shown = text.escape_ascii();
                let expected = match (outcome, naive.value(b'a', text)) {
                    // An ambiguous beginning may be reported before the syntax error after it.
                    (Outcome::Ambiguous, Outcome::Rejected) if !subject.grammar.rules[0].merges => {
                        outcome
                    }
                    (_, expected) => expected,
                };
                assert_eq!(outcome, expected, "{shown} in\n{}", subject.grammar.spec("u64", ""));
                merged += usize::from(weights[0] == 1 && matches!(outcome, Outcome::Value(2..)));
                ambiguous += usize::from(outcome == Outcome::Ambiguous);
            }
        }
    }
    assert!(merged > 100 && ambiguous > 100, "only {merged} merged and {ambiguous} ambiguous");
}

#[test]
fn the_sentences_are_those_that_earley_recognises() {
    for subject in subjects() {
        let spec = subject.grammar.spec("u64", "");
        let grammar =
            FrontEnd::new(&SourceFile::new("", &spec), Language::C).lowered.unwrap().grammar;
        let terminal = |&byte: &u8| {
            let name = format!("'{}'", byte as char);
            let mut all = grammar.terminals.indices();
            all.find(|&id| grammar.terminals[id].name == name).unwrap_or(TermId::UNKNOWN)
        };
        for text in texts(5) {
            let input: Vec<_> = text.iter().map(terminal).collect();
            let outcome = subject.outcome(&text, &WEIGHTS);
            // An ambiguity is reported once one stack is left, which may be before a syntax error.
            if outcome != Outcome::Ambiguous {
                let shown = text.escape_ascii();
                assert_eq!(
                    outcome != Outcome::Rejected,
                    recognises(&grammar, &input),
                    "{shown} in\n{spec}"
                );
            }
        }
    }
}

#[test]
fn a_syntax_error_expects_exactly_the_tokens_that_get_further() {
    for subject in subjects().iter().filter(|subject| subject.grammar.rules[0].merges) {
        let fails_at =
            |text: &[u8]| (subject.parse)(text, &WEIGHTS).err().map(|it| it.span().start);
        for text in texts(5) {
            let Err(error) = (subject.parse)(&[&text[..], b"?"].concat(), &WEIGHTS) else {
                panic!()
            };
            let ErrorKind::Syntax { expected, .. } = error.kind() else { panic!("{error}") };
            let before = &text[..error.span().start];
            for (token, name) in [(b'x', "`x`"), (b'y', "`y`")] {
                let is_taken = fails_at(&[before, &[token, b'?']].concat()) > Some(before.len());
                assert_eq!(expected.contains(&name), is_taken);
            }
            assert_eq!(expected.contains(&"end of input"), fails_at(before).is_none());
        }
    }
}
