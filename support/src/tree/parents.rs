//! Finds the parent of a node, though no node has a link to it.
//!
//! A parent comes right after its last inner branch, so the search goes from sibling to sibling.
//! It leaves short cuts behind, which keeps asking all the items of a long list linear.

use core::sync::atomic::Ordering::Relaxed;

use super::store::{Id, Store};

impl Store {
    pub fn parent(&self, id: Id) -> Option<u32> {
        match id {
            Id::Branch(index) => (index != self.root()).then(|| self.parent_of_branch(index)),
            Id::Token(index) => Some(self.lowest_around(index, index)),
            // An extra belongs to the lowest branch that has the tokens on both sides of it.
            Id::Extra(index) => Some(match self.extras[index as usize].place {
                0 => self.root(),
                place if place as usize == self.tokens.len() => self.root(),
                place => self.lowest_around(place - 1, place),
            }),
        }
    }

    /// The lowest branch that has both tokens.
    fn lowest_around(&self, first: u32, last: u32) -> u32 {
        // The first branch to end after `last` is the one sought, or lies within it.
        let mut index = self.branches.partition_point(|branch| branch.end_token <= last) as u32;
        while self.branch(index).first_token > first {
            index = self.parent_of_branch(index);
        }
        index
    }

    fn parent_of_branch(&self, index: u32) -> u32 {
        let mut from = index;
        let mut last = index;
        while let Some(next) = self.later_sibling(last) {
            if next - from > u32::from(u16::MAX) {
                self.note_short_cuts(from, last);
                from = next;
            }
            last = next;
        }
        self.note_short_cuts(from, last);
        last + 1
    }

    fn later_sibling(&self, index: u32) -> Option<u32> {
        match self.branch(index).short_cut.load(Relaxed) {
            0 => self.next_sibling(index),
            distance => Some(index + u32::from(distance)),
        }
    }

    /// Any later sibling will do as a short cut, so threads that note different ones do no harm.
    fn note_short_cuts(&self, mut from: u32, to: u32) {
        while from < to {
            let next = self.later_sibling(from).unwrap_or(to);
            self.branch(from).short_cut.store((to - from) as u16, Relaxed);
            from = next;
        }
    }
}
