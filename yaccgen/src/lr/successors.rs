//! The kernels of one state's successors, while its closure is walked.

use flm_gencore::collections::MergeSort;

use super::automaton::ItemId;

/// A kernel for each symbol, by its [`slot`](super::automaton::slot). Most kernels have one item, and
/// those touch no `Vec` of their own.
#[derive(Default)]
pub(super) struct Successors {
    /// A bit for each slot that has an item.
    filled: Box<[u64]>,
    /// A bit for each slot that has several.
    crowded: Box<[u64]>,
    first_items: Box<[ItemId]>,
    other_items: Vec<Vec<ItemId>>,
}

impl Successors {
    pub(super) fn new(slots: usize) -> Self {
        Self {
            filled: vec![0; slots.div_ceil(64)].into(),
            crowded: vec![0; slots.div_ceil(64)].into(),
            first_items: vec![ItemId::default(); slots].into(),
            other_items: vec![Vec::new(); slots],
        }
    }

    #[inline(always)]
    pub(super) fn add(&mut self, slot: usize, item: ItemId) {
        let bit = 1 << (slot % 64);
        if self.filled[slot / 64] & bit == 0 {
            self.filled[slot / 64] |= bit;
            self.first_items[slot] = item;
        } else {
            self.crowded[slot / 64] |= bit;
            self.other_items[slot].push(item);
        }
    }

    /// Visits the slots that have items in their order, each with its sorted kernel, and empties them.
    pub(super) fn drain(&mut self, mut visit: impl FnMut(usize, &[ItemId])) {
        for word in 0..self.filled.len() {
            let mut rest = std::mem::take(&mut self.filled[word]);
            let crowded = std::mem::take(&mut self.crowded[word]);
            while rest != 0 {
                let bit = rest.trailing_zeros() as usize;
                rest &= rest - 1;
                let slot = word * 64 + bit;
                if crowded >> bit & 1 == 0 {
                    visit(slot, &[self.first_items[slot]]);
                } else {
                    let kernel = &mut self.other_items[slot];
                    kernel.insert(0, self.first_items[slot]);
                    kernel.merge_sort();
                    visit(slot, kernel);
                    kernel.clear();
                }
            }
        }
    }
}
