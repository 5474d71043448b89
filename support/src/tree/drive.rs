//! The table back end for trees. All rules do the same, so no rule has code of its own.

use super::{Branches, Mark, Schema};
use crate::{
    Error, Span,
    parse::{END, Move, Tables, Token, Word, grown},
};

const FIRST_SYMBOLS: usize = 32;

/// A symbol on the stack: the state beneath it, and where it begins.
#[derive(Clone, Copy)]
struct Symbol {
    beneath: u32,
    mark: Mark,
}

/// Reads all `tokens`, adds their branches, and tells whether they are a sentence.
#[inline(always)]
pub(super) fn run_tables<T: Token, E, W: Word>(
    tables: &Tables<W>,
    schema: &Schema,
    start: usize,
    mut tokens: impl Iterator<Item = Result<(T, Span), Error<E>>>,
    branches: &mut Branches,
) -> bool {
    let mut first_symbols = [Symbol { beneath: 0, mark: branches.mark(0, 0) }; FIRST_SYMBOLS];
    let mut more_symbols;
    let mut stack = &mut first_symbols[..FIRST_SYMBOLS.min(tables.max_depth)];
    let mut height = 0;
    let mut state = start;
    let mut shifted = 0;
    let mut is_stuck = false;
    loop {
        let terminal =
            tokens.next().and_then(Result::ok).map_or(END, |(token, _)| token.terminal());
        while !is_stuck {
            // A shift and an empty rule both need this entry. Writing it always saves a branch.
            let next = Symbol { beneath: state as u32, mark: branches.mark(shifted, 0) };
            match stack.get_mut(height) {
                Some(slot) => *slot = next,
                None => {
                    let Ok(more) = grown::<_, ()>(stack, next, tables.max_depth, 0) else {
                        is_stuck = true;
                        break;
                    };
                    more_symbols = more;
                    stack = &mut more_symbols;
                }
            }
            match tables.action(state, terminal) {
                Move::Shift(target) => {
                    height += 1;
                    shifted += 1;
                    state = target;
                    break;
                }
                Move::Reduce(rule) => {
                    let reduced = tables.reduced(rule);
                    height -= reduced.length;
                    let first = stack[height];
                    height += 1;
                    state = tables.goto(first.beneath as usize, reduced.nonterminal);
                    if let Some(alternative) = schema.alternatives[rule].checked_sub(1) {
                        branches.add(first.mark, alternative, shifted);
                    }
                }
                Move::Accept => return true,
                Move::Error => is_stuck = true,
            }
        }
        if terminal == END {
            return false;
        }
    }
}
