//! The classes of an attribute grammar, and the markers that let one run during LR parsing.
//!
//! The generator has the model, and the tests by which it chooses an evaluator. The other classes
//! only tell an author what kind of grammar it is, so they are decided here.

pub mod markers;
pub mod partitioned;
pub mod passes;

use std::collections::HashMap;

use flm_gencore::IndexVec;
use yaccgen::{
    attributes::{
        AttributeGrammar, SymbolId,
        graph::{Relation, RuleCycle, RuleGraph},
        knuth,
        ordered::{self, Partition, Unordered},
    },
    grammar::{Grammar, NontermId, RuleId},
};

use self::{
    partitioned::Outcome,
    passes::{Edge, Passes},
};

pub type Partitions = IndexVec<SymbolId, Partition>;
pub type Relations = IndexVec<SymbolId, Relation>;

/// What the test of each class found.
pub struct Classes {
    /// A cycle among one rule's own equations, which puts the grammar in no class.
    pub own_cycle: Option<RuleCycle>,
    /// The first symbol with an inherited attribute.
    pub heir: Option<SymbolId>,
    pub first_backward: Option<Edge>,
    /// The error is a backward edge that no number of passes gets past.
    pub passes: Result<Passes, Edge>,
    pub ordered: Result<Partitions, Unordered>,
    pub partitioned: Outcome,
    pub strongly: Result<Relations, RuleCycle>,
    /// Knuth's test, if the strong one leaves the question open.
    pub exact: Option<knuth::Verdict>,
}

impl Classes {
    pub fn of(model: &AttributeGrammar) -> Self {
        let own_cycle = model.rules.iter().enumerate().find_map(|(number, rule)| {
            Some(RuleCycle { rule: number, occurrences: RuleGraph::new(model, rule).cycle()? })
        });
        let inherits = |&symbol: &SymbolId| {
            model.symbols[symbol].attributes.iter().any(|&it| model.is_inherited(it))
        };
        let passes = Passes::of(model);
        let ordered = ordered::partitions(model);
        let partitioned = match &ordered {
            Ok(partitions) => Outcome::Found(partitions.clone()),
            Err(Unordered::Induced(_)) => Outcome::Impossible,
            Err(Unordered::Partitioned(..)) => {
                match (partitioned::search(model, partitioned::MAX_WORK), &passes) {
                    (Outcome::NotReached, Ok(passes)) => Outcome::Found(passes.partitions()),
                    (outcome, _) => outcome,
                }
            }
        };
        let strongly = knuth::strongly_non_circular(model);
        Self {
            own_cycle,
            heir: model.rules.iter().map(|rule| rule.lhs()).find(inherits),
            first_backward: passes::edges(model).find(Edge::is_backward),
            passes,
            ordered,
            partitioned,
            exact: strongly.is_err().then(|| knuth::test(model, knuth::MAX_WORK)),
            strongly,
        }
    }

    pub fn is_l_attributed(&self) -> bool {
        self.own_cycle.is_none() && self.first_backward.is_none()
    }
}

/// Leads from the plain grammar, which a parser works with, to the model.
pub struct Counterparts {
    /// Repetitions and groups have none.
    pub symbols: IndexVec<NontermId, Option<SymbolId>>,
    /// Places in [`AttributeGrammar::rules`]. Inlining may make several rules of one.
    pub rules: IndexVec<RuleId, Option<usize>>,
}

impl Counterparts {
    pub fn new(grammar: &Grammar, model: &AttributeGrammar) -> Self {
        let named: HashMap<_, _> =
            model.symbols.enumerated().map(|(id, it)| (&it.name, id)).collect();
        let symbols: IndexVec<NontermId, _> =
            grammar.nonterminals.iter().map(|it| named.get(&it.name).copied()).collect();
        let rules = model.rules.iter().enumerate();
        let written: HashMap<_, _> =
            rules.map(|(place, it)| ((it.lhs(), it.span.start, it.span.end), place)).collect();
        let rules = grammar.rules.iter();
        let rules = rules
            .map(|it| written.get(&(symbols[it.lhs]?, it.span.start, it.span.end)).copied())
            .collect();
        Self { symbols, rules }
    }
}
