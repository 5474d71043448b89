//! Builds the LR(0) automaton. States are numbered breadth first, so the output is deterministic.

use flm_gencore::{
    IndexVec,
    collections::{Map, MergeSort},
};

use super::{
    automaton::{Automaton, ItemId, Items, State, StateId},
    limits::{Budget, TooLarge},
};
use crate::grammar::{Grammar, NontermId, Symbol, TermId};

impl Automaton {
    pub fn lr0(grammar: &Grammar) -> Result<Self, TooLarge> {
        let items = Items::new(grammar);
        let mut builder = Lr0Builder {
            grammar,
            items: &items,
            states: IndexVec::new(),
            by_single_item: IndexVec::filled(None, items.len()),
            by_kernel: Map::new(),
            closed_for: IndexVec::filled(None, grammar.nonterminals.len()),
            kernels: vec![Vec::new(); grammar.terminals.len() + grammar.nonterminals.len()],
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
    /// The successors' kernels under construction: by terminal, then by nonterminal.
    kernels: Vec<Vec<ItemId>>,
}

impl Lr0Builder<'_> {
    fn intern(&mut self, kernel: &[ItemId], symbol: Option<Symbol>) -> StateId {
        let known = match kernel {
            &[only] => self.by_single_item[only],
            _ => self.by_kernel.get(kernel).copied(),
        };
        if let Some(state) = known {
            return state;
        }
        let state = self.states.push(State { kernel: kernel.to_vec(), symbol, ..State::default() });
        match kernel {
            &[only] => self.by_single_item[only] = Some(state),
            _ => drop(self.by_kernel.insert(kernel.to_vec(), state)),
        }
        state
    }

    fn expand(&mut self, id: StateId) {
        let mut state = std::mem::take(&mut self.states[id]);
        let terminals = self.grammar.terminals.len();
        for slot in self.advance_closure(id, &mut state) {
            let mut kernel = std::mem::take(&mut self.kernels[slot]);
            if kernel.len() > 1 {
                kernel.merge_sort();
            }
            if slot >= terminals {
                let nonterminal = NontermId::new(slot - terminals);
                state
                    .gotos
                    .push((nonterminal, self.intern(&kernel, Some(Symbol::Nonterm(nonterminal)))));
            } else if slot == TermId::END.index()
                && self.grammar.rules[self.items[kernel[0]].rule].lhs == NontermId::ACCEPT
            {
                state.accepts = true;
            } else {
                let terminal = TermId::new(slot);
                state.shifts.push((terminal, self.intern(&kernel, Some(Symbol::Term(terminal)))));
            }
            kernel.clear();
            self.kernels[slot] = kernel;
        }
        state.reductions.merge_sort();
        self.states[id] = state;
    }

    /// Sorts the items of the state's closure into `kernels` and its reductions. Returns the slots
    /// of `kernels` that it filled, in order.
    fn advance_closure(&mut self, id: StateId, state: &mut State) -> Vec<usize> {
        let terminals = self.grammar.terminals.len();
        let kernels = self.kernels.as_mut_slice();
        let mut filled = vec![0u64; kernels.len().div_ceil(64)];
        let bits = filled.as_mut_slice();
        let mut pending = state.kernel.clone();
        while let Some(item) = pending.pop() {
            let slot = match self.items[item].next {
                None => {
                    state.reductions.push(self.items[item].rule);
                    continue;
                }
                Some(Symbol::Term(terminal)) => terminal.index(),
                Some(Symbol::Nonterm(nonterminal)) => {
                    if self.closed_for[nonterminal].replace(id) != Some(id) {
                        for &rule in &self.grammar.nonterminals[nonterminal].rules {
                            pending.push(self.items.first(rule));
                        }
                    }
                    terminals + nonterminal.index()
                }
            };
            kernels[slot].push(item.advanced());
            bits[slot / 64] |= 1 << (slot % 64);
        }
        let mut slots = Vec::new();
        for (word, mut rest) in filled.into_iter().enumerate() {
            while rest != 0 {
                slots.push(word * 64 + rest.trailing_zeros() as usize);
                rest &= rest - 1;
            }
        }
        slots
    }
}
