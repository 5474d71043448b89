//! A top-down parser in the page's data.

use serde::Serialize;
use yaccgen::grammar::Symbol;

use super::encoder::{Encoder, RuleIndex, SetIndex, SymbolIndex};
use crate::{
    ll1::{self, Predictor},
    report::view,
    subject::{Construction, Subject},
};

/// How many conflicts are explained beyond their cause. Each may take a walk through the grammar.
const MAX_EXPLAINED: usize = 1000;

#[derive(Serialize)]
pub struct PagePrediction {
    lookaheads: Vec<(RuleIndex, SetIndex)>,
    /// For each nonterminal, the contents of its cells and the tokens that have each.
    table: Vec<Vec<(Vec<RuleIndex>, SetIndex)>>,
    conflicts: Vec<PageLl1Conflict>,
}

#[derive(Serialize)]
struct PageLl1Conflict {
    title: String,
    nonterminal: SymbolIndex,
    tokens: Vec<SymbolIndex>,
    /// The parser takes the first.
    rules: Vec<RuleIndex>,
    /// Items, and the part that each plays.
    evidence: Vec<(RuleIndex, usize, String)>,
    fix: Option<String>,
}

impl PagePrediction {
    pub fn of(subject: &Subject, prediction: &view::Prediction, encoder: &mut Encoder) -> Self {
        let conflicts = match &subject.construction {
            Construction::Ll1(analysis) => analysis.conflicts.as_slice(),
            Construction::Lr(_) => &[],
        };
        let predictor = Predictor::new(encoder.grammar);
        Self {
            lookaheads: prediction
                .lookaheads
                .iter()
                .map(|it| (encoder.rule(it.rule), encoder.tokens(&it.tokens)))
                .collect(),
            table: prediction.table.iter().map(|it| row(it, encoder)).collect(),
            conflicts: conflicts
                .iter()
                .enumerate()
                .map(|(place, it)| {
                    let explanation = (place < MAX_EXPLAINED).then(|| predictor.explain(it));
                    PageLl1Conflict::of(it, explanation, encoder)
                })
                .collect(),
        }
    }
}

fn row(row: &view::PredictionRow, encoder: &mut Encoder) -> Vec<(Vec<RuleIndex>, SetIndex)> {
    row.tokens_by_rules()
        .into_iter()
        .map(|(rules, tokens)| {
            let rules = rules.iter().map(|&it| encoder.rule(it)).collect();
            (rules, encoder.tokens(&tokens))
        })
        .collect()
}

impl PageLl1Conflict {
    fn of(
        conflict: &ll1::conflicts::Ll1Conflict,
        explanation: Option<ll1::explain::Explanation>,
        encoder: &Encoder,
    ) -> Self {
        let (title, evidence, fix) = match explanation {
            Some(it) => (it.summary, it.evidence, Some(it.way_out)),
            None => (conflict.cause.name().to_owned(), Vec::new(), None),
        };
        Self {
            title,
            nonterminal: encoder.symbol_of(Symbol::Nonterm(conflict.nonterminal)),
            tokens: conflict.tokens.iter().map(|&it| encoder.symbol_of(Symbol::Term(it))).collect(),
            rules: conflict.rules.iter().map(|&it| encoder.rule_of(it)).collect(),
            evidence: evidence
                .into_iter()
                .map(|it| (encoder.rule_of(it.rule), it.dot, it.role))
                .collect(),
            fix,
        }
    }
}
