//! Knuth's canonical LR(1): a copy of a state for each way its kernel can have lookaheads.

use flm_gencore::{
    IndexVec,
    collections::{Gather, Map},
    index,
};

use super::{
    automaton::{Automaton, Copies, StateCopy, StateId},
    flow::{Flow, Source},
    lalr::{GotoId, Gotos, Lookaheads},
    limits::{Budget, TooLarge},
};
use crate::{grammar::Grammar, term_set::TermSet};

index! {
    /// Few different sets occur, so each is stored once, and states are compared by the numbers of
    /// their sets.
    struct SetId;
}

pub(super) fn split(grammar: &Grammar, lr0: &Automaton) -> Result<(Copies, Lookaheads), TooLarge> {
    let gotos = Gotos::new(grammar, lr0);
    let mut builder = CanonicalBuilder {
        lr0,
        gotos: &gotos,
        flow: Flow::new(grammar, &gotos),
        budget: Budget::for_parser(),
        sets: IndexVec::new(),
        set_ids: Map::new(),
        copies: IndexVec::new(),
        kernels: IndexVec::new(),
        by_kernel: IndexVec::filled(Map::new(), lr0.states.len()),
    };
    let empty = builder.intern_set(TermSet::new(grammar.terminals.len()))?;
    for start in StateId::starts(grammar) {
        builder.intern_state(start, &[empty])?;
    }
    let mut lookaheads: IndexVec<StateId, Vec<SetId>> = IndexVec::new();
    while lookaheads.len() < builder.copies.len() {
        lookaheads.push(builder.expand(lookaheads.next_index())?);
    }
    let spelled_out = |ids: Vec<SetId>| ids.iter().map(|&id| builder.sets[id].clone()).gather();
    let lookaheads = lookaheads.into_iter().map(spelled_out).gather();
    Ok((builder.copies, lookaheads))
}

struct CanonicalBuilder<'a> {
    lr0: &'a Automaton,
    gotos: &'a Gotos<'a>,
    flow: Flow<'a>,
    budget: Budget,
    sets: IndexVec<SetId, TermSet>,
    set_ids: Map<TermSet, SetId>,
    copies: Copies,
    /// The lookaheads of each copy's kernel items, until it is expanded.
    kernels: IndexVec<StateId, Vec<SetId>>,
    /// The copies of each core.
    by_kernel: IndexVec<StateId, Map<Vec<SetId>, StateId>>,
}

impl CanonicalBuilder<'_> {
    fn intern_set(&mut self, set: TermSet) -> Result<SetId, TooLarge> {
        if let Some(&id) = self.set_ids.get(&set) {
            return Ok(id);
        }
        self.budget.spend(set.words())?;
        let id = self.sets.push(set.clone());
        self.set_ids.insert(set, id);
        Ok(id)
    }

    fn intern_state(&mut self, core: StateId, kernel: &[SetId]) -> Result<StateId, TooLarge> {
        if let Some(&id) = self.by_kernel[core].get(kernel) {
            return Ok(id);
        }
        // Charging the budget before the state is expanded stops a hopeless construction early.
        self.budget.add_state(self.lr0.states[core].entries())?;
        let id = self.copies.push(StateCopy { core, successors: Vec::new() });
        self.kernels.push(kernel.to_vec());
        self.by_kernel[core].insert(kernel.to_vec(), id);
        Ok(id)
    }

    /// Finds the successors of a copy, and returns the lookaheads of its reductions.
    fn expand(&mut self, id: StateId) -> Result<Vec<SetId>, TooLarge> {
        let lr0 = self.lr0;
        let core = self.copies[id].core;
        let state = &lr0.states[core];
        let kernel = std::mem::take(&mut self.kernels[id]);
        let first_goto = self.gotos.first[core].index();
        let mut follows = Vec::new();
        for goto in first_goto..first_goto + state.gotos.len() {
            let follow = self.flow.follow(GotoId::new(goto), |at| &self.sets[kernel[at]]);
            follows.push(self.intern_set(follow)?);
        }
        let lookahead = |source| match source {
            Source::Kernel(position) => kernel[position],
            Source::Goto(goto) => follows[goto.index() - first_goto],
        };
        let mut successors = Vec::with_capacity(state.shifts.len() + state.gotos.len());
        let mut passed = Vec::new();
        for target in state.successors() {
            passed.clear();
            for &item in &lr0.states[target].kernel {
                passed.push(lookahead(self.flow.source_before(core, item)));
            }
            successors.push(self.intern_state(target, &passed)?);
        }
        self.copies[id].successors = successors;
        Ok(state
            .reductions
            .iter()
            .map(|&rule| lookahead(self.flow.source_of_reduction(core, rule)))
            .gather())
    }
}
