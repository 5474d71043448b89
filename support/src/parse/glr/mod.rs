//! The parser for `%glr-parser`, which follows every choice of a conflict.
//!
//! It runs as a plain LR parser until it meets a conflict. From there a graph holds all stacks,
//! and a forest what they have recognised. Once one stack is left, the actions for it run, and
//! the plain parser goes on.

mod actions;
mod ambiguity;
mod forest;
mod graph;
mod split;

use split::Splitter;

use super::{
    InlineWords, Look, Reduce, Stacks, Tables, Word, grown,
    tables::{Move, UNKNOWN},
};
use crate::{Error, Span};

const FIRST_FRAMES: usize = 32;
/// Stands for the terminal while there is no lookahead.
const NO_TERMINAL: usize = usize::MAX;

/// What a GLR parser needs beside its [`Tables`], in which each conflict stands as an error.
pub struct Conflicts {
    /// A state, a terminal, and one of their actions. They are sorted.
    pub choices: &'static [[u32; 3]],
    /// For each rule: its `%dprec` and the number of its `%merge` function, or 0 if it has none.
    pub ranks: &'static [[u32; 2]],
    /// The names of the nonterminals.
    pub names: &'static [&'static str],
}

/// What `%merge` needs of the stacks. Merged readings share symbols, whose values must be copied.
pub trait Merging: Stacks {
    /// The value of any symbol.
    type Value;

    /// Pops the value of the topmost symbol, and its span if that is kept.
    fn take(&mut self, symbol: usize) -> (Self::Value, Option<Span>);
    fn put(&mut self, value: Self::Value);
    fn copy(value: &Self::Value) -> Self::Value;
    /// Calls the `%merge` function of the rule.
    fn merge(rule: usize, first: Self::Value, second: Self::Value) -> Self::Value;
}

/// `clone`, under a name that tells the reader of rustc's error why it is needed.
#[inline]
pub fn shared_by_merged_readings<T: Clone>(value: &T) -> T {
    value.clone()
}

/// Nothing implements this, so a call of `parse_recovering` gets its message.
#[diagnostic::on_unimplemented(
    message = "a GLR parser cannot recover from errors",
    label = "call `parse` instead",
    note = "a repair is made to one stack, and a GLR parser may have several"
)]
pub trait NoGlrRecovery {}

/// A symbol on the stack: the state beneath it, and the offset at which it begins.
#[derive(Clone, Copy)]
struct Frame {
    beneath: u32,
    start: usize,
}

/// The tables, with the conflicts put back.
struct Automaton<W: 'static> {
    tables: &'static Tables<W>,
    conflicts: &'static Conflicts,
}

impl<W> Clone for Automaton<W> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<W> Copy for Automaton<W> {}

impl<W: Word> Automaton<W> {
    /// All that the state can do on the terminal.
    #[inline]
    fn moves(self, state: usize, terminal: usize) -> impl Iterator<Item = Move> {
        let only = Some(self.tables.action(state, terminal)).filter(|&it| it != Move::Error);
        let cell = [state as u32, terminal as u32];
        let choices = if only.is_some() { &[] } else { self.conflicts.choices };
        let first = choices.partition_point(|choice| [choice[0], choice[1]] < cell);
        let own = choices[first..].iter().take_while(move |choice| choice[..2] == cell);
        only.into_iter().chain(own.map(|choice| Move::decode(choice[2] as usize)))
    }
}

/// Parses the whole input. The start symbol's value is left on its stack.
#[inline(always)]
pub fn run_glr<I, S: Merging, E, W: Word>(
    tables: &'static Tables<W>,
    conflicts: &'static Conflicts,
    start: usize,
    mut tokens: I,
    stacks: &mut S,
    mut reduce: impl Reduce<S, E>,
) -> Result<(), Error<E>>
where
    I: Iterator<Item = Result<(S::Token, Span), Error<E>>>,
{
    let mut first_frames = [Frame { beneath: 0, start: 0 }; FIRST_FRAMES];
    let mut more_frames;
    let mut frames = &mut first_frames[..FIRST_FRAMES.min(tables.max_depth)];
    let mut height = 0;
    let mut state = start;
    let mut log = InlineWords::new();
    let mut look = Look::new();
    let mut terminal = NO_TERMINAL;
    let mut end = 0;
    let mut splitter = Splitter::new(Automaton { tables, conflicts });
    macro_rules! push {
        ($frame:expr) => {{
            match frames.get_mut(height) {
                Some(slot) => *slot = $frame,
                None => {
                    more_frames = grown(frames, $frame, tables.max_depth, end)?;
                    frames = &mut more_frames;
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
                let (token, span) = look.take();
                push!(Frame { beneath: state as u32, start: span.start });
                stacks.push_value(token);
                stacks.push_span(terminal, span);
                end = span.end;
                terminal = NO_TERMINAL;
                state = target;
            }
            Move::Reduce(rule) => {
                log.push(W::of(rule));
                let reduced = reduce(rule, stacks, end)?;
                match reduced.length {
                    0 => push!(Frame { beneath: state as u32, start: end }),
                    length => height -= length - 1,
                }
                state = tables.goto(frames[height - 1].beneath as usize, reduced.nonterminal);
            }
            Move::Accept => return Ok(()),
            Move::Error => {
                let base = graph::Base { frames: &frames[..height], top: state };
                let lookahead = core::mem::replace(&mut look, Look::new()).into_lookahead();
                let fork = split::Fork { base, lookahead, end, log: &log };
                let Some(joined) = splitter.run(fork, &mut tokens, stacks, &mut reduce)? else {
                    return Ok(());
                };
                (height, state, end) = (joined.kept, joined.top, joined.end);
                for &frame in joined.frames {
                    push!(frame);
                }
                terminal = NO_TERMINAL;
            }
        }
    }
}
