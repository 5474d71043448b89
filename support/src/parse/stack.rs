//! The parser's storage. Growth takes a stack's address on purpose: that keeps its fields in memory,
//! where they cost less than they would by competing for registers with the scanner's.

use alloc::{boxed::Box, vec::Vec};
use core::mem;

use super::{Word, broken};
use crate::{Error, ErrorKind, Span};

const FIRST_CAPACITY: usize = 32;

/// The values of one type. Only modules of earlier versions use this.
pub struct Stack<T>(Vec<T>);

impl<T> Stack<T> {
    #[allow(clippy::new_without_default)]
    #[inline]
    pub const fn new() -> Self {
        Self(Vec::new())
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn push(&mut self, value: T) {
        self.0.push(value);
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn pop(&mut self) -> T {
        match self.0.pop() {
            Some(value) => value,
            None => broken(),
        }
    }

    /// The value with `depth` others above it.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn peek(&self, depth: usize) -> &T {
        match self.0.iter().nth_back(depth) {
            Some(value) => value,
            None => broken(),
        }
    }
}

/// The value of `x+` with one more item.
#[inline]
pub fn pushed<T>(mut list: Vec<T>, item: T) -> Vec<T> {
    list.push(item);
    list
}

/// A stack of states or of rules.
#[derive(Clone)]
pub struct Words<W> {
    slots: Box<[W]>,
    len: usize,
}

impl<W: Word> Words<W> {
    #[allow(clippy::new_without_default)]
    #[inline]
    pub fn new() -> Self {
        Self { slots: Box::default(), len: 0 }
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn push(&mut self, word: W) {
        match self.slots.get_mut(self.len) {
            Some(slot) => *slot = word,
            None => self.grow(word, usize::MAX),
        }
        self.len += 1;
    }

    /// Pushes unless there are `limit` words already. The error then stands at the offset `at`.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn push_within<E>(&mut self, word: W, limit: usize, at: usize) -> Result<(), Error<E>> {
        match self.slots.get_mut(self.len) {
            Some(slot) => *slot = word,
            None if self.len < limit => self.grow(word, limit),
            None => return Err(Error::new(ErrorKind::TooDeep, Span::new(at, at))),
        }
        self.len += 1;
        Ok(())
    }

    #[cold]
    #[inline(never)]
    fn grow(&mut self, fill: W, limit: usize) {
        let mut slots = mem::take(&mut self.slots).into_vec();
        let size = (2 * slots.len()).max(FIRST_CAPACITY).min(limit);
        slots.reserve_exact(size - slots.len());
        slots.resize(size, fill);
        self.slots = slots.into_boxed_slice();
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn pop(&mut self) -> W {
        self.len = self.len.wrapping_sub(1);
        match self.slots.get(self.len) {
            Some(&word) => word,
            None => broken(),
        }
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn clear(&mut self) {
        self.len = 0;
    }

    #[inline(always)]
    pub(super) fn top(&self) -> W {
        self.slots[self.len.wrapping_sub(1)]
    }

    #[inline(always)]
    pub(super) fn discard(&mut self, count: usize) {
        self.len -= count;
    }

    pub(super) fn from_top(mut slots: Box<[W]>) -> Self {
        slots.reverse();
        Self::from_bottom(slots)
    }

    pub(super) fn from_bottom(slots: Box<[W]>) -> Self {
        Self { len: slots.len(), slots }
    }

    pub(super) fn as_slice(&self) -> &[W] {
        &self.slots[..self.len]
    }
}

/// A place for one value, whose user knows when it is full.
pub struct Slot<T>(Option<T>);

impl<T> Slot<T> {
    #[inline]
    pub const fn empty() -> Self {
        Self(None)
    }

    #[inline]
    pub const fn holding(value: T) -> Self {
        Self(Some(value))
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn put(&mut self, value: T) {
        mem::forget(self.0.replace(value));
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn take(&mut self) -> T {
        match self.0.take() {
            Some(value) => value,
            None => broken(),
        }
    }
}
