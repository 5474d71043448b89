//! Goes on after syntax errors: by the grammar's `error` rules as yacc does, or else by a repair.
//!
//! Nothing here runs before the first error.

mod repairs;

use alloc::{vec, vec::Vec};

use repairs::{Effort, Report};

use super::{
    Guide, QUIET_TOKENS, Reduce, Stacks, Stop, Tables, Word,
    machine::{Halt, Machine},
    repair::Roles,
    resumed::{BufferedTokens, Held, Resumed},
    tables::{END, ERROR, Move},
};
use crate::{Error, Span};

/// Apart from its searches, recovery may take this many steps, and for each token this many per terminal of the
/// grammar. That keeps it linear, even with many errors on top of a deep stack.
const FREE_STEPS: usize = 20_000_000;
const STEPS_PER_TOKEN_AND_TERMINAL: usize = 20;

/// [`recover_guided`], for a module that has only its tables.
#[cold]
pub fn recover<I, S: Stacks, E, W: Word>(
    tables: &'static Tables<W>,
    stop: Stop<I, S, E, W>,
    reduce: impl Reduce<S, E>,
) -> (Option<S>, Vec<Error<E>>)
where
    I: Iterator<Item = Result<(S::Token, Span), Error<E>>>,
{
    recover_guided(tables, &Guide::NONE, stop, reduce)
}

/// Finishes a parse that has stopped. The stacks have the start symbol's value, if it was built.
#[cold]
pub fn recover_guided<I, S: Stacks, E, W: Word>(
    tables: &'static Tables<W>,
    guide: &'static Guide,
    stop: Stop<I, S, E, W>,
    mut reduce: impl Reduce<S, E>,
) -> (Option<S>, Vec<Error<E>>)
where
    I: Iterator<Item = Result<(S::Token, Span), Error<E>>>,
{
    let (stuck, mut raised) = match stop {
        Stop::Failed(error) => return (None, vec![error]),
        Stop::Stuck(stuck) => (stuck, None),
        Stop::Raised(error, stuck) => (stuck, Some(error)),
    };
    let states = tables.rebuild(stuck.state, stuck.records.as_slice());
    let stacks = Resumed { stacks: stuck.stacks, has_values: true };
    let mut recovery = Recovery {
        machine: Machine { tables, stacks, states, log: stuck.log, end: stuck.end },
        guide,
        roles: None,
        input: BufferedTokens::new(stuck.tokens),
        errors: Vec::new(),
        resumed_at: isize::MIN,
        steps: 0,
        search_steps: 0,
    };
    let mut lookahead =
        stuck.lookahead.map(|item| item.map(|(token, span)| (Held::new(token), span)));
    let mut reduce = |rule, resumed: &mut Resumed<S>, end| {
        if resumed.has_values {
            reduce(rule, &mut resumed.stacks, end)
        } else {
            Ok(tables.reduced(rule))
        }
    };
    loop {
        let had_lookahead = lookahead.is_some();
        recovery.input.put_back(lookahead);
        let position = recovery.input.position();
        match recovery.handle(raised, &mut reduce) {
            Some(Flow::GoOn) => {}
            Some(Flow::Closed) => break,
            None => return (None, recovery.errors),
        }
        // A token that is still there stays in hand, where `yy.clearin()` can drop it.
        let kept = if had_lookahead && recovery.input.position() == position {
            recovery.input.next()
        } else {
            None
        };
        (lookahead, raised) =
            match recovery.machine.run(tables, kept, || Some(recovery.input.next()), &mut reduce) {
                Ok(Halt::Stuck(lookahead)) => (lookahead, None),
                Ok(Halt::Raised(error, lookahead)) => (lookahead, Some(error)),
                Ok(Halt::Accepted | Halt::Starved) => break,
                Err(error) => {
                    recovery.errors.push(error);
                    return (None, recovery.errors);
                }
            };
    }
    let Resumed { stacks, has_values } = recovery.machine.stacks;
    (has_values.then_some(stacks), recovery.errors)
}

/// What is left to do after an error.
enum Flow {
    GoOn,
    /// The input has ended, and all that was open has been closed.
    Closed,
}

struct Recovery<I, S: Stacks, E, W: 'static> {
    machine: Machine<Resumed<S>, W>,
    guide: &'static Guide,
    /// They are worked out when they are first needed.
    roles: Option<Roles>,
    input: BufferedTokens<I, S::Token, E>,
    errors: Vec<Error<E>>,
    /// The position in the input at which the parse last went on.
    resumed_at: isize,
    steps: usize,
    search_steps: usize,
}

/// Each method that returns an `Option` gives `None` if the parse must end.
impl<I: Iterator<Item = Result<(S::Token, Span), Error<E>>>, S: Stacks, E, W: Word>
    Recovery<I, S, E, W>
{
    /// Reports the error, unless it belongs to the previous one, and gets the machine going again.
    fn handle(
        &mut self,
        raised: Option<Error<E>>,
        reduce: &mut impl Reduce<Resumed<S>, E>,
    ) -> Option<Flow> {
        let is_repeat = self.input.position() <= self.resumed_at;
        let flow = match raised {
            Some(error) => self.handle_raised(error, is_repeat).map(|()| Flow::GoOn)?,
            None => self.handle_stuck(is_repeat, reduce)?,
        };
        let per_token = STEPS_PER_TOKEN_AND_TERMINAL * self.machine.tables.names.len();
        (matches!(flow, Flow::Closed) || self.steps < self.allowance(FREE_STEPS, per_token))
            .then_some(flow)
    }

    fn handle_raised(&mut self, error: Error<E>, is_repeat: bool) -> Option<()> {
        let span = error.span();
        if !is_repeat {
            self.errors.push(error);
        }
        // The rule's state is on the stack, but no value goes with it.
        let reduced = self.machine.states.pop();
        match self.error_state() {
            Some(place) => self.shift_error(place, span, is_repeat),
            None => {
                self.machine.states.push(reduced);
                self.machine.stacks.has_values = false;
                Some(())
            }
        }
    }

    fn handle_stuck(
        &mut self,
        is_repeat: bool,
        reduce: &mut impl Reduce<Resumed<S>, E>,
    ) -> Option<Flow> {
        let quiet = self.machine.stacks.signals().quiet;
        let is_repeat = is_repeat || quiet == QUIET_TOKENS;
        let end = self.machine.end;
        let (terminal, span) = self.input.peek(0);
        // A scanner's error cannot be caused by a recovery, so it is reported in the quiet period too.
        let report = match self.report_scanner_error()? {
            true => Report::Scanner,
            false if is_repeat || quiet > 0 => Report::Nothing,
            false => Report::Syntax,
        };
        let error_state = self.error_state();
        let effort = match error_state {
            None => Effort::Full,
            Some(_) if self.guide.repairs_first && (!is_repeat || terminal == END) => Effort::Small,
            Some(_) => Effort::None,
        };
        if let Some(plan) = self.plan(effort, report, is_repeat) {
            return self.follow(plan, reduce);
        }
        self.shift_error(error_state?, span.unwrap_or(Span::new(end, end)), is_repeat)
            .map(|()| Flow::GoOn)
    }

    fn allowance(&self, free: usize, per_token: usize) -> usize {
        self.input.position().unsigned_abs().saturating_mul(per_token).saturating_add(free)
    }

    /// Whether the next item is an error. A run of characters that no rule matches counts once.
    fn report_scanner_error(&mut self) -> Option<bool> {
        let Some(error) = self.input.take_error() else {
            return Some(false);
        };
        let is_fatal = error.kind().is_io();
        if !self.errors.last_mut().is_some_and(|last| last.absorb(&error)) {
            self.errors.push(error);
        }
        (!is_fatal).then_some(true)
    }

    fn delete_token(&mut self) -> Option<()> {
        self.report_scanner_error()?;
        self.input.next().map(drop)
    }

    /// How many states lie above the first that shifts `error`, and where that shift leads.
    fn error_state(&mut self) -> Option<(usize, usize)> {
        let Machine { tables, states, .. } = &self.machine;
        let states = states.as_slice().iter().rev().take_while(|_| tables.has_error_rules);
        states.enumerate().inspect(|_| self.steps += 1).find_map(|(above, state)| {
            match tables.action(state.get(), ERROR) {
                Move::Shift(target) => Some((above, target)),
                _ => None,
            }
        })
    }

    /// Pops `above` states and shifts `error` to `target`. Its span covers the fault and the popped
    /// symbols whose spans are kept.
    fn shift_error(
        &mut self,
        (above, target): (usize, usize),
        mut span: Span,
        deletes: bool,
    ) -> Option<()> {
        if deletes {
            self.delete_token()?;
        }
        let Machine { tables, stacks, states, end, .. } = &mut self.machine;
        for _ in 0..above {
            let discarded = stacks.discard(tables.symbols[states.pop().get()].get());
            span.start =
                discarded.filter(|span| !span.is_empty()).map_or(span.start, |span| span.start);
        }
        self.resumed_at = self.input.position();
        stacks.push_span(ERROR, span);
        stacks.signals().quiet = QUIET_TOKENS;
        *end = span.end;
        self.push_state(target)
    }

    fn push_state(&mut self, state: usize) -> Option<()> {
        let Machine { tables, states, end, .. } = &mut self.machine;
        let pushed = states.push_within(W::of(state), tables.max_depth, *end);
        pushed.map_err(|error| self.errors.push(error)).ok()
    }
}
