//! Items, states and transitions, as every LR construction has them.

use flm_gencore::{IndexVec, collections::Gather, index, index::Idx};

use super::shifts::Shifts;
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

impl StateId {
    /// The state for each start symbol, in their order.
    pub(crate) fn starts(grammar: &Grammar) -> impl Iterator<Item = Self> + use<> {
        (0..grammar.accept_rules().len()).map(Self::new)
    }
}

impl ItemId {
    /// The item with the dot one symbol further.
    #[inline(always)]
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
    pub(super) fn new(grammar: &Grammar) -> Self {
        let mut all = Self { items: IndexVec::new(), first: IndexVec::new() };
        for (id, rule) in grammar.rules.enumerated() {
            all.first.push(all.items.next_index());
            for dot in 0..=rule.rhs.len() {
                all.items.push(Item { rule: id, dot, next: rule.rhs.get(dot).copied() });
            }
        }
        all
    }

    pub(super) fn len(&self) -> usize {
        self.items.len()
    }

    /// The item with the dot at the start of `rule`.
    #[inline(always)]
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
    pub shifts: Shifts,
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
        for &(_, target) in &self.shifts {
            all.push(target);
        }
        for &(_, target) in &self.gotos {
            all.push(target);
        }
        all
    }

    /// The place of the transition on `symbol` in [`Self::successors`].
    pub(super) fn transition(&self, symbol: Symbol) -> Option<usize> {
        match symbol {
            Symbol::Term(terminal) => position(&self.shifts, terminal),
            Symbol::Nonterm(goto) => Some(self.shifts.len() + position(&self.gotos, goto)?),
        }
    }

    /// Whether it takes a lookahead to choose between a reduction and something else.
    pub fn is_inadequate(&self) -> bool {
        self.reductions.len() + usize::from(self.accepts || !self.shifts.is_empty()) > 1
    }

    /// The terminals that are shifted or accepted.
    pub fn shifted(&self, grammar: &Grammar) -> TermSet {
        let mut shifted = TermSet::new(grammar.terminals.len());
        for &(terminal, _) in &self.shifts {
            shifted.insert(terminal);
        }
        if self.accepts {
            shifted.insert(TermId::END);
        }
        shifted
    }

    /// Its size, for a budget.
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

/// A symbol's place in an array of the terminals and then the nonterminals.
pub(super) fn slot(grammar: &Grammar, symbol: Symbol) -> usize {
    match symbol {
        Symbol::Term(terminal) => terminal.index(),
        Symbol::Nonterm(nonterminal) => grammar.terminals.len() + nonterminal.index(),
    }
}

/// Where the transition on `key` leads, in a sorted list of transitions.
pub fn target<K: Idx>(transitions: &[(K, StateId)], key: K) -> Option<StateId> {
    position(transitions, key).map(|at| transitions[at].1)
}

/// A binary search, written out because the library's is several times slower unoptimised.
pub fn position<K: Idx>(transitions: &[(K, StateId)], key: K) -> Option<usize> {
    let key = key.index();
    let mut low = 0;
    let mut high = transitions.len();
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
    pub fn items_before(&self, state: StateId, symbol: Symbol) -> Vec<ItemId> {
        let state = &self.states[state];
        let after = state.successor(symbol).map_or(&[][..], |next| &self.states[next].kernel);
        let mut items: Vec<ItemId> = after.iter().map(|item| item.retreated()).gather();
        if state.accepts && symbol == Symbol::Term(TermId::END) {
            // No state follows the item that accepts, which sorts first.
            items.push(state.kernel[0]);
        }
        items
    }

    /// The automaton that has these copies for its states.
    pub(super) fn unfold(&self, copies: &Copies) -> Self {
        let state = |copy: &StateCopy| {
            let mut state = self.states[copy.core].clone();
            let (shifts, gotos) = copy.successors.split_at(state.shifts.len());
            let mut targets = shifts.iter();
            state.shifts = state.shifts.redirected(&mut |_, _| targets.next().copied());
            for (goto, &target) in state.gotos.iter_mut().zip(gotos) {
                goto.1 = target;
            }
            state
        };
        Self { items: self.items.clone(), states: copies.iter().map(state).gather() }
    }
}
