//! Walks the automaton with the annotated lookaheads, and copies a state where they disagree.
//!
//! Merging is greedy, so the number of states depends on the order of the walk. It is bison's:
//! states by number, transitions by symbol, new lookaheads passed on depth first, and a
//! transition's present target tried before the other copies of its core.

use flm_gencore::{
    IndexVec,
    collections::{Collection, Gather},
};

use super::{annotations::Annotations, contest::Verdict};
use crate::{
    lr::{
        automaton::{Automaton, Copies, StateCopy, StateId},
        flow::{Flow, Source},
        lalr::Lalr,
        limits::{Budget, TooLarge},
    },
    term_set::TermSet,
};

pub(super) fn split(
    lalr: &Lalr,
    flow: &Flow,
    annotations: &Annotations,
    budget: Budget,
) -> Result<Copies, TooLarge> {
    let lr0 = lalr.gotos.automaton;
    let mut splitter = Splitter {
        lr0,
        flow,
        annotations,
        budget,
        filters: IndexVec::new(),
        copies: IndexVec::new(),
        progress: IndexVec::new(),
    };
    for core in lr0.states.indices() {
        splitter.add_core(core, lalr.grammar.terminals.len());
    }
    let mut next = 0;
    while next < splitter.copies.len() {
        splitter.walk(StateId::new(next))?;
        next += 1;
    }
    Ok(splitter.copies)
}

/// What is known about a copy so far.
struct Progress {
    is_reached: bool,
    /// For each kernel item. Empty if the core has no annotations.
    lookaheads: Vec<TermSet>,
    verdicts: Vec<Option<Verdict>>,
    /// The copies of a core form a ring.
    next_copy: StateId,
}

struct Splitter<'a> {
    lr0: &'a Automaton,
    flow: &'a Flow<'a>,
    annotations: &'a Annotations,
    budget: Budget,
    /// For each kernel item of an annotated core, the lookaheads that matter.
    filters: IndexVec<StateId, Vec<TermSet>>,
    copies: Copies,
    progress: IndexVec<StateId, Progress>,
}

impl Splitter<'_> {
    fn add_core(&mut self, core: StateId, terminals: usize) {
        let state = &self.lr0.states[core];
        let mut filter = Vec::new();
        if self.annotations.count(core) > 0 {
            filter.resize(state.kernel.len(), TermSet::new(terminals));
        }
        self.progress.push(Progress {
            is_reached: false,
            lookaheads: filter.clone(),
            verdicts: Vec::new(),
            next_copy: core,
        });
        for (position, terminal) in self.annotations.questions(core) {
            filter[position].insert(terminal);
        }
        self.filters.push(filter);
        self.copies.push(StateCopy { core, successors: state.successors() });
    }

    fn walk(&mut self, state: StateId) -> Result<(), TooLarge> {
        for transition in 0..self.copies[state].successors.len() {
            if let Some(grown) = self.follow(state, transition)? {
                self.pass_on(grown)?;
            }
        }
        Ok(())
    }

    /// Follows the transitions of a state again, as far as the walk has been there.
    fn pass_on(&mut self, grown: StateId) -> Result<(), TooLarge> {
        let mut pending = vec![(grown, 0)];
        while let Some((state, transition)) = pending.pop() {
            let target = self.copies[state].successors.get(transition);
            if target.is_some_and(|&target| self.progress[target].is_reached) {
                pending.push((state, transition + 1));
                pending.add_all(self.follow(state, transition)?.map(|grown| (grown, 0)));
            }
        }
        Ok(())
    }

    /// Points a transition at a copy that agrees with the lookaheads it brings. Returns that copy if
    /// it had been reached before and has gained some.
    fn follow(&mut self, from: StateId, transition: usize) -> Result<Option<StateId>, TooLarge> {
        let present = self.copies[from].successors[transition];
        let core = self.copies[present].core;
        if self.filters[core].is_empty() {
            self.progress[present].is_reached = true;
            return Ok(None);
        }
        let lookaheads = self.lookaheads(from, core);
        let verdicts = self.annotations.verdicts(core, &lookaheads);
        let mut target = present;
        while !agree(&self.progress[target].verdicts, &verdicts) {
            self.budget.spend(1)?;
            if self.progress[target].next_copy == present {
                let copy = self.add_copy(present, lookaheads, verdicts)?;
                self.progress[target].next_copy = copy;
                self.copies[from].successors[transition] = copy;
                return Ok(None);
            }
            target = self.progress[target].next_copy;
        }
        self.copies[from].successors[transition] = target;
        Ok(self.merge(target, lookaheads).then_some(target))
    }

    /// The lookaheads that `from` passes to a successor with this core, as far as annotations ask
    /// about them.
    fn lookaheads(&self, from: StateId, core: StateId) -> Vec<TermSet> {
        let known = &self.progress[from].lookaheads;
        let from = self.copies[from].core;
        let kernel = self.lr0.states[core].kernel.iter();
        let passed = kernel.zip(&self.filters[core]).map(|(&item, filter)| {
            let mut set = filter.clone();
            if !filter.is_empty() {
                match self.flow.source_before(from, item) {
                    Source::Kernel(_) if known.is_empty() => set.subtract(filter),
                    Source::Kernel(position) => set.intersect_with(&known[position]),
                    Source::Goto(goto) if known.is_empty() => {
                        set.intersect_with(&self.flow.always[goto]);
                    }
                    Source::Goto(goto) => {
                        set.intersect_with(&self.flow.follow(goto, |position| &known[position]));
                    }
                }
            }
            set
        });
        passed.gather()
    }

    /// Returns whether the new lookaheads must be passed on to the successors of `target`.
    fn merge(&mut self, target: StateId, lookaheads: Vec<TermSet>) -> bool {
        let progress = &mut self.progress[target];
        let mut has_grown = false;
        for (known, mut brought) in progress.lookaheads.iter_mut().zip(lookaheads) {
            brought.subtract(known);
            has_grown |= !brought.is_empty();
            known.union_with(&brought);
        }
        let was_reached = std::mem::replace(&mut progress.is_reached, true);
        if has_grown || !was_reached {
            let core = self.copies[target].core;
            progress.verdicts = self.annotations.verdicts(core, &progress.lookaheads);
        }
        has_grown && was_reached
    }

    fn add_copy(
        &mut self,
        model: StateId,
        lookaheads: Vec<TermSet>,
        verdicts: Vec<Option<Verdict>>,
    ) -> Result<StateId, TooLarge> {
        let copy = self.copies[model].clone();
        let entries = self.lr0.states[copy.core].entries();
        self.budget.add_state(entries + 4 * verdicts.len())?;
        self.progress.push(Progress { is_reached: true, lookaheads, verdicts, next_copy: model });
        Ok(self.copies.push(copy))
    }
}

/// Having no action agrees with any: a merge then only delays an error.
fn agree(known: &[Option<Verdict>], brought: &[Option<Verdict>]) -> bool {
    known.iter().zip(brought).all(|pair| !matches!(pair, (Some(a), Some(b)) if a != b))
}
