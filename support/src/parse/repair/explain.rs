//! Words a syntax error by its likely cause, which the repair tells.

use alloc::{format, string::String, vec::Vec};

use super::{Edit, HORIZON, MAX_SIZE, Repairer, Role, Top};
use crate::{
    Error, ErrorKind, Repair, Span,
    message::{Found, MAX_LISTED, Wording},
    parse::{Word, tables::END},
};

impl<W: Word> Repairer<'_, W> {
    /// The error for the token `at`, which does not fit the stack `top`.
    pub(in crate::parse) fn syntax_error<E>(
        &mut self,
        top: Top,
        at: usize,
        edit: Option<&Edit>,
    ) -> Error<E> {
        let names = self.forest.tables.names;
        let expected = self.expected(top);
        let repair = edit.and_then(|edit| self.describe(top, at, edit));
        let edit = edit.filter(|_| repair.is_some());
        let wording = edit.and_then(|edit| self.cause(edit, repair.as_ref()?.span?));
        let mut wording = wording.unwrap_or_else(|| self.mismatch(top, at, &expected));
        wording.opener = match edit {
            Some(edit) => self.first_opener(edit.place.top, &edit.inserted),
            None => self.awaited_opener(top, at, &expected),
        };
        let found = names[self.input.terminal(at)];
        let expected = expected.into_iter().map(|terminal| names[terminal]).collect();
        Error::new(ErrorKind::Syntax { found, expected, repair }, self.input.span(at))
            .worded(wording)
    }

    /// The edit as advice for that error, unless it is too large to be of help, or would not work.
    pub(in crate::parse) fn describe(
        &mut self,
        top: Top,
        at: usize,
        edit: &Edit,
    ) -> Option<Repair> {
        let Edit { place, ref inserted, deleted } = *edit;
        let popped = place.popped.map_or(0, |(count, _)| count);
        let closes_input = self.input.terminal(edit.end()) == END;
        if popped > 1 || deleted > MAX_SIZE || inserted.len() > MAX_SIZE && !closes_input {
            return None;
        }
        if popped == 0 && place.at == at && !self.works_afresh(top, edit) {
            return None;
        }
        let end = self.input.end_before(edit.end());
        let start = match place.popped {
            // The spans of the stack are not kept, but a sign is as long as its spelling.
            Some((_, symbol)) => {
                let sign =
                    self.spelling(symbol).filter(|it| it.iter().all(u8::is_ascii_punctuation));
                sign.and_then(|sign| self.input.end_before(place.at).checked_sub(sign.len()))
            }
            None if deleted == 0 => Some(end),
            None => Some(self.input.span(place.at).start),
        };
        Some(Repair {
            removes_previous: popped > 0 || place.at < at && deleted > 0,
            inserted: inserted.iter().map(|&symbol| self.name(symbol)).collect::<Option<_>>()?,
            deleted: edit.end().saturating_sub(at),
            span: start.map(|start| Span::new(start.min(end), end)),
        })
    }

    /// Whether the edited text would parse on. Recovery can go on where a new parse would not: after
    /// reductions that precedence allows only before the wrong token, or by closing what is still open.
    fn works_afresh(&mut self, top: Top, edit: &Edit) -> bool {
        let checkpoint = self.forest.checkpoint();
        let at = edit.place.at;
        let mut reach = |top| {
            let edited = edit.inserted.iter().try_fold(top, |top, &it| self.insert(top, it, at))?;
            self.reach_past(at, edited, edit.end(), HORIZON)
        };
        let afresh = reach(top);
        let works = afresh.is_some() && (top == edit.place.top || afresh >= reach(edit.place.top));
        self.forest.roll_back(checkpoint);
        works
    }

    /// What the edit, which replaces `span`, says is wrong. There is nothing if it is one guess among many.
    fn cause(&mut self, edit: &Edit, span: Span) -> Option<Wording> {
        let is_guess =
            |&symbol: &usize| matches!(self.roles.of(symbol), Role::Operand | Role::Operator);
        let is_slip = edit.inserted.len() == 1
            && self.cost(&edit.place, &edit.inserted, edit.deleted)
                < edit.place.penalty + super::LIKELY;
        if !is_slip && edit.inserted.iter().any(is_guess) {
            return None;
        }
        let popped = edit.place.popped.map(|(_, symbol)| symbol);
        let deleted: Vec<_> =
            (edit.place.at..edit.end()).map(|at| self.input.terminal(at)).collect();
        let removed: Vec<usize> = popped.into_iter().chain(deleted).collect();
        let inserted = self.sequence(&edit.inserted);
        let lead = match (inserted.is_empty(), removed.is_empty()) {
            (false, true) => format!("missing {inserted}"),
            (false, false) => format!("expected {inserted}, found "),
            (true, _) => "unexpected ".into(),
        };
        let found = (!removed.is_empty()).then(|| self.found(&removed, span));
        Some(Wording { lead, found, place: span, opener: None })
    }

    /// What could have stood in the place of the offending token.
    fn mismatch(&mut self, top: Top, at: usize, expected: &[usize]) -> Wording {
        let lead = self.summary(top, expected);
        let (terminal, place) = (self.input.terminal(at), self.input.span(at));
        Wording { lead, found: Some(self.found(&[terminal], place)), place, opener: None }
    }

    fn found(&self, terminals: &[usize], span: Span) -> Found {
        let has_text = terminals != [END] && !span.is_empty();
        let mut found =
            Found { name: self.sequence(terminals), quotable: has_text.then_some(span) };
        if let Some(text) = self.input.text(span) {
            found = Found { name: found.quoted(text), quotable: None };
        }
        found
    }

    /// The names of the symbols, one after the other.
    fn sequence(&self, symbols: &[usize]) -> String {
        let listed = if symbols.len() > MAX_LISTED { MAX_LISTED - 1 } else { symbols.len() };
        let names: Vec<_> = symbols[..listed].iter().filter_map(|&it| self.name(it)).collect();
        match symbols.len() - listed {
            0 => names.join(" "),
            more => format!("{} and {more} more tokens", names.join(" ")),
        }
    }

    /// The first bracket of the input that one of these symbols closes when they are made up.
    fn first_opener(&mut self, mut top: Top, inserted: &[usize]) -> Option<(Span, &'static str)> {
        const MADE_UP: usize = u32::MAX as usize;
        let checkpoint = self.forest.checkpoint();
        let mut found = None;
        for &symbol in inserted {
            let Some(next) = self.insert(top, symbol, MADE_UP) else { break };
            top = next;
            if let Some(opener) =
                self.opener(top).filter(|&it| self.forest.first_token(it) != MADE_UP)
            {
                let span = self
                    .input
                    .span_on_stack(self.forest.depth(opener), self.forest.first_token(opener));
                found = span.zip(self.name(self.forest.symbol(opener)));
                break;
            }
        }
        self.forest.roll_back(checkpoint);
        found
    }

    /// The open bracket, if the input ends or closes another one where its closer could stand.
    fn awaited_opener(
        &mut self,
        top: Top,
        at: usize,
        expected: &[usize],
    ) -> Option<(Span, &'static str)> {
        let found = self.input.terminal(at);
        let closer = *expected.iter().find(|&&it| self.roles.of(it) == Role::Closer)?;
        (found == END || self.roles.of(found) == Role::Closer)
            .then(|| self.first_opener(top, &[closer]))?
    }
}
