//! The parser from a conflict to the place where one stack is left, or none.

use alloc::vec::Vec;

use super::{
    Automaton, Frame, Merging,
    actions::Actions,
    forest::{PhraseId, Source},
    graph::{Base, Exhausted, Graph},
};
use crate::{
    Error, ErrorKind, Span,
    message::{Found, Wording, expectation},
    parse::{
        InlineWords, Lookahead, Reduce, Token, Word, broken,
        tables::{END, Move, UNKNOWN},
    },
};

/// A plain parser whose table has no single action for its lookahead.
pub(super) struct Fork<'a, T, E, W> {
    pub base: Base<'a>,
    pub lookahead: Lookahead<T, E>,
    /// Where the last token ended.
    pub end: usize,
    /// The rules that were reduced on this lookahead.
    pub log: &'a InlineWords<W>,
}

/// The stack with which the plain parser goes on.
pub(super) struct Joined<'a> {
    /// How many of its frames stay.
    pub kept: usize,
    /// The frames on top of those.
    pub frames: &'a [Frame],
    pub top: usize,
    pub end: usize,
}

/// It is kept from one split to the next, so that its vectors are allocated once.
pub(super) struct Splitter<S: Merging, W: 'static> {
    graph: Graph<W>,
    actions: Actions<S>,
    phrases: Vec<PhraseId>,
    frames: Vec<Frame>,
}

impl Exhausted {
    pub fn at<E>(self, span: Span) -> Error<E> {
        Error::new(ErrorKind::Limit("the input has too many readings to follow them all"), span)
    }
}

impl<S: Merging, W: Word> Splitter<S, W> {
    #[inline]
    pub fn new(automaton: Automaton<W>) -> Self {
        let graph = Graph::new(automaton);
        Self { graph, actions: Actions::new(), phrases: Vec::new(), frames: Vec::new() }
    }

    /// Reads tokens until one stack is left, and runs its actions. `None` means that it has accepted.
    #[inline(never)]
    pub fn run<E>(
        &mut self,
        fork: Fork<S::Token, E, W>,
        tokens: &mut impl Iterator<Item = Result<(S::Token, Span), Error<E>>>,
        stacks: &mut S,
        reduce: &mut impl Reduce<S, E>,
    ) -> Result<Option<Joined<'_>>, Error<E>> {
        let Fork { base, mut lookahead, mut end, log } = fork;
        self.graph.reset(base);
        self.actions.tokens.clear();
        loop {
            let token = lookahead.transpose()?;
            let (terminal, span) = token
                .as_ref()
                .map_or((END, Span::new(end, end)), |(token, span)| (token.terminal(), *span));
            let fits = self.graph.reduce_all(base, terminal, [end, span.start]);
            if !fits.map_err(|exhausted| exhausted.at(span))? {
                return Err(self.syntax_error(base, log, terminal, span));
            }
            if let Some((token, _)) = token {
                let source = Source::Token(self.actions.tokens.len() as u32);
                let phrase = self.graph.forest.add(terminal, source, span, false);
                self.actions.tokens.push(Some(token));
                self.graph.shift(phrase);
                end = span.end;
            }
            if let Some((kept, top)) = self.graph.only_stack(&mut self.phrases, &mut self.frames) {
                let popped = base.frames.len() - kept;
                self.actions.run(&mut self.graph, &self.phrases, popped, stacks, reduce)?;
                return Ok((terminal != END).then_some(Joined {
                    kept,
                    frames: &self.frames,
                    top,
                    end,
                }));
            }
            lookahead = tokens.next();
        }
    }

    /// The error for a token that no stack takes. Each other token is tried in its place.
    #[cold]
    fn syntax_error<E>(
        &mut self,
        base: Base,
        log: &InlineWords<W>,
        terminal: usize,
        span: Span,
    ) -> Error<E> {
        let tables = self.graph.automaton.tables;
        let mut frames = Vec::new();
        let mut base = base;
        if self.actions.tokens.is_empty() {
            frames.extend(base.frames);
            let top = self.graph.automaton.undo(&mut frames, base.top, log.to_words().as_slice());
            base = Base { frames: &frames, top };
            self.graph.reset(base);
        }
        let mut expected = Vec::new();
        for other in tables.tokens().chain([END]) {
            match self.graph.reduce_all(base, other, [span.start; 2]) {
                Ok(fits) => expected.extend(fits.then_some(tables.names[other])),
                Err(exhausted) => return exhausted.at(span),
            }
        }
        let name = tables.names[terminal];
        let has_text = terminal == UNKNOWN || terminal != END && S::token(terminal).is_none();
        let found = Some(Found { name: name.into(), quotable: has_text.then_some(span) });
        let wording =
            Wording { lead: expectation(&expected, &[]), found, place: span, opener: None };
        Error::new(ErrorKind::Syntax { found: name, expected, repair: None }, span).worded(wording)
    }
}

impl<W: Word> Automaton<W> {
    /// Takes the stack back to what it was before these reductions, and returns its top state.
    fn undo(self, frames: &mut Vec<Frame>, mut top: usize, reductions: &[W]) -> usize {
        for rule in reductions.iter().rev() {
            let Some(Frame { beneath, start }) = frames.pop() else { broken() };
            top = beneath as usize;
            for symbol in self.tables.right_side(rule.get()) {
                frames.push(Frame { beneath: top as u32, start });
                top = self.successor(top, symbol.get());
            }
        }
        top
    }

    fn successor(self, state: usize, symbol: usize) -> usize {
        if let Some(nonterminal) = symbol.checked_sub(self.tables.names.len()) {
            return self.tables.goto(state, nonterminal);
        }
        let shift = |action| if let Move::Shift(target) = action { Some(target) } else { None };
        self.moves(state, symbol).find_map(shift).unwrap_or_else(|| broken())
    }
}
