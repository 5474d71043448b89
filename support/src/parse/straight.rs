//! The table-driven parser for a whole input whose actions do not steer it.
//!
//! Unlike `Machine` it never suspends or resumes. So its stack of states can start in its own frame,
//! and that stack's height stays in a register.

use alloc::vec::Vec;
use core::mem;

use super::{
    InlineWords, Look, Reduce, Stacks, Stop, Stuck, Tables, Word, Words,
    tables::{END, Move, UNKNOWN},
};
use crate::{Error, ErrorKind, Span};

const FIRST_STATES: usize = 64;
/// Stands for the terminal while there is no lookahead.
const NO_TERMINAL: usize = usize::MAX;

/// The table back end. The start symbol's value is left on its stack.
#[inline(always)]
pub fn run_straight<I, S: Stacks, E, W: Word>(
    tables: &'static Tables<W>,
    start: usize,
    mut tokens: I,
    stacks: &mut S,
    mut reduce: impl Reduce<S, E>,
) -> Result<(), Stop<I, S, E, W>>
where
    I: Iterator<Item = Result<(S::Token, Span), Error<E>>>,
{
    let mut first_states = [W::of(0); FIRST_STATES];
    let mut more_states;
    // The top state stays off the stack, which saves each reduction a push.
    let mut states = &mut first_states[..FIRST_STATES.min(tables.max_depth)];
    let mut height = 0;
    let mut state = start;
    let mut log = InlineWords::new();
    let mut look = Look::new();
    let mut terminal = NO_TERMINAL;
    let mut end = 0;
    macro_rules! push_state {
        () => {{
            match states.get_mut(height) {
                Some(slot) => *slot = W::of(state),
                None => {
                    more_states = grown(states, W::of(state), tables.max_depth, end)?;
                    states = &mut more_states;
                }
            }
            height += 1;
        }};
    }
    loop {
        let action = if terminal != NO_TERMINAL {
            tables.action(state, terminal)
        } else if let Some(action) = tables.only_action(state) {
            action
        } else {
            let item = tokens.next();
            terminal = super::terminal_of(item.as_ref());
            look.fill(item, || S::token(UNKNOWN).unwrap_or_else(|| super::broken()));
            log.clear();
            tables.action(state, terminal)
        };
        match action {
            Move::Shift(target) => {
                push_state!();
                let mut span = Span::new(end, end);
                if terminal != END {
                    let token;
                    (token, span) = look.take();
                    stacks.push_value(token);
                }
                stacks.push_span(terminal, span);
                end = span.end;
                terminal = NO_TERMINAL;
                state = target;
            }
            Move::Reduce(rule) => {
                // An entry made without a lookahead is cleared before the next look-up can fail.
                log.push(W::of(rule));
                let reduced = reduce(rule, stacks, end)?;
                match reduced.length {
                    0 => push_state!(),
                    length => height -= length - 1,
                }
                state = tables.goto(states[height - 1].get(), reduced.nonterminal);
            }
            Move::Accept => return Ok(()),
            Move::Error => break,
        }
    }
    Err(Stop::Stuck(Stuck {
        tokens,
        stacks: mem::replace(stacks, S::new()),
        state: W::of(state),
        records: Words::from_bottom(states[..height].into()),
        log: log.to_words(),
        lookahead: look.into_lookahead(),
        end,
    }))
}

/// A copy of a full stack with more room, which is filled with `next`. An error stands at `at`.
#[cold]
#[inline(never)]
pub(crate) fn grown<T: Copy, E>(
    full: &[T],
    next: T,
    limit: usize,
    at: usize,
) -> Result<Vec<T>, Error<E>> {
    if full.len() >= limit {
        return Err(Error::new(ErrorKind::TooDeep, Span::new(at, at)));
    }
    let mut grown = alloc::vec![next; (2 * full.len()).min(limit)];
    grown[..full.len()].copy_from_slice(full);
    Ok(grown)
}
