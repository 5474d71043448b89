//! An LR automaton as packed tables.

use alloc::vec::Vec;

use crate::{Error, ErrorKind, Span};

/// The terminal for the end of the input.
pub(super) const END: usize = 0;
/// The terminal for tokens that the grammar does not know. yacc's `error` comes before it, and the
/// grammar's own tokens after it.
pub(super) const UNKNOWN: usize = 2;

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

/// Sparse rows lie in arrays of cells `[column, entry]`, each row at a base of its own.
///
/// An action is 0 for an error, 1 to accept, `2 * state + 2` to shift, or `2 * rule + 3` to reduce.
pub struct Tables<W: 'static> {
    /// What messages call each terminal.
    pub names: &'static [&'static str],
    /// For each state: its base in `action_cells`, or 0 if it needs no lookahead; its default
    /// action; where its set starts in `usual_sets`; its base in `goto_cells`.
    pub states: &'static [[W; 4]],
    pub action_cells: &'static [[W; 2]],
    /// For each terminal, the state that it is shifted to where it has no cell but is in the set.
    pub usual_shifts: &'static [W],
    /// Sets of terminals, as bits.
    pub usual_sets: &'static [u8],
    pub goto_cells: &'static [[W; 2]],
    /// For each nonterminal, the target of the gotos that have no cell.
    pub usual_gotos: &'static [W],
    /// For each rule: its nonterminal, its length, and where it starts in `right_sides`.
    pub rules: &'static [[W; 3]],
    /// Symbols: first the terminals, then the nonterminals.
    pub right_sides: &'static [W],
    /// For each state, one more than the state beneath it, or 0 if that is recorded on the stack.
    /// The table back end records all, and leaves this empty.
    pub predecessors: &'static [W],
    /// The most entries that the stack of states may have.
    pub max_depth: usize,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Action {
    Error,
    Accept,
    Shift(usize),
    Reduce(usize),
}

impl Action {
    #[inline(always)]
    fn decode(code: usize) -> Self {
        match code {
            0 => Self::Error,
            1 => Self::Accept,
            _ if code & 1 == 0 => Self::Shift(code / 2 - 1),
            _ => Self::Reduce(code / 2 - 1),
        }
    }
}

impl<W: Word> Tables<W> {
    /// The action of a state that needs no lookahead.
    #[inline(always)]
    pub(super) fn only_action(&self, state: usize) -> Option<Action> {
        let [base, default, ..] = self.states[state];
        (base.get() == 0).then(|| Action::Reduce(default.get() / 2 - 1))
    }

    #[inline(always)]
    pub(super) fn action(&self, state: usize, terminal: usize) -> Action {
        let [base, default, set, _] = self.states[state];
        let [column, action] = self.action_cells[base.get() + terminal];
        if column.get() == terminal {
            Action::decode(action.get())
        } else if set.get() != 0
            && self.usual_sets[set.get() + terminal / 8] >> (terminal % 8) & 1 == 1
        {
            Action::Shift(self.usual_shifts[terminal].get())
        } else {
            Action::decode(default.get())
        }
    }

    #[inline(always)]
    pub(super) fn goto(&self, state: usize, nonterminal: usize) -> usize {
        let [column, target] = self.goto_cells[self.states[state][3].get() + nonterminal];
        if column.get() == nonterminal {
            target.get()
        } else {
            self.usual_gotos[nonterminal].get()
        }
    }

    /// The whole stack of states, from the top one and the records beneath it.
    pub(super) fn rebuild(&self, top: W, mut records: &[W]) -> Vec<W> {
        let below = |state: &W| match self
            .predecessors
            .get(state.get())
            .map_or(0, |known| known.get())
        {
            0 => records.split_off_last().copied(),
            known => Some(W::of(known - 1)),
        };
        let mut stack: Vec<W> = core::iter::successors(Some(top), below).collect();
        stack.reverse();
        stack
    }

    /// Takes the stack back to what it was before these reductions.
    pub(super) fn undo(&self, stack: &mut Vec<W>, reductions: &[W]) {
        for rule in reductions.iter().rev() {
            let [_, length, start] = self.rules[rule.get()].map(W::get);
            stack.pop();
            for symbol in &self.right_sides[start..start + length] {
                let top = stack[stack.len() - 1].get();
                stack.push(W::of(match symbol.get().checked_sub(self.names.len()) {
                    Some(nonterminal) => self.goto(top, nonterminal),
                    None => match self.action(top, symbol.get()) {
                        Action::Shift(state) => state,
                        _ => super::broken(),
                    },
                }));
            }
        }
    }

    /// Whether the parser, with this stack, would get to shift the terminal or to accept.
    pub(super) fn allows(&self, mut stack: &[W], terminal: usize) -> bool {
        let mut pushed: Vec<W> = Vec::new();
        let top =
            |stack: &[W], pushed: &[W]| pushed.last().unwrap_or(&stack[stack.len() - 1]).get();
        loop {
            match self.action(top(stack, &pushed), terminal) {
                Action::Error => return false,
                Action::Accept | Action::Shift(_) => return true,
                Action::Reduce(rule) => {
                    let [nonterminal, length, _] = self.rules[rule].map(W::get);
                    stack = &stack[..stack.len() - length.saturating_sub(pushed.len())];
                    pushed.truncate(pushed.len().saturating_sub(length));
                    pushed.push(W::of(self.goto(top(stack, &pushed), nonterminal)));
                }
            }
        }
    }

    pub(super) fn syntax_error<E>(&self, stack: &[W], terminal: usize, span: Span) -> Error<E> {
        Error::new(
            ErrorKind::Syntax {
                found: self.names[terminal],
                expected: self.expected(stack),
            },
            span,
        )
    }

    /// The names of exactly the tokens that can come next.
    pub(super) fn expected(&self, stack: &[W]) -> Vec<&'static str> {
        let terminals = (UNKNOWN + 1..self.names.len()).chain([END]);
        terminals
            .filter(|&terminal| self.allows(stack, terminal))
            .map(|terminal| self.names[terminal])
            .collect()
    }
}
