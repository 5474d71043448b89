//! A state in the page's data, with its actions gathered into shared sets.

use std::collections::BTreeMap;

use serde::Serialize;

use super::encoder::{Encoder, RuleIndex, SetIndex, SymbolIndex};
use crate::report::view::{self, ActionView};

/// Empty fields are left out of the JSON.
#[derive(Serialize)]
pub struct PageState {
    items: Vec<PageItem>,
    /// Only for `--closure`: the lookaheads of each nonterminal's other items, which the script finds.
    #[serde(skip_serializing_if = "Vec::is_empty")]
    closure: Vec<(SymbolIndex, SetIndex)>,
    /// The states that shifts lead to. The script finds each token from the target's items, since
    /// all transitions into a state are on one symbol.
    #[serde(skip_serializing_if = "Option::is_none")]
    shifts: Option<SetIndex>,
    /// The states that gotos lead to.
    #[serde(skip_serializing_if = "Option::is_none")]
    gotos: Option<SetIndex>,
    #[serde(skip_serializing_if = "Vec::is_empty")]
    reductions: Vec<(RuleIndex, SetIndex)>,
    #[serde(skip_serializing_if = "Option::is_none")]
    default: Option<RuleIndex>,
    #[serde(skip_serializing_if = "Option::is_none")]
    errors: Option<SetIndex>,
    #[serde(skip_serializing_if = "std::ops::Not::not")]
    accepts: bool,
    /// A rule, an outcome, and the tokens on which precedence gave it.
    #[serde(skip_serializing_if = "Vec::is_empty")]
    decisions: Vec<(RuleIndex, &'static str, SetIndex)>,
    /// A token, whether it can be shifted, and the rules that can be reduced.
    #[serde(skip_serializing_if = "Vec::is_empty")]
    conflicts: Vec<(SymbolIndex, bool, Vec<RuleIndex>)>,
}

/// A rule, the place of the dot, and perhaps lookaheads.
#[derive(Serialize)]
#[serde(untagged)]
enum PageItem {
    Bare(RuleIndex, usize),
    WithLookaheads(RuleIndex, usize, SetIndex),
}

impl PageState {
    pub fn of(state: &view::StateView, encoder: &mut Encoder) -> Self {
        let mut shifts = Vec::new();
        let mut errors = Vec::new();
        let mut accepts = false;
        let mut reductions = BTreeMap::<_, Vec<_>>::new();
        for entry in &state.actions {
            match entry.action {
                ActionView::Shift { state } => shifts.push(state),
                ActionView::Reduce { rule } => {
                    reductions.entry(rule).or_default().push(entry.token);
                }
                ActionView::Accept => accepts = true,
                ActionView::Error => errors.push(entry.token),
            }
        }
        let gotos: Vec<_> = state.gotos.iter().map(|goto| goto.state).collect();
        Self {
            items: state.items.iter().map(|it| PageItem::of(it, encoder)).collect(),
            closure: state
                .closure
                .iter()
                .filter_map(|it| Some((it.nonterminal, it.lookaheads.as_ref()?)))
                .map(|(name, tokens)| (encoder.symbol(name), encoder.tokens(tokens)))
                .collect(),
            shifts: (!shifts.is_empty()).then(|| encoder.set(shifts)),
            gotos: (!gotos.is_empty()).then(|| encoder.set(gotos)),
            reductions: reductions
                .into_iter()
                .map(|(rule, tokens)| (encoder.rule(rule), encoder.tokens(&tokens)))
                .collect(),
            default: state.default.map(|rule| encoder.rule(rule)),
            errors: (!errors.is_empty()).then(|| encoder.tokens(&errors)),
            accepts,
            decisions: decisions(state, encoder),
            conflicts: state
                .conflicts
                .iter()
                .map(|it| {
                    let rules = it.rules.iter().map(|&rule| encoder.rule(rule));
                    (encoder.symbol(it.token), it.shift, rules.collect())
                })
                .collect(),
        }
    }
}

impl PageItem {
    fn of(item: &view::ItemView, encoder: &mut Encoder) -> Self {
        let rule = encoder.rule_of(item.rule_id);
        match &item.lookaheads {
            Some(tokens) => Self::WithLookaheads(rule, item.dot, encoder.tokens(tokens)),
            None => Self::Bare(rule, item.dot),
        }
    }
}

fn decisions(
    state: &view::StateView,
    encoder: &mut Encoder,
) -> Vec<(RuleIndex, &'static str, SetIndex)> {
    state
        .tokens_by_decision()
        .into_iter()
        .map(|((rule, outcome), tokens)| (encoder.rule(rule), outcome, encoder.tokens(&tokens)))
        .collect()
}
