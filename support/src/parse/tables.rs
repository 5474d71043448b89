//! An LR automaton as tables.

use core::hint::select_unpredictable;

use super::Words;

/// The terminal for the end of the input.
pub(crate) const END: usize = 0;
/// yacc's `error`.
pub(super) const ERROR: usize = 1;
/// The terminal for tokens that the grammar does not know. The grammar's own come after it.
pub(crate) const UNKNOWN: usize = 2;

/// The integer type of a parser's tables: the narrowest that holds all their numbers.
pub trait Word: Copy + Eq + 'static {
    fn get(self) -> usize;
    fn of(number: usize) -> Self;
}

macro_rules! words {
    ($($word:ty),*) => {$(
        impl Word for $word {
            #[inline(always)]
            fn get(self) -> usize {
                self as usize
            }

            #[inline(always)]
            fn of(number: usize) -> Self {
                number as Self
            }
        }
    )*};
}
words!(u16, u32);

/// An action is 0 for an error, 1 to accept, `2 * state + 2` to shift, or `2 * rule + 3` to reduce.
pub struct Tables<W: 'static> {
    /// What messages call each terminal.
    pub names: &'static [&'static str],
    /// For each state, one more than the rule that it reduces without a lookahead, or 0.
    pub only_reductions: &'static [W],
    pub cells: Cells<W>,
    /// For each rule: its nonterminal, its length, and where it starts in `right_sides`.
    pub rules: &'static [[W; 3]],
    /// Symbols: first the terminals, then the nonterminals.
    pub right_sides: &'static [W],
    /// For each state, one more than the state beneath it, or 0 if that is recorded on the stack.
    /// The table back end records all, and leaves this empty.
    pub predecessors: &'static [W],
    /// For each state, the symbol that leads to it.
    pub symbols: &'static [W],
    pub has_error_rules: bool,
    /// The most entries that the stack of states may have.
    pub max_depth: usize,
}

/// The actions and the gotos.
pub enum Cells<W: 'static> {
    /// A row for each state: an action for each terminal, then a target for each nonterminal.
    Full {
        width: usize,
        rows: &'static [W],
    },
    Packed(Packed<W>),
}

/// Sparse rows lie in arrays of cells `[column, entry]`, each row at a base of its own.
pub struct Packed<W: 'static> {
    /// For each state: its base in `action_cells`; its default action; where its set starts in
    /// `usual_sets`; its base in `goto_cells`.
    pub states: &'static [[W; 4]],
    pub action_cells: &'static [[W; 2]],
    /// For each terminal, the state that it is shifted to where it has no cell but is in the set.
    pub usual_shifts: &'static [W],
    /// Sets of terminals, as bits.
    pub usual_sets: &'static [u8],
    pub goto_cells: &'static [[W; 2]],
    /// For each nonterminal, the target of the gotos that have no cell.
    pub usual_gotos: &'static [W],
}

/// What a reduction does to the stack of states. The code of a rule gives it as constants, so that
/// the next look-up need not wait for a load.
#[derive(Clone, Copy)]
pub struct Reduced {
    pub nonterminal: usize,
    pub length: usize,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Move {
    Error,
    Accept,
    Shift(usize),
    Reduce(usize),
}

impl Move {
    #[inline(always)]
    pub(super) fn decode(code: usize) -> Self {
        if code < 2 {
            super::unlikely();
            return if code == 0 { Self::Error } else { Self::Accept };
        }
        if code & 1 == 0 { Self::Shift(code / 2 - 1) } else { Self::Reduce(code / 2 - 1) }
    }
}

impl<W: Word> Packed<W> {
    #[inline(always)]
    fn action(&self, state: usize, terminal: usize) -> Move {
        let [base, default, set, _] = self.states[state];
        let [column, action] = self.action_cells[base.get() + terminal];
        let has_cell = column.get() == terminal;
        // Most grammars have only the empty set, and the test folds away.
        let has_sets = self.usual_sets.len() > self.usual_shifts.len().div_ceil(8);
        if has_sets && self.usual_sets[set.get() + terminal / 8] >> (terminal % 8) & 1 == 1 {
            return Move::Shift(self.usual_shifts[terminal].get());
        }
        // Whether there is a cell says little about the next branch, so it should not be one itself.
        Move::decode(select_unpredictable(has_cell, action, default).get())
    }

    #[inline(always)]
    fn goto(&self, state: usize, nonterminal: usize) -> W {
        let [column, target] = self.goto_cells[self.states[state][3].get() + nonterminal];
        select_unpredictable(column.get() == nonterminal, target, self.usual_gotos[nonterminal])
    }
}

impl<W: Word> Tables<W> {
    /// The action of a state that needs no lookahead.
    #[inline(always)]
    pub(crate) fn only_action(&self, state: usize) -> Option<Move> {
        self.only_reductions[state].get().checked_sub(1).map(Move::Reduce)
    }

    #[inline(always)]
    pub(crate) fn action(&self, state: usize, terminal: usize) -> Move {
        match &self.cells {
            Cells::Full { width, rows } => Move::decode(rows[state * width + terminal].get()),
            Cells::Packed(packed) => packed.action(state, terminal),
        }
    }

    #[inline(always)]
    pub(crate) fn goto(&self, state: usize, nonterminal: usize) -> usize {
        match &self.cells {
            Cells::Full { width, rows } => {
                rows[state * width + self.names.len() + nonterminal].get()
            }
            Cells::Packed(packed) => packed.goto(state, nonterminal).get(),
        }
    }

    #[inline(always)]
    pub fn reduced(&self, rule: usize) -> Reduced {
        let [nonterminal, length, _] = self.rules[rule].map(W::get);
        Reduced { nonterminal, length }
    }

    /// Pops the states of a rule, and returns the one that takes their place.
    #[inline(always)]
    pub(super) fn reduce(&self, stack: &mut Words<W>, rule: usize) -> usize {
        let Reduced { nonterminal, length } = self.reduced(rule);
        stack.discard(length);
        self.goto(stack.top().get(), nonterminal)
    }

    /// The whole stack of states, from the top one and the records beneath it.
    pub(super) fn rebuild(&self, top: W, mut records: &[W]) -> Words<W> {
        let below =
            |state: &W| match self.predecessors.get(state.get()).map_or(0, |known| known.get()) {
                0 => records.split_off_last().copied(),
                known => Some(W::of(known - 1)),
            };
        Words::from_top(core::iter::successors(Some(top), below).collect())
    }

    pub(super) fn right_side(&self, rule: usize) -> &'static [W] {
        let [_, length, start] = self.rules[rule].map(W::get);
        &self.right_sides[start..start + length]
    }

    /// The state after a symbol that is known to fit.
    pub(super) fn successor(&self, state: usize, symbol: usize) -> usize {
        match symbol.checked_sub(self.names.len()) {
            Some(nonterminal) => self.goto(state, nonterminal),
            None => match self.action(state, symbol) {
                Move::Shift(state) => state,
                _ => super::broken(),
            },
        }
    }

    /// Takes the stack back to what it was before these reductions.
    pub(super) fn undo(&self, stack: &mut Words<W>, reductions: &[W]) {
        for rule in reductions.iter().rev() {
            stack.pop();
            for symbol in self.right_side(rule.get()) {
                stack.push(W::of(self.successor(stack.top().get(), symbol.get())));
            }
        }
    }
}
