//! The plan of a direct-coded scanner: a control-flow graph with every choice already made.
//!
//! A plan finds the same matches as the automaton it comes from. It moves a cursor through the
//! input, and may record one position and one rule to fall back to.
//!
//! Take the rules `if`, `[a-z]+`, `[0-9]+` and `[0-9]+"."[0-9]+`. The second matches `if` anyway, so
//! it becomes the *host* of that keyword: `if` leaves the automaton, and a `Probe` node looks each
//! name up in a hash table. A state that loops on `[a-z]` skips those bytes at once, as a *run*. The
//! state after `1.` accepts nothing. If no digit follows, the match of `[0-9]+` is known to have
//! ended one byte earlier, so the jump is `Back(1)` and nothing has to be recorded.

pub mod backend;
mod byte_set;
mod fallback;
mod graph;
mod keywords;
mod known;
mod lower;
mod perfect_hash;
#[cfg(test)]
mod tests;
mod wide;
mod words;

pub use byte_set::ByteSet;
use flm_gencore::{
    IndexVec,
    collections::{Gather, Map},
    index,
};
pub use perfect_hash::KeywordTable;

use crate::{
    automaton::{self, AllMatches, FirstMatch, StateId},
    spec::{Backend, RuleId, Spec},
};

index! {
    /// A node of a [`Plan`].
    pub struct NodeId;
}

/// With more states than this, code takes rustc too long, and the scanner walks a table instead.
/// docs/performance.md has the measurement.
const MAX_CODE_STATES: usize = 400;

/// Node 0 starts each token.
pub type Nodes = IndexVec<NodeId, Node>;

/// The default is the plan of a lazy scanner, which leaves everything to run time.
#[derive(Default)]
pub struct Plan {
    /// The automaton without the keywords.
    pub dfa: Option<FirstMatch>,
    /// The automaton as code, unless it is to be a table.
    pub code: Option<Nodes>,
    /// The keywords that each rule hosts.
    pub tables: Map<RuleId, KeywordTable>,
}

pub enum Node {
    /// Chooses the first node by the start condition and by whether a line starts here. Each node
    /// comes with the indices in `Start::all` that lead to it.
    Enter(Vec<(Vec<usize>, NodeId)>),
    /// Starts the token after the run of `set`, all of which would be matched and thrown away.
    Blanks { set: ByteSet, next: NodeId },
    /// Skips a run, records the match so far, and looks at what follows.
    Scan { run: Option<ByteSet>, record: Record, test: Test, otherwise: Jump },
    /// Takes the table from `state` over one non-ASCII character, and goes on by the state it gives.
    WideStep { state: StateId, targets: Vec<(StateId, Jump)>, otherwise: Jump },
    /// Takes `near` if the way back is short, and otherwise goes to `far`. The way back ends at the
    /// recorded position if `is_recorded`, and otherwise at the start of the token.
    BackUp { is_recorded: bool, near: Jump, far: NodeId },
    /// Hands the text from the token's start up to the cursor to the table back end, which
    /// remembers failed states and so stays linear.
    Detour,
    /// Goes to the node of the recorded rule, or to `otherwise` if none is recorded.
    Recall { rules: Vec<(RuleId, NodeId)>, otherwise: NodeId },
    /// Runs the action of the keyword that the table of `host` finds, or else that of `host`.
    Probe { host: RuleId },
    /// Runs the action of `rule` on the text up to the cursor, which may be known.
    Accept { rule: RuleId, text: Option<Vec<u8>> },
    /// Reports that no rule matches the first character.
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
    /// The next byte chooses the jump. The list is empty in a state without successors.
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
    /// Over that character, and over the non-ASCII ones after it on which this state loops.
    OverLoop(StateId),
    Back(usize),
    ToRecorded,
}

impl Node {
    /// Where control can go from here, once for each jump.
    pub fn successors(&self) -> Vec<NodeId> {
        match self {
            Self::Scan { test: Test::Byte(arms), otherwise, .. } => {
                arms.iter().map(|(_, jump)| jump.target).chain([otherwise.target]).gather()
            }
            Self::Scan { test: Test::Text(_, jump), otherwise, .. } => {
                vec![jump.target, otherwise.target]
            }
            Self::Recall { rules, otherwise } => {
                rules.iter().map(|&(_, node)| node).chain([*otherwise]).gather()
            }
            Self::Enter(entries) => entries.iter().map(|&(_, node)| node).gather(),
            Self::WideStep { targets, otherwise, .. } => {
                targets.iter().map(|(_, jump)| jump.target).chain([otherwise.target]).gather()
            }
            Self::Blanks { next, .. } => vec![*next],
            Self::BackUp { near, far, .. } => vec![near.target, *far],
            Self::Probe { .. } | Self::Accept { .. } | Self::NoMatch | Self::Detour => Vec::new(),
        }
    }
}

impl Plan {
    fn has_node(&self, is_wanted: impl Fn(&Node) -> bool) -> bool {
        self.code.iter().flatten().any(is_wanted)
    }

    /// Whether the code can run unboundedly far past a match, and so needs the table's memo.
    pub fn backs_up_far(&self) -> bool {
        self.has_node(|node| matches!(node, Node::Detour))
    }

    pub fn has_wide_steps(&self) -> bool {
        self.has_node(|node| matches!(node, Node::WideStep { .. }))
    }
}

/// What the action of a rule does with a match. The first two cases allow faster code.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum MatchUse {
    /// Nothing at all.
    Discards,
    /// It looks the text up. So each of a few fixed texts gets a copy of the action, in which the
    /// compiler does the look-up.
    LooksUp,
    Other,
}

/// Plans the scanner.
pub fn plan(spec: &Spec, all: &AllMatches, use_of: &dyn Fn(RuleId) -> MatchUse) -> Plan {
    let (dfa, tables) = without_keywords(spec, all, use_of);
    let graph = graph_for_code(spec, &dfa);
    let code = graph.map(|graph| lower::lower(&graph, &tables, use_of));
    Plan { dfa: Some(dfa), code, tables }
}

/// Whether [`plan`] gives code, and not a table.
pub fn has_code(spec: &Spec, all: &AllMatches) -> bool {
    graph_for_code(spec, &without_keywords(spec, all, &|_| MatchUse::Other).0).is_some()
}

fn graph_for_code(spec: &Spec, dfa: &FirstMatch) -> Option<graph::Graph> {
    let limit = match spec.options.backend {
        Some(Backend::Code) => usize::MAX,
        Some(Backend::Table | Backend::Lazy) => 0,
        None => MAX_CODE_STATES,
    };
    graph::Graph::new(dfa, spec.options.unit, limit)
}

/// The minimal automaton of the rules that are not keywords, and the tables for those that are.
fn without_keywords(
    spec: &Spec,
    all: &AllMatches,
    use_of: &dyn Fn(RuleId) -> MatchUse,
) -> (FirstMatch, Map<RuleId, KeywordTable>) {
    let keywords = keywords::extract(spec, all, use_of);
    (automaton::first_match(all, |rule| !keywords.removed.contains(&rule)), keywords.tables)
}
