//! The input as a parser with actions knows it at an error: without its text, or the tokens before.

use super::{
    Guide, Stacks, Tables, Word,
    repair::{Forest, Input, Repairer, Roles},
    tables::END,
};
use crate::{Error, Span};

/// The stacks of a parser that has stopped.
pub(super) struct Stopped<'a, S, W: 'static> {
    pub tables: &'a Tables<W>,
    pub guide: &'a Guide,
    pub states: &'a [W],
    /// There are none once the actions have been given up.
    pub stacks: Option<&'a S>,
    /// The rules that were reduced on the offending token.
    pub log: &'a [W],
    /// Where the token before that one ended.
    pub end: usize,
}

/// A stopped parser, and a function for the terminal and the span of each token from the offending one on.
pub(super) struct Ahead<'a, S, W: 'static, F>(pub &'a Stopped<'a, S, W>, pub F);

impl<'a, S: Stacks, W: Word> Stopped<'a, S, W> {
    /// The error for a parser that does not go on.
    pub fn syntax_error<E>(&self, terminal: usize, span: Span) -> Error<E> {
        let mut input = Ahead(self, |_| (terminal, Some(span)));
        let roles = Roles::new(self.tables);
        let mut repairer = self.repairer(&roles, &mut input);
        let before = repairer.forest.undo(repairer.forest.base_top(), self.log);
        repairer.syntax_error(before, 0, None)
    }

    pub fn repairer(&self, roles: &'a Roles, input: &'a mut dyn Input) -> Repairer<'a, W> {
        Repairer {
            forest: Forest::on(self.tables, self.states, true),
            guide: self.guide,
            roles,
            input,
        }
    }
}

impl<S: Stacks, W: Word, F: FnMut(usize) -> (usize, Option<Span>)> Input for Ahead<'_, S, W, F> {
    fn terminal(&mut self, at: usize) -> usize {
        self.1(at).0
    }

    fn span(&mut self, at: usize) -> Span {
        self.1(at).1.unwrap_or_else(|| {
            let end = self.end_before(at);
            Span::new(end, end)
        })
    }

    fn end_before(&mut self, at: usize) -> usize {
        (0..at).rev().find_map(|at| self.1(at).1).map_or(self.0.end, |span| span.end)
    }

    fn span_on_stack(&self, depth: usize, _first_token: usize) -> Option<Span> {
        let Stopped { tables, states, stacks, .. } = self.0;
        let is_kept = |state: &W| S::keeps_span(tables.symbols[state.get()].get());
        let (_, above) = states.get(depth - 1..)?.split_first().filter(|(own, _)| is_kept(own))?;
        stacks.as_ref()?.span(above.iter().filter(|state| is_kept(state)).count())
    }

    fn loses_value(&self, symbol: usize) -> bool {
        self.0.stacks.is_some() && !can_make_up::<S>(self.0.guide, symbol)
    }
}

/// Whether the symbol needs no value, or has a `%missing` one.
pub(super) fn can_make_up<S: Stacks>(guide: &Guide, symbol: usize) -> bool {
    matches!(symbol, END | super::tables::ERROR)
        || guide.missing_value(symbol).is_some()
        || S::token(symbol).is_some()
}
