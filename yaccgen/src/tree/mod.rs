//! What the trees of a grammar look like: their kinds of nodes, and the typed views of those.
//!
//! | word | meaning |
//! |---|---|
//! | alternative | one alternative as it is written. Inlining may make several rules of it |
//! | kind | a terminal, or a struct of the module `ast` |
//! | view | a struct or an enum of the module `ast` |
//! | accessor | a method of a struct, for those of its children that have one name |

mod run_time;

use flm_gencore::{IndexVec, index};
pub use run_time::{RunTimeData, run_time_data};

use crate::grammar::{RuleId, TermId};

index! {
    /// A kind of node. The terminals come first, with their own numbers.
    pub struct KindId;
    pub struct ViewId;
    /// An alternative that makes a node.
    pub struct AlternativeId;
}

#[derive(Debug, Default)]
pub struct Schema {
    pub kinds: IndexVec<KindId, NodeKind>,
    pub views: IndexVec<ViewId, View>,
    pub alternatives: IndexVec<AlternativeId, KindId>,
    /// For each rule of the plain grammar, the alternative whose node it makes.
    pub rules: IndexVec<RuleId, Option<AlternativeId>>,
    /// The view of each start symbol.
    pub roots: Vec<ViewId>,
    pub trivia: Vec<TermId>,
}

#[derive(Debug)]
pub struct NodeKind {
    /// The label, or the name as the grammar spells it.
    pub name: String,
    /// Its name in `enum Kind`. A literal has none.
    pub variant: Option<String>,
}

#[derive(Debug)]
pub struct View {
    /// Its name in Rust.
    pub name: String,
    /// Its alternatives as lines of a grammar.
    pub rule: Vec<String>,
    /// The kinds of node that it is a view of, sorted. A struct has one.
    pub kinds: Vec<KindId>,
    pub form: ViewForm,
}

#[derive(Debug)]
pub enum ViewForm {
    Struct(Vec<Accessor>),
    /// The view that each variant holds, and is named after.
    Enum(Vec<ViewId>),
}

#[derive(Debug)]
pub struct Accessor {
    /// Its name in Rust.
    pub name: String,
    /// The view of its children. Tokens and children of mixed types have none.
    pub target: Option<ViewId>,
    pub count: Count,
    /// How to find its children, for each alternative of the struct.
    pub selectors: Vec<(AlternativeId, Selector)>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Count {
    One,
    Optional,
    Many,
}

/// `flm_support::tree::Selection` explains these.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Selector {
    Nothing,
    Filter { class: ChildClass, skipped: usize, limit: Option<usize> },
    Pattern(Vec<PatternStep>),
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum ChildClass {
    Branches,
    Tokens,
    BranchesOf(Vec<KindId>),
    Of(Vec<KindId>),
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum PatternStep {
    Pass(Vec<KindId>),
    Pick(Vec<KindId>),
    Fork(usize),
    Jump(usize),
}
