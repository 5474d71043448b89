//! An attribute grammar: its classes, the visits of its symbols, and the graph of each rule.

mod markers;
mod rules;
mod verdicts;

use serde::Serialize;
use yaccgen::attributes::{AttributeGrammar, SymbolId, graph::Relation, knuth, ordered};

pub use self::{markers::*, rules::*, verdicts::*};
use crate::{
    attributes::{Classes, partitioned::Outcome},
    subject::Subject,
};

#[derive(Serialize)]
pub struct AttributesView<'a> {
    pub classes: Vec<AttributeVerdict>,
    /// Those that have attributes.
    pub symbols: Vec<AttributedSymbolView<'a>>,
    pub rules: Vec<AttributedRuleView<'a>>,
    /// Only an L-attributed grammar has them.
    pub markers: Option<MarkersView>,
}

/// The second attribute depends on the first.
pub type Dependencies<'a> = Vec<[&'a str; 2]>;

/// Each result is there if its test succeeded.
#[derive(Serialize)]
pub struct AttributedSymbolView<'a> {
    pub name: &'a str,
    pub attributes: Vec<AttributeView<'a>>,
    pub partition: Option<Vec<VisitView<'a>>>,
    /// What any of its rules or uses induces.
    pub induced: Option<Dependencies<'a>>,
    /// What its subtrees give, all in one.
    pub merged: Option<Dependencies<'a>>,
    /// What single subtrees give, without those that another contains.
    pub subtrees: Option<Vec<Dependencies<'a>>>,
}

#[derive(Serialize)]
pub struct AttributeView<'a> {
    pub name: &'a str,
    pub inherited: bool,
    pub pass: Option<usize>,
}

#[derive(Serialize)]
pub struct VisitView<'a> {
    pub inherited: Vec<&'a str>,
    pub synthesised: Vec<&'a str>,
}

impl<'a> AttributesView<'a> {
    pub fn of(subject: &'a Subject) -> Option<Self> {
        let (model, classes) = subject.attributes()?;
        let partitions = match &classes.partitioned {
            Outcome::Found(partitions) => Some(partitions),
            Outcome::Impossible | Outcome::NotReached => None,
        };
        let rule = |rule| AttributedRuleView::of(&subject.source, model, partitions, rule);
        Some(Self {
            classes: AttributeVerdict::all(subject.grammar(), model, classes),
            symbols: symbols(model, classes),
            rules: model.rules.iter().map(rule).collect(),
            markers: classes.is_l_attributed().then(|| MarkersView::of(subject, model)),
        })
    }
}

fn symbols<'a>(model: &'a AttributeGrammar, classes: &Classes) -> Vec<AttributedSymbolView<'a>> {
    let induced = ordered::induced(model).ok();
    let late = classes.exact.is_none().then(|| knuth::test(model, knuth::MAX_WORK));
    let subtrees = match classes.exact.as_ref().or(late.as_ref()) {
        Some(knuth::Verdict::NonCircular(relations)) => Some(relations),
        _ => None,
    };
    let passes = classes.passes.as_ref().ok().filter(|_| classes.own_cycle.is_none());
    let symbol = |id: SymbolId| {
        let own = model.symbols[id].attributes.iter().enumerate();
        let attributes = Vec::from_iter(own.map(|(place, &it)| AttributeView {
            name: &model.attributes[it].name,
            inherited: model.is_inherited(it),
            pass: passes.map(|passes| passes.0[id][place]),
        }));
        let named = |relation: &Relation| -> Dependencies<'a> {
            let pairs = relation.pairs().into_iter();
            pairs.map(|(from, to)| [attributes[from].name, attributes[to].name]).collect()
        };
        AttributedSymbolView {
            name: &model.symbols[id].name,
            partition: match &classes.partitioned {
                Outcome::Found(partitions) => Some(visits(&attributes, &partitions[id])),
                Outcome::Impossible | Outcome::NotReached => None,
            },
            induced: induced.as_ref().map(|all| named(&all[id])),
            merged: classes.strongly.as_ref().ok().map(|all| named(&all[id])),
            subtrees: subtrees.map(|all| all[id].iter().map(named).collect()),
            attributes,
        }
    };
    // A useless symbol has lost its rules.
    let mut shown = Vec::from_iter(model.rules.iter().map(|rule| rule.lhs()));
    shown.sort_by_key(|it| it.index());
    shown.dedup();
    shown.into_iter().map(symbol).filter(|it| !it.attributes.is_empty()).collect()
}

fn visits<'a>(all: &[AttributeView<'a>], partition: &ordered::Partition) -> Vec<VisitView<'a>> {
    let group = |visit: usize, inherited: bool| {
        let placed = all.iter().zip(&partition.visit_of);
        let own =
            placed.filter(|&(it, &its_visit)| (its_visit, it.inherited) == (visit, inherited));
        own.map(|(it, _)| it.name).collect()
    };
    let visit = |at| VisitView { inherited: group(at, true), synthesised: group(at, false) };
    (0..partition.visits).map(visit).collect()
}

impl AttributedSymbolView<'_> {
    /// All that is known of the symbol, as labelled lines.
    pub fn facts(&self) -> Vec<(String, String)> {
        let mut facts = Vec::new();
        let mut list = |label: String, is_listed: &dyn Fn(&AttributeView) -> bool| {
            let names = self.attributes.iter().filter(|it| is_listed(it)).map(|it| it.name);
            let names = Vec::from_iter(names);
            facts.extend((!names.is_empty()).then(|| (label, names.join(" "))));
        };
        list("inherited".to_owned(), &|it| it.inherited);
        list("synthesised".to_owned(), &|it| !it.inherited);
        let last_pass = self.attributes.iter().filter_map(|it| it.pass).max();
        for pass in last_pass.filter(|&last| last > 1).into_iter().flat_map(|last| 1..=last) {
            list(format!("pass {pass}"), &|it| it.pass == Some(pass));
        }
        for (number, visit) in (1..).zip(self.partition.iter().flatten()) {
            let [brought, returned] = [&visit.inherited, &visit.synthesised].map(|it| it.join(" "));
            let text = format!("brings [{brought}], returns [{returned}]");
            facts.push((format!("visit {number}"), text));
        }
        let subtrees = self.subtrees.iter().flatten().map(|it| ("subtree", it));
        // The union of one relation would only repeat it.
        let merged = self.merged.iter().filter(|_| subtrees.clone().count() != 1);
        let relations = (self.induced.iter().map(|it| ("induced", it)))
            .chain(subtrees.clone())
            .chain(merged.map(|it| ("merged", it)));
        for (label, pairs) in relations.filter(|(_, pairs)| !pairs.is_empty()) {
            let pairs = Vec::from_iter(pairs.iter().map(|pair| pair.join(" → ")));
            facts.push((label.to_owned(), pairs.join(", ")));
        }
        facts
    }
}
