//! Finds the kernel lookaheads on which the winner of some contest depends, in every state.

use flm_gencore::{
    IndexVec,
    collections::{Gather, Map, MergeSort, Set},
    index,
};

use super::contest::{Contest, Verdict};
use crate::{
    grammar::TermId,
    lr::{
        automaton::{Automaton, StateId},
        flow::{Flow, Source},
        lalr::Lalr,
        limits::{Budget, TooLarge},
    },
    term_set::TermSet,
};

index! {
    struct ContestId;
}

/// When a reduction takes part in a contest that lies ahead.
#[derive(Clone, PartialEq, Eq, Hash)]
enum Condition {
    Always,
    /// If a kernel item at one of these sorted positions has the terminal as a lookahead.
    Inherited(Vec<usize>),
}

#[derive(Clone, PartialEq, Eq, Hash)]
struct Annotation {
    contest: ContestId,
    /// One for each reduction of the contest.
    conditions: Vec<Condition>,
}

pub(super) struct Annotations {
    contests: IndexVec<ContestId, Contest>,
    by_state: IndexVec<StateId, Vec<Annotation>>,
}

impl Annotations {
    pub(super) fn count(&self, state: StateId) -> usize {
        self.by_state[state].len()
    }

    /// The kernel positions and terminals that a state's annotations ask about.
    pub(super) fn questions(&self, state: StateId) -> impl Iterator<Item = (usize, TermId)> {
        self.by_state[state].iter().flat_map(|annotation| {
            let terminal = self.contests[annotation.contest].terminal;
            let positions = annotation.conditions.iter().flat_map(Condition::positions);
            positions.map(move |&position| (position, terminal))
        })
    }

    /// The verdict of each annotation of a state, if its kernel items have these lookaheads.
    pub(super) fn verdicts(&self, state: StateId, kernel: &[TermSet]) -> Vec<Option<Verdict>> {
        let verdict = |annotation: &Annotation| {
            let contest = &self.contests[annotation.contest];
            contest.verdict(|at| match &annotation.conditions[at] {
                Condition::Always => true,
                Condition::Inherited(positions) => {
                    positions.iter().any(|&position| kernel[position].contains(contest.terminal))
                }
            })
        };
        self.by_state[state].iter().map(verdict).gather()
    }
}

impl Condition {
    fn positions(&self) -> &[usize] {
        match self {
            Self::Always => &[],
            Self::Inherited(positions) => positions,
        }
    }
}

pub(super) fn annotate(
    lalr: &Lalr,
    flow: &Flow,
    budget: &mut Budget,
) -> Result<Annotations, TooLarge> {
    let automaton = lalr.gotos.automaton;
    let mut tracer =
        Tracer { lalr, flow, automaton, kernel_lookaheads: Map::new(), contests: IndexVec::new() };
    let mut by_state = IndexVec::filled(Vec::new(), automaton.states.len());
    let mut pending = Vec::new();
    for state in automaton.states.indices() {
        tracer.find_contests(state, &mut pending);
        let mut seen = Set::new();
        while let Some((state, annotation)) = pending.pop() {
            if tracer.is_settled(&annotation) || !seen.insert((state, annotation.clone())) {
                continue;
            }
            for &predecessor in flow.predecessors(state) {
                // An annotation takes the room of about eight transitions for each reduction.
                budget.spend(8 * annotation.conditions.len())?;
                pending.push((predecessor, tracer.before(predecessor, state, &annotation)));
            }
            by_state[state].push(annotation);
        }
    }
    Ok(Annotations { contests: tracer.contests, by_state })
}

struct Tracer<'a> {
    lalr: &'a Lalr<'a>,
    flow: &'a Flow<'a>,
    automaton: &'a Automaton,
    /// The LALR(1) lookaheads of the kernel items that were asked about.
    kernel_lookaheads: Map<(StateId, usize), TermSet>,
    contests: IndexVec<ContestId, Contest>,
}

impl Tracer<'_> {
    /// Adds a first annotation for each contest of the state that context could change.
    fn find_contests(&mut self, id: StateId, found: &mut Vec<(StateId, Annotation)>) {
        let grammar = self.lalr.grammar;
        let state = &self.automaton.states[id];
        if !state.is_inadequate() {
            return;
        }
        let shifted = state.shifted(grammar);
        let lookaheads = &self.lalr.lookaheads[id];
        for terminal in self.open_terminals(id, &shifted).iter() {
            let rules = state
                .reductions
                .iter()
                .zip(lookaheads)
                .filter(|(_, on)| on.contains(terminal))
                .map(|(&rule, _)| rule);
            let contest =
                Contest::new(grammar, terminal, shifted.contains(terminal), rules.clone());
            let flow = self.flow;
            let conditions = rules
                .map(|rule| self.condition(id, [flow.source_of_reduction(id, rule)], terminal))
                .gather();
            let annotation = Annotation { contest: self.contests.push(contest), conditions };
            found.push((id, annotation));
        }
    }

    /// The terminals with several actions. Left out is a terminal that all its reductions have in
    /// every context. That spares tracing the contests of an operator table, which are most of them.
    fn open_terminals(&self, id: StateId, shifted: &TermSet) -> TermSet {
        let mut taken = shifted.clone();
        let mut contested = TermSet::new(self.lalr.grammar.terminals.len());
        let mut uncertain = contested.clone();
        for (on, gotos) in self.lalr.lookaheads[id].iter().zip(&self.lalr.lookback[id]) {
            let mut again = on.clone();
            again.intersect_with(&taken);
            contested.union_with(&again);
            taken.union_with(on);

            let mut certain = on.clone();
            for &goto in gotos {
                certain.intersect_with(&self.flow.always[goto]);
            }
            let mut rest = on.clone();
            rest.subtract(&certain);
            uncertain.union_with(&rest);
        }
        contested.intersect_with(&uncertain);
        contested
    }

    /// Whether the verdict is the same in every context: the paper's "split-stable". Since equal
    /// verdicts survive a merge, it is enough to add the possible reductions one at a time.
    fn is_settled(&self, annotation: &Annotation) -> bool {
        let contest = &self.contests[annotation.contest];
        let conditions = &annotation.conditions;
        let always = |at: usize| matches!(conditions[at], Condition::Always);
        let least = contest.verdict(always);
        (0..conditions.len())
            .filter(|&extra| !conditions[extra].positions().is_empty())
            .all(|extra| contest.verdict(|at| at == extra || always(at)) == least)
    }

    /// An annotation of `state`, in terms of the kernel of a predecessor.
    fn before(&mut self, predecessor: StateId, state: StateId, later: &Annotation) -> Annotation {
        let flow = self.flow;
        let kernel = &self.automaton.states[state].kernel;
        let terminal = self.contests[later.contest].terminal;
        let earlier = |condition: &Condition| match condition {
            Condition::Always => Condition::Always,
            Condition::Inherited(positions) => {
                let source = |&position: &usize| flow.source_before(predecessor, kernel[position]);
                self.condition(predecessor, positions.iter().map(source), terminal)
            }
        };
        Annotation {
            contest: later.contest,
            conditions: later.conditions.iter().map(earlier).gather(),
        }
    }

    /// When any of these sources in the state has the terminal.
    fn condition(
        &mut self,
        state: StateId,
        sources: impl IntoIterator<Item = Source>,
        terminal: TermId,
    ) -> Condition {
        let mut positions = Vec::new();
        for source in sources {
            match source {
                Source::Kernel(position) => positions.push(position),
                Source::Goto(goto) if self.flow.always[goto].contains(terminal) => {
                    return Condition::Always;
                }
                Source::Goto(goto) => positions.extend_from_slice(&self.flow.inherited[goto]),
            }
        }
        positions.merge_sort();
        positions.dedup();
        positions.retain(|&position| self.kernel_lookahead(state, position).contains(terminal));
        Condition::Inherited(positions)
    }

    fn kernel_lookahead(&mut self, state: StateId, position: usize) -> &TermSet {
        let mut pending = vec![(state, position)];
        while let Some(&(state, position)) = pending.last() {
            if self.kernel_lookaheads.contains_key(&(state, position)) {
                pending.pop();
                continue;
            }
            let item = self.automaton.states[state].kernel[position];
            let mut all = TermSet::new(self.lalr.grammar.terminals.len());
            let waiting = pending.len();
            for &predecessor in self.flow.predecessors(state) {
                match self.flow.source_before(predecessor, item) {
                    Source::Goto(goto) => all.union_with(&self.lalr.follow[goto]),
                    Source::Kernel(at) => match self.kernel_lookaheads.get(&(predecessor, at)) {
                        Some(earlier) => all.union_with(earlier),
                        None => pending.push((predecessor, at)),
                    },
                }
            }
            if pending.len() == waiting {
                self.kernel_lookaheads.insert((state, position), all);
            }
        }
        &self.kernel_lookaheads[&(state, position)]
    }
}
