//! Symbols, rules and derivations in the author's terms, on one line of bounded length.

use flm_gencore::collections::{Collection, Gather};

use crate::{
    counterexample::{Derivation, Piece},
    grammar::{END_NAME, Grammar, NontermId, RuleId, Symbol, TermId},
};

/// How many words are shown on either side of the dot.
const REACH: usize = 24;
const DOT: &str = "•";

pub(super) fn name(grammar: &Grammar, symbol: Symbol) -> &str {
    match symbol {
        Symbol::Nonterm(nonterminal) if grammar.is_action(nonterminal) => "{…}",
        _ => grammar.name(symbol),
    }
}

pub(super) fn token(grammar: &Grammar, token: TermId) -> &str {
    let terminal = &grammar.terminals[token];
    // `%token END 0` gives the end a name, which the author then expects to see.
    if token == TermId::END && terminal.name == END_NAME {
        "the end of the input"
    } else {
        &terminal.name
    }
}

pub(super) fn lhs(grammar: &Grammar, rule: RuleId) -> &str {
    name(grammar, Symbol::Nonterm(grammar.rules[rule].lhs))
}

/// `e '+' e • '+' e`.
pub(super) fn sentence(grammar: &Grammar, derivation: &Derivation) -> String {
    let word = |piece| match piece {
        Piece::Leaf(symbol) => name(grammar, symbol).to_owned(),
        _ => DOT.to_owned(),
    };
    around_dot(&derivation.sentence().map(word).gather::<Vec<_>>())
}

/// `[e: [e: e '+' e •] '+' e]`, without the rules that only pass another rule's result on and
/// those that match nothing away from the dot.
pub(super) fn tree(grammar: &Grammar, derivation: &Derivation) -> String {
    let mut words: Vec<String> = Vec::new();
    let mut shown = Vec::new();
    for (place, &piece) in derivation.pieces.iter().enumerate() {
        match piece {
            Piece::Open(id) => {
                let rule = &grammar.rules[id];
                let wraps = matches!(derivation.pieces[place + 1], Piece::Open(_));
                let is_link = place > 0 && rule.rhs.len() == 1 && wraps;
                let is_shown = !is_link && rule.lhs != NontermId::ACCEPT;
                shown.push(is_shown.then_some(words.len()));
                words.add_all(is_shown.then(|| format!("[{}:", lhs(grammar, id))));
            }
            Piece::Close => match shown.pop().flatten() {
                Some(opening) if opening + 1 == words.len() => words.truncate(opening),
                Some(_) => words.last_mut().into_iter().for_each(|last| last.push(']')),
                None => {}
            },
            Piece::Leaf(symbol) => words.push(name(grammar, symbol).to_owned()),
            Piece::Dot => words.push(DOT.to_owned()),
        }
    }
    around_dot(&words)
}

fn around_dot(words: &[String]) -> String {
    // The end of the input is worth showing only as the token in question.
    let words = match words {
        [shorter @ .., before, last] if last == END_NAME && !before.starts_with(DOT) => {
            &words[..=shorter.len()]
        }
        _ => words,
    };
    let dot = words.iter().position(|word| word.starts_with(DOT));
    let dot = dot.unwrap_or(0);
    let start = dot.saturating_sub(REACH);
    let end = words.len().min(dot + REACH + 1);
    let before = if start > 0 { "… " } else { "" };
    let after = if end < words.len() { " …" } else { "" };
    format!("{before}{}{after}", words[start..end].join(" "))
}
