//! The dependency graph and the visit sequence of one rule.

use std::fmt;

use flm_gencore::SourceFile;
use serde::Serialize;
use yaccgen::attributes::{
    AttributeGrammar, AttributedRule, Equation, Occurrence,
    visits::{self, Step},
};

use crate::attributes::{Partitions, passes::is_backward};

#[derive(Serialize)]
pub struct AttributedRuleView<'a> {
    pub text: &'a str,
    pub line: usize,
    /// The vertices of its graph: those of the left side, and then those of the right in their order.
    pub occurrences: Vec<OccurrenceView<'a>>,
    pub equations: Vec<EquationView>,
    /// The steps of each visit, if the grammar is partitioned.
    pub visits: Option<Vec<Vec<StepView<'a>>>>,
}

#[derive(Serialize)]
pub struct OccurrenceView<'a> {
    /// `$$`, `$rest` or `$2`.
    pub owner: &'a str,
    pub symbol: &'a str,
    pub attribute: &'a str,
    pub inherited: bool,
}

/// Its numbers are places among the rule's occurrences.
#[derive(Serialize)]
pub struct EquationView {
    pub target: usize,
    pub reads: Vec<usize>,
    /// Those of `reads` that a walk from left to right comes to after the target.
    pub backward: Vec<usize>,
    /// Whether it is a copy that the spec leaves out.
    pub implied: bool,
}

#[derive(Serialize)]
#[serde(tag = "step", rename_all = "lowercase")]
pub enum StepView<'a> {
    Eval { target: String },
    Visit { child: &'a str, visit: usize },
    Check { line: usize },
}

impl<'a> AttributedRuleView<'a> {
    pub(super) fn of(
        source: &SourceFile,
        model: &'a AttributeGrammar,
        partitions: Option<&Partitions>,
        rule: &'a AttributedRule,
    ) -> Self {
        let all = Vec::from_iter(rule.slots.indices().flat_map(|slot| {
            let own = model.attributes_at(rule, slot).iter();
            own.map(move |&attribute| Occurrence { slot, attribute })
        }));
        let place = |wanted: &Occurrence| {
            all.iter().position(|it| it == wanted).expect("the symbol has the attribute")
        };
        let occurrence = |it: &Occurrence| OccurrenceView {
            owner: &rule.slots[it.slot].name,
            symbol: &model.symbols[rule.slots[it.slot].symbol].name,
            attribute: &model.attributes[it.attribute].name,
            inherited: model.is_inherited(it.attribute),
        };
        let equation = |it: &Equation| {
            let mut reads = Vec::from_iter(it.reads.iter().map(place));
            reads.sort_unstable();
            reads.dedup();
            let mut backward = reads.clone();
            backward.retain(|&read| is_backward(model, rule, all[read], it.target));
            EquationView { target: place(&it.target), reads, backward, implied: it.span.is_none() }
        };
        let step = |step: Step| match step {
            Step::Evaluate(at) => {
                StepView::Eval { target: model.show(rule, rule.equations[at].target) }
            }
            Step::Visit(slot, at) => {
                StepView::Visit { child: &rule.slots[slot].name, visit: at + 1 }
            }
            Step::Check(at) => {
                StepView::Check { line: source.position(rule.checks[at].span.start).line }
            }
        };
        let visit = |steps: Vec<Step>| steps.into_iter().map(step).collect();
        Self {
            text: &rule.text,
            line: source.position(rule.span.start).line,
            occurrences: all.iter().map(occurrence).collect(),
            equations: rule.equations.iter().map(equation).collect(),
            visits: partitions
                .map(|it| visits::sequence(model, it, rule).into_iter().map(visit).collect()),
        }
    }

    /// The visit sequence as labelled lines.
    pub fn sequence(&self) -> Vec<(String, String)> {
        let line = |(number, steps): (usize, &Vec<StepView>)| {
            let steps = String::from_iter(steps.iter().map(|step| format!("{step}, ")));
            (format!("visit {number}"), steps + "leave")
        };
        (1..).zip(self.visits.iter().flatten()).map(line).collect()
    }
}

impl fmt::Display for OccurrenceView<'_> {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        write!(f, "{}.{}", self.owner, self.attribute)
    }
}

impl fmt::Display for StepView<'_> {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        match self {
            Self::Eval { target } => write!(f, "eval {target}"),
            Self::Visit { child, visit } => write!(f, "visit {child} ({visit})"),
            Self::Check { line } => write!(f, "check on line {line}"),
        }
    }
}
