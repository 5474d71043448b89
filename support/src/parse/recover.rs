//! Goes on after syntax errors: by the grammar's `error` rules as yacc does, or else by a repair.
//!
//! Nothing here runs before the first error.

use alloc::{vec, vec::Vec};

use super::{
    Reduce, Stacks, Stop, Tables, Word,
    machine::{Halt, Machine},
    probe::Probe,
    resumed::{BufferedTokens, Held, Resumed},
    search::{MAX_COST, RepairEdit, RepairSearch},
    tables::{END, ERROR, Move},
};
use crate::{Error, ErrorKind, Repair, Span};

/// After `error` is shifted, this many tokens must follow before another error is reported.
const QUIET_TOKENS: u8 = 3;
/// The most steps that the search for one repair takes.
const MAX_SEARCH_STEPS: usize = 400_000;
/// All searches together may take this many steps, and some more for each token. BufferedTokens that is
/// nothing but errors thus gets single-token repairs, at a small multiple of the usual time.
const FREE_SEARCH_STEPS: usize = 10_000_000;
const SEARCH_STEPS_PER_TOKEN: usize = 20;
/// The rest of recovery may take this many steps, and for each token this many per terminal of the
/// grammar. That keeps it linear, even with many errors on top of a deep stack.
const FREE_STEPS: usize = 20_000_000;
const STEPS_PER_TOKEN_AND_TERMINAL: usize = 20;

/// Finishes a parse that has stopped. The stacks have the start symbol's value, if it was built.
#[cold]
pub fn recover<I, S: Stacks, E, W: Word>(
    tables: &'static Tables<W>,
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
        if recovery.handle(raised).is_none() {
            return (None, recovery.errors);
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
                Ok(Halt::Accepted | Halt::Starved) => {
                    let Resumed { stacks, has_values } = recovery.machine.stacks;
                    return (has_values.then_some(stacks), recovery.errors);
                }
                Err(error) => {
                    recovery.errors.push(error);
                    return (None, recovery.errors);
                }
            };
    }
}

struct Recovery<I, S: Stacks, E, W: 'static> {
    machine: Machine<Resumed<S>, W>,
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
    fn handle(&mut self, raised: Option<Error<E>>) -> Option<()> {
        let is_repeat = self.input.position() <= self.resumed_at;
        match raised {
            Some(error) => self.handle_raised(error, is_repeat)?,
            None => self.handle_stuck(is_repeat)?,
        }
        let per_token = STEPS_PER_TOKEN_AND_TERMINAL * self.machine.tables.names.len();
        (self.steps < self.allowance(FREE_STEPS, per_token)).then_some(())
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

    fn handle_stuck(&mut self, is_repeat: bool) -> Option<()> {
        let quiet = self.machine.stacks.signals().quiet;
        let is_repeat = is_repeat || quiet == QUIET_TOKENS;
        let end = self.machine.end;
        let span = self.input.span().unwrap_or(Span::new(end, end));
        // A scanner's error cannot be caused by a recovery, so it is reported in the quiet period too.
        let is_reported = !self.report_scanner_error()? && !is_repeat && quiet == 0;
        let Some(place) = self.error_state() else {
            return self.repair(is_reported.then_some(span), if is_repeat { 1 } else { MAX_COST });
        };
        if is_reported {
            self.undo();
            self.report(span, None);
            self.redo();
        }
        self.shift_error(place, span, is_repeat)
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

    /// The stack must be as it was when the lookahead came.
    fn report(&mut self, span: Span, repair: Option<Repair>) {
        let tables = self.machine.tables;
        let found = tables.names[self.input.terminal(0)];
        let expected = tables.expected(self.machine.states.as_slice(), &mut self.steps);
        self.errors.push(Error::new(ErrorKind::Syntax { found, expected, repair }, span));
    }

    fn undo(&mut self) {
        let Machine { tables, states, log, .. } = &mut self.machine;
        self.steps += log.as_slice().len();
        tables.undo(states, log.as_slice());
    }

    fn redo(&mut self) {
        let Machine { tables, states, log, .. } = &mut self.machine;
        for rule in log.as_slice() {
            let state = tables.reduce(states, rule.get());
            states.push(W::of(state));
        }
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
        let pushed = states.push_within(W::of(target), tables.max_depth, *end);
        pushed.map_err(|error| self.errors.push(error)).ok()
    }

    fn repair(&mut self, report_at: Option<Span>, max_cost: usize) -> Option<()> {
        self.undo();
        let tables = self.machine.tables;
        let left = self
            .allowance(FREE_SEARCH_STEPS, SEARCH_STEPS_PER_TOKEN)
            .saturating_sub(self.search_steps);
        let least = STEPS_PER_TOKEN_AND_TERMINAL * tables.names.len() / 4;
        let max_steps = (left / 2).min(MAX_SEARCH_STEPS).max(least);
        let is_at_end = self.input.terminal(0) == END;
        let mut search = RepairSearch {
            tables,
            stack: self.machine.states.as_slice(),
            ahead: &mut |distance| self.input.terminal(distance),
            needs_value: |terminal| S::token(terminal).is_none(),
            steps: 0,
            max_steps,
        };
        let best = search.best_edit(max_cost);
        let repair = best.as_ref().map(|edit| Repair {
            removes_previous: edit.popped > 0,
            inserted: edit.inserted.iter().map(|&terminal| tables.names[terminal]).collect(),
            deleted: edit.deleted,
        });
        let edit = best.or_else(|| (!is_at_end).then(|| search.way_out()));
        self.search_steps += search.steps;
        self.steps += search.steps.saturating_sub(max_steps);
        if let Some(span) = report_at {
            self.report(span, repair);
        }
        self.apply(edit?)?;
        self.resumed_at = self.input.position();
        Some(())
    }

    fn apply(&mut self, edit: RepairEdit) -> Option<()> {
        for _ in 0..edit.deleted {
            self.delete_token()?;
        }
        let span = Span::new(self.machine.end, self.machine.end);
        for terminal in edit.inserted.into_iter().rev() {
            self.input.put_back(Some(Ok((Held { terminal, token: S::token(terminal) }, span))));
        }
        // The actions of the reductions on the wrong token have run. The values are good only if the
        // right one leads to the same reductions.
        let terminal = self.input.terminal(0);
        let Machine { tables, states, log, .. } = &self.machine;
        let mut probe = Probe::new(tables, states.as_slice());
        if edit.popped == 0
            && log.as_slice().iter().all(|rule| probe.step(terminal) == Move::Reduce(rule.get()))
        {
            self.redo();
        } else {
            self.machine.stacks.has_values = false;
            self.machine.states.discard(edit.popped);
        }
        Some(())
    }
}
