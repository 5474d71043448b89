//! An attribute grammar over the nodes of a tree, and the order in which its equations can run.
//!
//! | word | meaning |
//! |---|---|
//! | symbol | a nonterminal that has a view. Repetitions, groups and `%inline` rules are none |
//! | slot | a rule's left side, or the children of one symbol at one position on its right |
//! | occurrence | an attribute at a slot, such as `$rest.scale` |
//! | instance | an attribute at a node of a tree |
//!
//! All the children in a slot get the same inherited values, and are read together. So for the order
//! of evaluation a repetition is one occurrence, however long it is.
//!
//! Knuth, "Semantics of context-free languages", Mathematical Systems Theory 2(2), 1968.

mod cycle;
pub mod graph;
pub mod knuth;
pub mod ordered;
pub mod visits;
pub mod witness;

use flm_gencore::{Diagnostics, IndexVec, Span, index, rust::CheckedAction};

pub use crate::read::Direction;
use crate::{
    grammar::{Grammar, TermId},
    semantics::{Param, RustType, TypeId},
    tree::{AlternativeId, Count, Selector, ViewId},
};

index! {
    /// A name with its direction and its type. Several symbols may have it.
    pub struct AttributeId;
    pub struct SymbolId;
    /// A slot within its rule.
    pub struct SlotId;
    /// The Rust of an equation or a check.
    pub struct FunctionId;
}

impl SlotId {
    pub const LEFT: Self = Self::new(0);
}

/// Every occurrence that a rule must define has exactly one equation.
#[derive(Debug, Default)]
pub struct AttributeGrammar {
    pub attributes: IndexVec<AttributeId, Attribute>,
    pub symbols: IndexVec<SymbolId, NodeSymbol>,
    pub rules: Vec<AttributedRule>,
    pub starts: Vec<SymbolId>,
    pub(crate) types: IndexVec<TypeId, RustType>,
    pub(crate) functions: IndexVec<FunctionId, Function>,
    pub(crate) params: Vec<Param>,
}

#[derive(Debug)]
pub struct Attribute {
    pub name: String,
    pub direction: Direction,
    pub(crate) ty: TypeId,
}

#[derive(Debug)]
pub struct NodeSymbol {
    pub name: String,
    pub view: ViewId,
    /// In the order of their declarations.
    pub attributes: Vec<AttributeId>,
}

/// One alternative as it is written.
#[derive(Debug)]
pub struct AttributedRule {
    /// As in `bits: bits[rest] bit`.
    pub text: String,
    pub span: Span,
    /// An enum's single nonterminal without equations has none, and makes no node. Its only slot on
    /// the right is then the same node as its left side.
    pub alternative: Option<AlternativeId>,
    /// The left side, and then the right in its order.
    pub slots: IndexVec<SlotId, Slot>,
    pub phrase: Phrase,
    /// The written ones, and then the copies that were left out.
    pub equations: Vec<Equation>,
    pub checks: Vec<Check>,
}

#[derive(Debug)]
pub struct Slot {
    pub symbol: SymbolId,
    /// As an equation calls it: `$$`, `$rest` or `$2`.
    pub name: String,
    /// Its position on the right side, from 0 and with tokens counted. The left side has none.
    pub position: Option<usize>,
    pub children: Children,
}

/// Some children of a node, or the node itself.
#[derive(Clone, Debug)]
pub struct Children {
    /// `None` is the node itself.
    pub selector: Option<Selector>,
    pub count: Count,
}

/// The right side of a rule as a regular expression.
#[derive(Debug)]
pub enum Phrase {
    Token(TermId),
    Slot(SlotId),
    Sequence(Vec<Phrase>),
    Choice(Vec<Phrase>),
    /// Any number of times, or never.
    Repeat(Box<Phrase>),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Occurrence {
    pub slot: SlotId,
    pub attribute: AttributeId,
}

#[derive(Debug)]
pub struct Equation {
    pub target: Occurrence,
    pub reads: Vec<Occurrence>,
    /// A copy that was left out has none.
    pub span: Option<Span>,
    /// A copy has none: its target shares the one value that it reads.
    pub function: Option<FunctionId>,
}

#[derive(Debug)]
pub struct Check {
    pub reads: Vec<Occurrence>,
    pub span: Span,
    pub function: FunctionId,
}

#[derive(Debug)]
pub(crate) struct Function {
    /// With variables of the same width in place of `$1.a` and `@1`.
    pub body: CheckedAction,
    /// Where the body starts in the spec.
    pub offset: usize,
    pub inputs: Vec<(String, Input)>,
    /// A check has none.
    pub output: Option<TypeId>,
}

#[derive(Debug)]
pub(crate) enum Input {
    Attribute(Occurrence),
    Text(Children),
    Bytes(Children),
    /// The span of the first of these. If there is no such child, an empty span after the next.
    Span(Vec<Children>),
}

/// How the generated `evaluate` finds its order.
#[derive(Debug)]
pub enum Evaluator {
    /// The partition of each symbol, by which each rule has a fixed sequence of steps.
    Visits(IndexVec<SymbolId, ordered::Partition>),
    OnDemand,
}

impl AttributeGrammar {
    pub fn is_inherited(&self, attribute: AttributeId) -> bool {
        self.attributes[attribute].direction == Direction::Inherited
    }

    /// The attributes of the symbol at a slot.
    pub fn attributes_at(&self, rule: &AttributedRule, slot: SlotId) -> &[AttributeId] {
        &self.symbols[rule.slots[slot].symbol].attributes
    }

    /// Whether the rule has the equation of the occurrence, and is not supplied with its value.
    pub fn is_defined(&self, occurrence: Occurrence) -> bool {
        self.is_inherited(occurrence.attribute) != (occurrence.slot == SlotId::LEFT)
    }

    /// As an equation spells it.
    pub fn show(&self, rule: &AttributedRule, occurrence: Occurrence) -> String {
        format!(
            "{}.{}",
            rule.slots[occurrence.slot].name, self.attributes[occurrence.attribute].name
        )
    }

    /// Drops the rules that are in no tree, which could only give false cycles.
    pub(crate) fn retain_useful(&mut self, grammar: &Grammar) {
        if grammar.useless_rules.is_empty() {
            return;
        }
        let symbols = &self.symbols;
        self.rules.retain(|own| {
            let lhs = &symbols[own.lhs()].name;
            let mut live = grammar.live_rules();
            live.any(|(_, it)| it.span == own.span && grammar.nonterminals[it.lhs].name == *lhs)
        });
    }

    /// Chooses the evaluator, and reports a grammar that is or may be circular.
    pub fn evaluator(&self, grammar: &Grammar, diagnostics: &mut Diagnostics) -> Evaluator {
        if let Ok(partitions) = ordered::partitions(self) {
            return Evaluator::Visits(partitions);
        }
        if let Err(suspect) = knuth::strongly_non_circular(self) {
            match knuth::test(self, knuth::MAX_WORK) {
                knuth::Verdict::NonCircular(_) => {}
                knuth::Verdict::Circular(found) => {
                    diagnostics.push(cycle::error(grammar, self, &found));
                }
                knuth::Verdict::Unknown => diagnostics.push(cycle::undecided(self, suspect.rule)),
            }
        }
        Evaluator::OnDemand
    }
}

impl AttributedRule {
    pub fn lhs(&self) -> SymbolId {
        self.slots[SlotId::LEFT].symbol
    }

    pub fn right_slots(&self) -> impl Iterator<Item = SlotId> + use<> {
        (1..self.slots.len()).map(SlotId::new)
    }
}
