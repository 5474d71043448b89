//! What the scanner does where it gets stuck, and the least it must remember to do so.
//!
//! A data-flow analysis finds, for each state, what is known of the last accepting state before
//! it. Position and rule are recorded at run time only on paths where they are not known.

use flm_gencore::{IndexVec, collections::Gather, graph::components};

use super::graph::Graph;
use crate::{automaton::StateId, spec::RuleId};

/// The longest match so far, on all paths to a state.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub enum Fallback {
    /// No rule has matched.
    NoMatch,
    /// This rule, and it ended this many bytes ago.
    Behind(RuleId, usize),
    /// This rule, at the recorded position.
    Marked(RuleId),
    /// The recorded rule, if any, at the recorded position.
    Recorded,
}

impl Fallback {
    fn join(self, other: Self) -> Self {
        match (self.moved(None), other.moved(None)) {
            _ if self == other => self,
            (left, right) if left == right => left,
            _ => Self::Recorded,
        }
    }

    /// The same match after `distance` more bytes, or an unknown number.
    fn moved(self, distance: Option<usize>) -> Self {
        match (self, distance) {
            (Self::Behind(rule, behind), Some(distance)) => Self::Behind(rule, behind + distance),
            (Self::Behind(rule, _), None) => Self::Marked(rule),
            _ => self,
        }
    }
}

/// The fallback of each reachable state, after the state has skipped its run.
pub fn fallbacks(graph: &Graph) -> IndexVec<StateId, Option<Fallback>> {
    let mut known: IndexVec<StateId, Option<Fallback>> = graph.states.iter().map(|_| None).gather();
    let mut pending: Vec<_> =
        graph.entries.iter().map(|&entry| (entry, Fallback::NoMatch)).gather();
    while let Some((state, arriving)) = pending.pop() {
        let vertex = &graph.states[state];
        let here = match vertex.accept {
            Some(rule) => Fallback::Behind(rule, 0),
            None => arriving.moved(vertex.run.is_none().then_some(0)),
        };
        let joined = known[state].map_or(here, |old| old.join(here));
        if known[state].replace(joined) != Some(joined) {
            for edge in &vertex.edges {
                pending.push((edge.target, joined.moved((!edge.whole_char).then_some(1))));
            }
        }
    }
    known
}

/// For each state, whether the scanner can go on to a `needy` one without accepting on the way.
pub fn leads_to(graph: &Graph, needy: impl Fn(StateId) -> bool) -> IndexVec<StateId, bool> {
    let ids = || graph.states.indices();
    let mut sources: IndexVec<StateId, Vec<StateId>> = ids().map(|_| Vec::new()).gather();
    for source in ids() {
        for edge in &graph.states[source].edges {
            sources[edge.target].push(source);
        }
    }
    let mut leads: IndexVec<StateId, bool> = ids().map(|_| false).gather();
    let mut pending: Vec<_> = ids().filter(|&state| needy(state)).gather();
    while let Some(state) = pending.pop() {
        for &source in &sources[state] {
            if !std::mem::replace(&mut leads[source], true) && graph.states[source].accept.is_none()
            {
                pending.push(source);
            }
        }
    }
    leads
}

/// For each state, whether the scanner can be there unboundedly far past its last match.
pub fn unbounded(graph: &Graph) -> IndexVec<StateId, bool> {
    let rejects = |state: StateId| graph.states[state].accept.is_none();
    let successors: Vec<Vec<usize>> = (graph.states.enumerated())
        .map(|(id, vertex)| {
            let targets = vertex.edges.iter().map(|edge| edge.target).chain(vertex.run.map(|_| id));
            targets.filter(|&target| rejects(id) && rejects(target)).map(StateId::index).gather()
        })
        .gather();
    let mut is_far = vec![false; successors.len()];
    for members in components(&successors).into_iter().rev() {
        let first = members[0];
        if is_far[first] || members.len() > 1 || successors[first].contains(&first) {
            members
                .iter()
                .flat_map(|&member| &successors[member])
                .for_each(|&next| is_far[next] = true);
        }
    }
    is_far.into()
}
