//! The plan of a direct-coded scanner: a control-flow graph with every choice already made.
//!
//! A plan finds the same matches as the automaton it comes from. It moves a cursor through the
//! input, and may record one position and one rule to fall back to.

mod byte_set;
mod fallback;
mod graph;
mod keywords;
mod lower;
mod perfect_hash;
#[cfg(test)]
mod tests;
mod words;

use std::collections::BTreeMap;

pub use byte_set::ByteSet;
use flm_gencore::{IndexVec, index};
pub use perfect_hash::Table;

use crate::{
    automaton::{self, AllMatches},
    spec::{RuleId, Spec},
};

index! {
    /// A node of a [`Plan`].
    pub struct NodeId;
}

pub struct Plan {
    pub nodes: IndexVec<NodeId, Node>,
    /// The first node for each of `Start::all`. No jump leads to one.
    pub entries: Vec<NodeId>,
    /// The keywords that each rule hosts.
    pub tables: BTreeMap<RuleId, Table>,
}

pub enum Node {
    /// Skips a run, records the match so far, and looks at what follows.
    Scan {
        run: Option<ByteSet>,
        record: Record,
        test: Test,
        otherwise: Jump,
    },
    /// Goes to the node of the recorded rule, or to `otherwise` if none is recorded.
    Recall {
        rules: Vec<(RuleId, NodeId)>,
        otherwise: NodeId,
    },
    /// Goes to the node of the keyword that the table of `host` finds, or to `otherwise`.
    Probe {
        host: RuleId,
        rules: Vec<(RuleId, NodeId)>,
        otherwise: NodeId,
    },
    /// Runs the action of `rule` on the text up to the cursor, which may be known to be one byte.
    Accept { rule: RuleId, text: Option<u8> },
    /// Reports the first character.
    NoMatch,
}

/// What a state remembers for a later one that gets stuck.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Record {
    Nothing,
    Position,
    PositionAndRule(RuleId),
}

pub enum Test {
    /// The next byte chooses the jump. There may be none to choose from.
    Byte(Vec<(ByteSet, Jump)>),
    /// The jump is taken if this text follows.
    Text(Vec<u8>, Jump),
}

#[derive(Clone, Copy)]
pub struct Jump {
    pub motion: Motion,
    pub target: NodeId,
}

/// How a jump moves the cursor.
#[derive(Clone, Copy)]
pub enum Motion {
    Stay,
    Forward(usize),
    /// Over the character whose first byte was tested.
    OverChar,
    Back(usize),
    ToRecorded,
}

impl Node {
    /// Where control can go from here, once for each jump.
    pub fn successors(&self) -> Vec<NodeId> {
        match self {
            Self::Scan {
                test: Test::Byte(arms),
                otherwise,
                ..
            } => arms
                .iter()
                .map(|(_, jump)| jump.target)
                .chain([otherwise.target])
                .collect(),
            Self::Scan {
                test: Test::Text(_, jump),
                otherwise,
                ..
            } => vec![jump.target, otherwise.target],
            Self::Recall { rules, otherwise }
            | Self::Probe {
                rules, otherwise, ..
            } => rules
                .iter()
                .map(|&(_, node)| node)
                .chain([*otherwise])
                .collect(),
            Self::Accept { .. } | Self::NoMatch => Vec::new(),
        }
    }
}

/// Plans the scanner. A rule that `wants_text` gets an `Accept` of its own for each one-byte match.
pub fn plan(spec: &Spec, all: &AllMatches, wants_text: &dyn Fn(RuleId) -> bool) -> Plan {
    let keywords = keywords::extract(spec, all);
    let dfa = automaton::first_match(all, |rule| !keywords.removed.contains(&rule));
    lower::lower(
        &graph::Graph::new(&dfa, spec.options.unit),
        keywords.tables,
        wants_text,
    )
}
