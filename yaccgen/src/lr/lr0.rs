//! Builds the LR(0) automaton. States are numbered breadth first, so the output is deterministic.

use flm_gencore::{
    IndexVec,
    collections::{Gather, Map, MergeSort},
};

use super::{
    automaton::{Automaton, ItemId, Items, State, StateId, slot},
    limits::{Budget, TooLarge},
    shifts::Shifts,
    successors::Successors,
};
use crate::grammar::{Grammar, NontermId, Nonterminal, RuleId, Symbol, TermId};

impl Automaton {
    pub fn lr0(grammar: &Grammar) -> Result<Self, TooLarge> {
        let items = Items::new(grammar);
        let first_steps = |lhs: &Nonterminal| {
            lhs.rules.iter().map(|&rule| Step::of(grammar, &items, items.first(rule))).gather()
        };
        let mut builder = Lr0Builder {
            grammar,
            items: &items,
            states: IndexVec::new(),
            by_single_item: IndexVec::filled(None, items.len()),
            by_kernel: Map::new(),
            closed_for: IndexVec::filled(None, grammar.nonterminals.len()),
            successors: Successors::new(grammar.terminals.len() + grammar.nonterminals.len()),
            first_steps: grammar.nonterminals.iter().map(first_steps).gather(),
            shifts: Vec::new(),
        };
        for &rule in grammar.accept_rules() {
            builder.intern(&[items.first(rule)], None);
        }
        let mut budget = Budget::for_parser();
        let mut next = 0;
        while next < builder.states.len() {
            let id = StateId::new(next);
            let known = builder.states.len();
            builder.expand(id);
            let state = &builder.states[id];
            budget.spend(state.entries() - state.kernel.len())?;
            for new in builder.states.iter().skip(known) {
                budget.add_state(new.kernel.len())?;
            }
            next += 1;
        }
        let states = builder.states;
        Ok(Self { items, states })
    }
}

struct Lr0Builder<'a> {
    grammar: &'a Grammar,
    items: &'a Items,
    states: IndexVec<StateId, State>,
    /// Most transitions, such as those on keywords, lead to a kernel of one item and need no hashing.
    by_single_item: IndexVec<ItemId, Option<StateId>>,
    by_kernel: Map<Vec<ItemId>, StateId>,
    /// The last state whose closure took in a nonterminal's rules.
    closed_for: IndexVec<NontermId, Option<StateId>>,
    /// For each nonterminal, what the first item of each of its rules does.
    first_steps: IndexVec<NontermId, Vec<Step>>,
    successors: Successors,
    /// Those of the state under construction.
    shifts: Vec<(TermId, StateId)>,
}

impl Lr0Builder<'_> {
    #[inline(always)]
    fn intern(&mut self, kernel: &[ItemId], symbol: Option<Symbol>) -> StateId {
        let known = match kernel {
            &[only] => self.by_single_item[only],
            _ => self.by_kernel.get(kernel).copied(),
        };
        match known {
            Some(state) => state,
            None => self.add_state(kernel, symbol),
        }
    }

    #[cold]
    fn add_state(&mut self, kernel: &[ItemId], symbol: Option<Symbol>) -> StateId {
        let state = self.states.push(State { kernel: kernel.to_vec(), symbol, ..State::default() });
        match kernel {
            &[only] => self.by_single_item[only] = Some(state),
            _ => drop(self.by_kernel.insert(kernel.to_vec(), state)),
        }
        state
    }

    fn expand(&mut self, id: StateId) {
        let mut state = std::mem::take(&mut self.states[id]);
        self.advance_closure(id, &mut state);
        let mut successors = std::mem::take(&mut self.successors);
        let terminals = self.grammar.terminals.len();
        successors.drain(|slot, kernel| {
            if slot >= terminals {
                let nonterminal = NontermId::new(slot - terminals);
                let target = self.intern(kernel, Some(Symbol::Nonterm(nonterminal)));
                state.gotos.push((nonterminal, target));
            } else if slot == TermId::END.index()
                && self.grammar.rules[self.items[kernel[0]].rule].lhs == NontermId::ACCEPT
            {
                state.accepts = true;
            } else {
                let terminal = TermId::new(slot);
                let target = self.intern(kernel, Some(Symbol::Term(terminal)));
                self.shifts.push((terminal, target));
            }
        });
        self.successors = successors;
        state.shifts = Shifts::new(&self.shifts);
        self.shifts.clear();
        state.reductions.merge_sort();
        self.states[id] = state;
    }

    /// Sorts the items of the state's closure into `successors` and its reductions.
    fn advance_closure(&mut self, id: StateId, state: &mut State) {
        let terminals = self.grammar.terminals.len();
        let kernel: Vec<Step> =
            state.kernel.iter().map(|&item| Step::of(self.grammar, self.items, item)).gather();
        let mut pending = vec![&kernel];
        while let Some(steps) = pending.pop() {
            for &step in steps {
                match step {
                    Step::Reduce(rule) => state.reductions.push(rule),
                    Step::Advance { slot, to } => {
                        let slot = slot as usize;
                        self.successors.add(slot, to);
                        if slot >= terminals {
                            let nonterminal = NontermId::new(slot - terminals);
                            if self.closed_for[nonterminal].replace(id) != Some(id) {
                                pending.push(&self.first_steps[nonterminal]);
                            }
                        }
                    }
                }
            }
        }
    }
}

/// What an item adds to its state.
#[derive(Clone, Copy)]
enum Step {
    Reduce(RuleId),
    Advance { slot: u32, to: ItemId },
}

impl Step {
    fn of(grammar: &Grammar, items: &Items, item: ItemId) -> Self {
        match items[item].next {
            None => Self::Reduce(items[item].rule),
            Some(next) => Self::Advance { slot: slot(grammar, next) as u32, to: item.advanced() },
        }
    }
}
