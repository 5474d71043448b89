//! The conflicts of an LR parser in the page's data: grouped as in the warnings, with examples.
//!
//! Unlike the warnings they include those that `%expect` covers. The searches are bounded in
//! number, and each [`Finder`] bounds its steps.

use serde::Serialize;
use yaccgen::{
    Analysis,
    conflicts::{self, Group},
    counterexample::{self, Counterexample, Finder, Missing},
    grammar::Symbol,
    lr::table::Action,
};

use super::encoder::{Encoder, RuleIndex, SymbolIndex};

/// How many groups get examples.
const MAX_SEARCHED: usize = 50;
/// How many groups share the steps of one [`Finder`].
const GROUPS_PER_FINDER: usize = 10;

#[derive(Serialize)]
#[serde(rename_all = "camelCase")]
pub struct PageConflict {
    title: String,
    /// The state of the example.
    state: usize,
    token: SymbolIndex,
    choices: [PageChoice; 2],
    is_ambiguous: bool,
    fixes: Vec<String>,
    /// The states and rules of the whole group.
    states: Vec<usize>,
    rules: Vec<RuleIndex>,
}

#[derive(Serialize)]
#[serde(rename_all = "camelCase")]
struct PageChoice {
    /// The rule to reduce, or `None` for the shift.
    rule: Option<RuleIndex>,
    items: Vec<(RuleIndex, usize)>,
    is_taken: bool,
    #[serde(flatten)]
    example: PageExample,
}

#[derive(Serialize)]
#[serde(rename_all = "lowercase")]
enum PageExample {
    Derivation(Vec<PagePiece>),
    /// Why there is no example.
    Missing(&'static str),
}

/// As [`counterexample::Piece`].
#[derive(Serialize)]
#[serde(rename_all = "lowercase")]
enum PagePiece {
    Open(RuleIndex),
    Close,
    Leaf(SymbolIndex),
    Dot,
}

pub fn explained(analysis: &Analysis, encoder: &Encoder) -> Vec<PageConflict> {
    let grammar = &analysis.grammar;
    let automaton = &analysis.automaton;
    let groups = conflicts::all_groups(grammar, automaton, &analysis.table);
    let mut examples = Vec::new();
    for batch in groups[..groups.len().min(MAX_SEARCHED)].chunks(GROUPS_PER_FINDER) {
        let mut finder = Finder::new(grammar, automaton);
        examples.extend(batch.iter().map(|it| finder.explain(it.state, &it.example)));
    }
    groups
        .iter()
        .enumerate()
        .map(|(place, group)| PageConflict::of(analysis, group, examples.get(place), encoder))
        .collect()
}

impl PageConflict {
    fn of(
        analysis: &Analysis,
        group: &Group,
        example: Option<&Counterexample>,
        encoder: &Encoder,
    ) -> Self {
        let grammar = &analysis.grammar;
        let rivals = counterexample::Choice::rivals(&group.example);
        let choice = |side: usize| {
            let example = PageExample::of(example, side, encoder);
            PageChoice::of(analysis, group, rivals[side], example, encoder)
        };
        Self {
            title: conflicts::title(grammar, group),
            state: group.state.index(),
            token: encoder.symbol_of(Symbol::Term(group.example.terminal)),
            choices: [0, 1].map(choice),
            is_ambiguous: matches!(example, Some(Counterexample::Unifying(_))),
            fixes: example.map_or_else(Vec::new, |it| conflicts::fixes(grammar, group, it)),
            states: group.states.iter().map(|it| it.index()).collect(),
            rules: group.rules.iter().map(|&it| encoder.rule_of(it)).collect(),
        }
    }
}

impl PageChoice {
    fn of(
        analysis: &Analysis,
        group: &Group,
        choice: counterexample::Choice,
        example: PageExample,
        encoder: &Encoder,
    ) -> Self {
        let action = analysis.table.rows[group.state].action(group.example.terminal);
        match choice {
            counterexample::Choice::Shift => Self {
                rule: None,
                items: group
                    .shifts
                    .iter()
                    .map(|item| (encoder.rule_of(item.rule), item.dot))
                    .collect(),
                is_taken: matches!(action, Action::Shift(_) | Action::Accept),
                example,
            },
            counterexample::Choice::Reduce(id) => {
                let rule = encoder.rule_of(id);
                Self {
                    rule: Some(rule),
                    items: vec![(rule, analysis.grammar.rules[id].rhs.len())],
                    is_taken: action == Action::Reduce(id),
                    example,
                }
            }
        }
    }
}

impl PageExample {
    fn of(example: Option<&Counterexample>, side: usize, encoder: &Encoder) -> Self {
        let found = match example {
            Some(Counterexample::Unifying(both)) => Ok(&both[side]),
            Some(Counterexample::Separate(sides)) => sides[side].as_ref(),
            None => return Self::Missing("Only the first conflicts get examples."),
        };
        let piece = |piece: &counterexample::Piece| match *piece {
            counterexample::Piece::Open(rule) => PagePiece::Open(encoder.rule_of(rule)),
            counterexample::Piece::Close => PagePiece::Close,
            counterexample::Piece::Leaf(symbol) => PagePiece::Leaf(encoder.symbol_of(symbol)),
            counterexample::Piece::Dot => PagePiece::Dot,
        };
        match found {
            Ok(derivation) => Self::Derivation(derivation.pieces.iter().map(piece).collect()),
            Err(Missing::Impossible) => {
                Self::Missing("This is never right: the token cannot follow here.")
            }
            Err(Missing::OutOfSteps) => {
                Self::Missing("The search found no example within its limit.")
            }
        }
    }
}
