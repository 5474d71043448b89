//! Keeps scanning linear where the automaton can run far past its last match.
//!
//! A state that led nowhere from some offset will do so again, so that is remembered (Reps,
//! "Maximal-munch tokenization in linear time", TOPLAS 20(2), 1998). Here it is remembered only at
//! checkpoints: a walk that joins a failed one meets it at the next.

use alloc::{boxed::Box, collections::VecDeque, vec::Vec};

use super::lazy::Lazy;

/// The distance between checkpoints, and the longest way back that is not worth remembering.
pub const CHECKPOINT: usize = 64;

/// The states that have failed at each checkpoint.
#[derive(Clone, Default)]
pub struct Memo {
    /// Each layer has one state, or 0, for each checkpoint from `first` on.
    layers: Vec<VecDeque<u16>>,
    first: usize,
    end: usize,
    /// The lazy back end keeps its failures here instead, with its cache.
    pub(super) lazy: Option<Box<Lazy>>,
}

impl Memo {
    /// Makes the memo fit for another input.
    pub fn forget_input(&mut self) {
        *self = Self { lazy: self.lazy.take(), ..Self::default() };
        if let Some(lazy) = &mut self.lazy {
            lazy.forget_input();
        }
    }

    /// The offset of the last failure.
    #[inline(always)]
    pub(super) fn end(&self) -> usize {
        self.end
    }

    fn column(&self, at: usize) -> Option<usize> {
        (at / CHECKPOINT).checked_sub(self.first).filter(|_| at.is_multiple_of(CHECKPOINT))
    }

    pub(super) fn has_failed(&self, state: usize, at: usize) -> bool {
        let holds =
            |column| self.layers.iter().any(|layer| layer.get(column) == Some(&(state as u16)));
        self.column(at).is_some_and(holds)
    }

    #[inline]
    pub(super) fn add_failure(&mut self, state: usize, at: usize) {
        let Some(column) = self.column(at).filter(|_| !self.has_failed(state, at)) else {
            return;
        };
        let vacant =
            self.layers.iter().position(|layer| layer.get(column).is_none_or(|&other| other == 0));
        let index = vacant.unwrap_or_else(|| {
            self.layers.push(VecDeque::new());
            self.layers.len() - 1
        });
        let layer = &mut self.layers[index];
        layer.resize(layer.len().max(column + 1), 0);
        layer[column] = state as u16;
        self.end = self.end.max(at);
    }

    pub(super) fn forget_before(&mut self, offset: usize) {
        let columns = (offset / CHECKPOINT).saturating_sub(self.first);
        self.first += columns;
        self.layers.retain_mut(|layer| {
            layer.drain(..columns.min(layer.len()));
            !layer.is_empty()
        });
    }
}

/// A stretch that code has had to back out of, and that the table therefore scans.
///
/// During a detour the scanner's own input is set to empty, so its check for the end of the input
/// also finds the detour. Input that never backs up far thus pays for no further check.
pub struct Detour<'t, T: ?Sized> {
    pub input: &'t T,
    pub memo: Memo,
    end: usize,
}

impl<'t, T: ?Sized> Detour<'t, T> {
    #[cold]
    #[inline(never)]
    pub fn up_to(end: usize, input: &'t T) -> Box<Self> {
        Box::new(Self { input, memo: Memo::default(), end })
    }

    /// Whether code can take over again at `position`.
    pub fn is_over(&self, position: usize) -> bool {
        position >= self.end.max(self.memo.end)
    }
}

/// Boxed, so that the scanner stays small, and no pointer into it keeps it out of registers.
pub type BoxedDetour<'t, T> = Box<Detour<'t, T>>;
