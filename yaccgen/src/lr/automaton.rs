//! The LR(0) automaton. States are numbered breadth first, so the output never wobbles.

use std::collections::HashMap;

use flm_gencore::{IndexVec, index, index::Idx};

use super::limits::{Budget, TooLarge};
use crate::{
    grammar::{Grammar, NontermId, RuleId, Symbol, TermId},
    term_set::TermSet,
};

index! {
    /// A state of the parser.
    pub struct StateId;
    /// A rule with a dot. The next index has the dot one symbol further.
    pub struct ItemId;
}

impl ItemId {
    /// The item with the dot one symbol further.
    pub(crate) fn advanced(self) -> Self {
        Self::new(self.index() + 1)
    }

    /// The item with the dot one symbol back.
    pub(crate) fn retreated(self) -> Self {
        Self::new(self.index() - 1)
    }
}

/// All items of a grammar.
#[derive(Clone, Debug)]
pub struct Items {
    items: IndexVec<ItemId, Item>,
    first: IndexVec<RuleId, ItemId>,
}

#[derive(Clone, Copy, Debug)]
pub struct Item {
    pub rule: RuleId,
    pub dot: usize,
    /// The symbol after the dot.
    pub next: Option<Symbol>,
}

impl Items {
    fn new(grammar: &Grammar) -> Self {
        let mut all = Self {
            items: IndexVec::new(),
            first: IndexVec::new(),
        };
        for (id, rule) in grammar.rules.enumerated() {
            all.first.push(all.items.next_index());
            for dot in 0..=rule.rhs.len() {
                all.items.push(Item {
                    rule: id,
                    dot,
                    next: rule.rhs.get(dot).copied(),
                });
            }
        }
        all
    }

    /// The item with the dot at the start of `rule`.
    pub fn first(&self, rule: RuleId) -> ItemId {
        self.first[rule]
    }
}

impl std::ops::Index<ItemId> for Items {
    type Output = Item;

    #[inline(always)]
    fn index(&self, item: ItemId) -> &Item {
        &self.items[item]
    }
}

#[derive(Clone, Debug)]
pub struct Automaton {
    pub items: Items,
    /// The first states are those of the start symbols.
    pub states: IndexVec<StateId, State>,
}

/// Every list in a state is sorted.
#[derive(Clone, Debug, Default)]
pub struct State {
    pub kernel: Vec<ItemId>,
    /// What every transition into this state is on. Start states have none.
    pub symbol: Option<Symbol>,
    pub shifts: Vec<(TermId, StateId)>,
    pub gotos: Vec<(NontermId, StateId)>,
    pub reductions: Vec<RuleId>,
    /// The end of the input is accepted here. Unlike in bison, no state follows.
    pub accepts: bool,
}

/// A state of an automaton that tells apart more contexts than the LR(0) automaton.
#[derive(Clone)]
pub(super) struct StateCopy {
    pub(super) core: StateId,
    /// Copies, in the order of [`State::successors`].
    pub(super) successors: Vec<StateId>,
}

pub(super) type Copies = IndexVec<StateId, StateCopy>;

impl State {
    /// The targets of the shifts, then those of the gotos.
    pub fn successors(&self) -> Vec<StateId> {
        let mut all = Vec::with_capacity(self.shifts.len() + self.gotos.len());
        all.extend(self.shifts.iter().map(|&(_, target)| target));
        all.extend(self.gotos.iter().map(|&(_, target)| target));
        all
    }

    /// Whether it takes a lookahead to choose between a reduction and something else.
    pub fn is_inadequate(&self) -> bool {
        self.reductions.len() + usize::from(self.accepts || !self.shifts.is_empty()) > 1
    }

    /// The terminals that are shifted or accepted.
    pub(super) fn shifted(&self, grammar: &Grammar) -> TermSet {
        let mut shifted = TermSet::new(grammar.terminals.len());
        for &(terminal, _) in &self.shifts {
            shifted.insert(terminal);
        }
        if self.accepts {
            shifted.insert(TermId::END);
        }
        shifted
    }

    /// Its size, for a [`Budget`].
    pub(super) fn entries(&self) -> usize {
        self.kernel.len() + self.shifts.len() + self.gotos.len() + self.reductions.len()
    }

    pub fn successor(&self, symbol: Symbol) -> Option<StateId> {
        match symbol {
            Symbol::Term(terminal) => target(&self.shifts, terminal),
            Symbol::Nonterm(nonterminal) => target(&self.gotos, nonterminal),
        }
    }
}

/// Where the transition on `key` leads, in a sorted list of transitions.
pub fn target<K: Idx>(transitions: &[(K, StateId)], key: K) -> Option<StateId> {
    position(transitions, key).map(|at| transitions[at].1)
}

/// A binary search, written out because the library's is several times slower unoptimised.
pub fn position<K: Idx>(transitions: &[(K, StateId)], key: K) -> Option<usize> {
    let (key, mut low, mut high) = (key.index(), 0, transitions.len());
    while low < high {
        let middle = (low + high) / 2;
        let found = transitions[middle].0.index();
        if found == key {
            return Some(middle);
        }
        if found < key {
            low = middle + 1;
        } else {
            high = middle;
        }
    }
    None
}

impl Automaton {
    /// The items of a state, in its kernel or not, whose dot is before `symbol`.
    pub(crate) fn items_before(&self, state: StateId, symbol: Symbol) -> Vec<ItemId> {
        let state = &self.states[state];
        let after = (state.successor(symbol)).map_or(&[][..], |next| &self.states[next].kernel);
        let mut items: Vec<ItemId> = after.iter().map(|item| item.retreated()).collect();
        if state.accepts && symbol == Symbol::Term(TermId::END) {
            // No state follows the item that accepts, which sorts first.
            items.push(state.kernel[0]);
        }
        items
    }

    pub fn lr0(grammar: &Grammar) -> Result<Self, TooLarge> {
        let items = Items::new(grammar);
        let mut builder = Builder {
            grammar,
            items: &items,
            states: IndexVec::new(),
            by_single_item: IndexVec::filled(None, items.items.len()),
            by_kernel: HashMap::new(),
            closed_for: IndexVec::filled(None, grammar.nonterminals.len()),
            kernels: vec![Vec::new(); grammar.terminals.len() + grammar.nonterminals.len()],
        };
        for &rule in grammar.accept_rules() {
            builder.intern(&[items.first(rule)], None);
        }
        let mut budget = Budget::for_parser();
        let mut next = 0;
        while next < builder.states.len() {
            let (id, known) = (StateId::new(next), builder.states.len());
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

    /// The automaton that has these copies for its states.
    pub(super) fn unfold(&self, copies: &Copies) -> Self {
        let state = |copy: &StateCopy| {
            let mut state = self.states[copy.core].clone();
            let (shifts, gotos) = copy.successors.split_at(state.shifts.len());
            (state.shifts.iter_mut().zip(shifts)).for_each(|(shift, &target)| shift.1 = target);
            (state.gotos.iter_mut().zip(gotos)).for_each(|(goto, &target)| goto.1 = target);
            state
        };
        Self {
            items: self.items.clone(),
            states: copies.iter().map(state).collect(),
        }
    }

    /// For each state, those with a transition to it.
    pub fn predecessors(&self) -> IndexVec<StateId, Vec<StateId>> {
        let mut all = IndexVec::filled(Vec::new(), self.states.len());
        for (id, state) in self.states.enumerated() {
            for target in state.successors() {
                all[target].push(id);
            }
        }
        all
    }
}

struct Builder<'a> {
    grammar: &'a Grammar,
    items: &'a Items,
    states: IndexVec<StateId, State>,
    /// Most transitions, such as those on keywords, lead to a kernel of one item and need no hashing.
    by_single_item: IndexVec<ItemId, Option<StateId>>,
    by_kernel: HashMap<Vec<ItemId>, StateId>,
    /// The last state whose closure took in a nonterminal's rules.
    closed_for: IndexVec<NontermId, Option<StateId>>,
    /// The successors' kernels under construction: by terminal, then by nonterminal.
    kernels: Vec<Vec<ItemId>>,
}

impl Builder<'_> {
    fn intern(&mut self, kernel: &[ItemId], symbol: Option<Symbol>) -> StateId {
        let known = match kernel {
            &[only] => self.by_single_item[only],
            _ => self.by_kernel.get(kernel).copied(),
        };
        if let Some(state) = known {
            return state;
        }
        let state = self.states.push(State {
            kernel: kernel.to_vec(),
            symbol,
            ..State::default()
        });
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
                kernel.sort_unstable();
            }
            if slot >= terminals {
                let nonterminal = NontermId::new(slot - terminals);
                state.gotos.push((
                    nonterminal,
                    self.intern(&kernel, Some(Symbol::Nonterm(nonterminal))),
                ));
            } else if slot == TermId::END.index()
                && self.grammar.rules[self.items[kernel[0]].rule].lhs == NontermId::ACCEPT
            {
                state.accepts = true;
            } else {
                let terminal = TermId::new(slot);
                state
                    .shifts
                    .push((terminal, self.intern(&kernel, Some(Symbol::Term(terminal)))));
            }
            kernel.clear();
            self.kernels[slot] = kernel;
        }
        state.reductions.sort_unstable();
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
                            pending.push(self.items.first[rule]);
                        }
                    }
                    terminals + nonterminal.index()
                }
            };
            kernels[slot].push(ItemId::new(item.index() + 1));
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
