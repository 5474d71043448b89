//! The texts of `yy.push_input`, and the places to go back to after them.

use alloc::vec::Vec;
use core::mem;

use super::{Condition, Control, MAX_STALLS, Phase, Text};
use crate::{
    Error, ErrorKind, Span,
    scan::{Origin, Place},
};

/// Deeper nesting is taken to be endless.
const MAX_DEPTH: usize = 10_000;

/// What a [`Control`] knows about one text.
#[derive(Clone, Copy)]
struct Progress {
    kept_from: Option<usize>,
    counted: (usize, usize),
    stalls: usize,
    furthest: usize,
}

impl Progress {
    const NONE: Self = Self { kept_from: None, counted: (0, 1), stalls: 0, furthest: 0 };

    fn swap_into<C>(self, control: &mut Control<C>) -> Self {
        Self {
            kept_from: mem::replace(&mut control.kept_from, self.kept_from),
            counted: mem::replace(&mut control.counted, self.counted),
            stalls: mem::replace(&mut control.stalls, self.stalls),
            furthest: mem::replace(&mut control.furthest, self.furthest),
        }
    }
}

pub struct Inputs<'t, T: ?Sized> {
    /// The texts that the last action pushed, with their offsets and the span of its lexeme.
    pushed: Vec<(&'t T, usize, Span)>,
    /// The texts to go on with, the outermost first.
    waiting: Vec<(Place<'t, T>, Progress)>,
}

impl<T: Text + ?Sized> Clone for Inputs<'_, T> {
    fn clone(&self) -> Self {
        let waiting = self.waiting.iter().map(|(place, progress)| (Place { ..*place }, *progress));
        Self { pushed: self.pushed.clone(), waiting: waiting.collect() }
    }
}

impl<'t, T: Text + ?Sized> Inputs<'t, T> {
    #[allow(clippy::new_without_default)]
    #[inline]
    pub fn new() -> Self {
        Self { pushed: Vec::new(), waiting: Vec::new() }
    }

    pub(super) fn push(&mut self, text: &'t T, offset: usize, lexeme: Span) {
        self.pushed.push((text, offset, lexeme));
    }

    pub(super) fn cancel_pushes(&mut self) {
        self.pushed.clear();
    }

    #[inline(always)]
    pub fn has_pushed(&self) -> bool {
        !self.pushed.is_empty()
    }

    /// Where the scan goes on after an action that pushed texts at `here`.
    ///
    /// If they nest too deeply, all pushed texts are given up. Giving up only the innermost would
    /// take exponential time where a text pushes itself twice.
    #[cold]
    pub fn enter<C: Condition, E>(
        &mut self,
        control: &mut Control<C>,
        mut here: Place<'t, T>,
    ) -> (Place<'t, T>, Option<Error<E>>) {
        if control.phase == Phase::Terminated {
            self.pushed.clear();
            return (here, None);
        }
        control.phase = Phase::Scanning;
        if let Some(&(_, _, lexeme)) = self.pushed.first()
            && self.waiting.len() >= MAX_DEPTH
        {
            self.pushed.clear();
            let outermost = self.go_back(control, 0).unwrap_or(here);
            // An action that pushed without consuming anything would only start all this again.
            if control.stalls > 0 {
                control.stalls = MAX_STALLS;
            }
            let kind = ErrorKind::Misuse("`yy.push_input()` nests more than 10,000 texts");
            return (outermost, Some(Error::new(kind, lexeme)));
        }
        for (text, offset, _) in self.pushed.drain(..) {
            self.waiting.push((here, Progress::NONE.swap_into(control)));
            here = Place::new(text, 0, Origin::START.shifted_to(offset, text.bytes()));
        }
        (here, None)
    }

    /// At the end of a text: where the scan goes on, if that text was pushed.
    pub fn leave<C: Condition>(&mut self, control: &mut Control<C>) -> Option<Place<'t, T>> {
        if control.phase == Phase::Terminated {
            return None;
        }
        self.go_back(control, self.waiting.len().checked_sub(1)?)
    }

    /// Gives up the pushed texts until one contains `offset`, and returns the place there.
    /// Nothing changes if no text has a character boundary at `offset`.
    pub fn seek<C: Condition>(
        &mut self,
        control: &mut Control<C>,
        here: Place<'t, T>,
        offset: usize,
    ) -> Result<Place<'t, T>, &'static str> {
        let found = here.seek(offset).or_else(|misuse| {
            let depth = self.waiting.iter().rposition(|(place, _)| place.seek(offset).is_ok());
            depth.and_then(|depth| self.go_back(control, depth)).ok_or(misuse)?.seek(offset)
        })?;
        self.pushed.clear();
        Ok(found)
    }

    fn go_back<C>(&mut self, control: &mut Control<C>, depth: usize) -> Option<Place<'t, T>> {
        let (place, progress) = self.waiting.drain(depth..).next()?;
        progress.swap_into(control);
        Some(place)
    }
}
