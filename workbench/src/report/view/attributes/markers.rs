//! The markers for evaluation during LR parsing, and the conflicts of the grammar that has them.

use serde::Serialize;
use yaccgen::{attributes::AttributeGrammar, grammar::Symbol, lr};

use crate::{attributes::markers, subject::Subject};

#[derive(Serialize)]
pub struct MarkersView {
    /// The parser's rules that get any.
    pub rules: Vec<MarkedRuleView>,
    pub algorithm: &'static str,
    /// Of the whole grammar with them. `None` if its parser would be too large.
    pub conflicts: Option<usize>,
}

#[derive(Serialize)]
pub struct MarkedRuleView {
    pub number: usize,
    /// With the markers.
    pub text: String,
    pub markers: Vec<MarkerView>,
}

#[derive(Serialize)]
pub struct MarkerView {
    pub name: String,
    /// Empty within a repetition, where a marker passes on what the whole inherits.
    pub computes: Vec<String>,
}

impl MarkersView {
    pub(super) fn of(subject: &Subject, model: &AttributeGrammar) -> Self {
        let marked = markers::insert(subject.grammar(), model);
        let options = subject.lr().map_or(&subject.resolved().spec.options, |it| &it.options);
        let marker = |it: &markers::Marker| MarkerView {
            name: marked.grammar.name(Symbol::Nonterm(it.nonterminal)).to_owned(),
            computes: it.computes.clone(),
        };
        let rule = |own: &[markers::Marker]| MarkedRuleView {
            number: subject.grammar().rule_number(own[0].rule),
            text: marked.grammar.show_rule(own[0].rule, None),
            markers: own.iter().map(marker).collect(),
        };
        let count =
            |it: &lr::table::Table| it.shift_reduce_conflicts() + it.reduce_reduce_conflicts();
        Self {
            rules: marked.markers.chunk_by(|one, other| one.rule == other.rule).map(rule).collect(),
            algorithm: options.algorithm.name(),
            conflicts: match subject.lr() {
                Some(analysis) if marked.markers.is_empty() => Some(count(&analysis.table)),
                _ => lr::build(&marked.grammar, options.algorithm).ok().map(|it| count(&it.table)),
            },
        }
    }

    pub fn conclusion(&self) -> String {
        let start = if self.rules.is_empty() { "none is needed, and" } else { "with them" };
        let end = match self.conflicts {
            None => "would be too large".to_owned(),
            Some(0) => "has no conflicts".to_owned(),
            Some(1) => "has 1 conflict".to_owned(),
            Some(count) => format!("has {count} conflicts"),
        };
        format!("{start} the {} parser {end}", self.algorithm)
    }
}

impl MarkedRuleView {
    /// What each marker does, as labelled lines.
    pub fn facts(&self) -> Vec<(String, String)> {
        let task = |marker: &MarkerView| match &marker.computes[..] {
            [] => "copies the record below the rule".to_owned(),
            targets => format!("computes {}", targets.join(", ")),
        };
        self.markers.iter().map(|it| (it.name.clone(), task(it))).collect()
    }
}
