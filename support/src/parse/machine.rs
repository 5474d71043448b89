//! The table-driven parser.

use core::mem;

use super::{
    Lookahead, Reduced, Signals, Stop, Stuck, Tables, Token, Word, Words,
    tables::{END, Move},
    terminal_of, vacate,
};
use crate::{Error, Span};

/// A generated `YyStacks`: the values and spans that belong to the states on the stack.
pub trait Stacks {
    type Token: Token;

    /// Whether any action uses `yy` or `YYERROR!`.
    const HAS_SIGNALS: bool;

    fn new() -> Self;
    /// The token of a terminal that carries no value.
    fn token(terminal: usize) -> Option<Self::Token>;
    /// Pushes the token's value, if it has one.
    fn push_value(&mut self, token: Self::Token);
    /// Pushes the span if some action wants those of this terminal.
    fn push_span(&mut self, terminal: usize, span: Span);
    /// Drops what the topmost symbol has on the stacks, but for its span.
    fn discard(&mut self, symbol: usize) -> Option<Span>;
    fn signals(&mut self) -> &mut Signals;

    /// Whether the symbol's spans are pushed. Only messages need to know.
    fn keeps_span(_symbol: usize) -> bool {
        false
    }

    /// The span with `depth` others above it.
    fn span(&self, _depth: usize) -> Option<Span> {
        None
    }
}

/// Runs the action of a rule on the stacks, given where the last token ended.
pub trait Reduce<S, E>: FnMut(usize, &mut S, usize) -> Result<Reduced, Error<E>> {}

impl<S, E, F: FnMut(usize, &mut S, usize) -> Result<Reduced, Error<E>>> Reduce<S, E> for F {}

#[derive(Clone)]
pub(super) struct Machine<S, W: 'static> {
    pub tables: &'static Tables<W>,
    pub stacks: S,
    pub states: Words<W>,
    /// The rules that were reduced on the latest lookahead.
    pub log: Words<W>,
    /// Where the last token ended.
    pub end: usize,
}

pub(super) enum Halt<T, E> {
    Accepted,
    /// The machine wants a token, and there is none for now.
    Starved,
    Stuck(Lookahead<T, E>),
    /// An action said `YYERROR!`.
    Raised(Error<E>, Lookahead<T, E>),
}

impl<S: Stacks, W: Word> Machine<S, W> {
    #[inline]
    pub fn new(tables: &'static Tables<W>, start: usize) -> Self {
        let mut states = Words::new();
        states.push_within::<()>(W::of(start), tables.max_depth.max(1), 0).ok();
        Self { tables, stacks: S::new(), states, log: Words::new(), end: 0 }
    }

    /// Parses on, with a token in hand if `lookahead` has one.
    ///
    /// `next` is asked only when a state needs a token, and gives `None` to suspend. `tables` are the
    /// machine's own; as an argument their addresses and lengths become constants.
    #[inline(always)]
    pub fn run<E>(
        &mut self,
        tables: &Tables<W>,
        mut lookahead: Lookahead<S::Token, E>,
        mut next: impl FnMut() -> Option<Lookahead<S::Token, E>>,
        reduce: &mut impl Reduce<S, E>,
    ) -> Result<Halt<S::Token, E>, Error<E>> {
        // The top state stays off the stack, which saves each reduction a push.
        let mut state = self.states.pop().get();
        let mut terminal = lookahead.is_some().then(|| terminal_of(lookahead.as_ref()));
        self.log.clear();
        let halt = loop {
            let action = match (tables.only_action(state), terminal) {
                (Some(action), _) => action,
                (None, Some(terminal)) => tables.action(state, terminal),
                (None, None) => {
                    let Some(fetched) = next() else {
                        break Halt::Starved;
                    };
                    vacate(&mut lookahead);
                    lookahead = fetched;
                    self.log.clear();
                    tables.action(state, *terminal.insert(terminal_of(lookahead.as_ref())))
                }
            };
            match action {
                Move::Shift(target) => {
                    self.states.push_within(W::of(state), tables.max_depth, self.end)?;
                    self.shift(terminal.take().unwrap_or(END), &mut lookahead);
                    state = target;
                }
                Move::Reduce(rule) => {
                    let (reduced, raised) = match reduce(rule, &mut self.stacks, self.end) {
                        Ok(reduced) => (reduced, None),
                        Err(error)
                            if S::HAS_SIGNALS && mem::take(&mut self.stacks.signals().raises) =>
                        {
                            (tables.reduced(rule), Some(error))
                        }
                        Err(error) => return Err(error),
                    };
                    match reduced.length {
                        0 => self.states.push_within(W::of(state), tables.max_depth, self.end)?,
                        length => self.states.discard(length - 1),
                    }
                    state = tables.goto(self.states.top().get(), reduced.nonterminal);
                    if terminal.is_some() {
                        self.log.push(W::of(rule));
                    }

                    if S::HAS_SIGNALS && mem::take(&mut self.stacks.signals().clears) {
                        (lookahead, terminal) = (None, None);
                    }
                    if let Some(error) = raised {
                        break Halt::Raised(error, lookahead);
                    }
                }
                Move::Accept => break Halt::Accepted,
                Move::Error => break Halt::Stuck(lookahead),
            }
        };
        self.states.push_within(W::of(state), tables.max_depth, self.end)?;
        Ok(halt)
    }

    #[inline(always)]
    fn shift<E>(&mut self, terminal: usize, lookahead: &mut Lookahead<S::Token, E>) {
        let mut span = Span::new(self.end, self.end);
        if lookahead.is_some() {
            let token;
            (token, span) = super::take(lookahead);
            self.stacks.push_value(token);
        }
        self.stacks.push_span(terminal, span);
        self.end = span.end;
    }
}

/// The table back end. The start symbol's value is left on its stack.
#[inline(always)]
pub fn run_tables<I, S: Stacks, E, W: Word>(
    tables: &'static Tables<W>,
    start: usize,
    mut tokens: I,
    mut reduce: impl Reduce<S, E>,
) -> Result<S, Stop<I, S, E, W>>
where
    I: Iterator<Item = Result<(S::Token, Span), Error<E>>>,
{
    let mut machine = Machine::new(tables, start);
    let (lookahead, raised) =
        match machine.run(tables, None, || Some(tokens.next()), &mut reduce)? {
            Halt::Accepted | Halt::Starved => return Ok(machine.stacks),
            Halt::Stuck(lookahead) => (lookahead, None),
            Halt::Raised(error, lookahead) => (lookahead, Some(error)),
        };
    let Machine { stacks, mut states, log, end, .. } = machine;
    let stuck = Stuck { tokens, stacks, state: states.pop(), records: states, log, lookahead, end };
    Err(match raised {
        Some(error) => Stop::Raised(error, stuck),
        None => Stop::Stuck(stuck),
    })
}
