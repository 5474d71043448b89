//! A stable sort that is compiled once, because it sorts positions.

/// So few items are sorted faster than lists of their positions are allocated.
const MAX_INSERTED: usize = 8;

pub trait MergeSort<T> {
    /// As `sort`.
    fn merge_sort(&mut self)
    where
        T: Ord;

    /// As `sort_by_key`.
    fn merge_sort_by_key<K: Ord>(&mut self, key: impl Fn(&T) -> K);
}

impl<T> MergeSort<T> for [T] {
    fn merge_sort(&mut self)
    where
        T: Ord,
    {
        if self.len() <= MAX_INSERTED {
            return insertion_sort(self);
        }
        let swaps = sorting_swaps(self.len(), &|one: usize, other: usize| self[one] < self[other]);
        apply(self, &swaps);
    }

    fn merge_sort_by_key<K: Ord>(&mut self, key: impl Fn(&T) -> K) {
        let swaps = sorting_swaps(self.len(), &|one: usize, other: usize| {
            key(&self[one]) < key(&self[other])
        });
        apply(self, &swaps);
    }
}

fn insertion_sort<T: Ord>(items: &mut [T]) {
    for mut at in 1..items.len() {
        while at > 0 && items[at] < items[at - 1] {
            items.swap(at, at - 1);
            at -= 1;
        }
    }
}

/// Whether the item at the first position belongs before that at the second.
///
/// With `dyn Fn`, rustc would also compile `call_mut` and `call_once` for each closure.
pub(super) trait Order {
    fn is_less(&self, one: usize, other: usize) -> bool;
}

impl<F: Fn(usize, usize) -> bool> Order for F {
    fn is_less(&self, one: usize, other: usize) -> bool {
        self(one, other)
    }
}

pub(super) fn apply<T>(items: &mut [T], swaps: &[usize]) {
    let mut at = 0;
    while at < swaps.len() {
        items.swap(at, swaps[at]);
        at += 1;
    }
}

/// For each position in turn, the one to swap it with. Sorted items need no swaps.
pub(super) fn sorting_swaps(len: usize, by: &dyn Order) -> Vec<usize> {
    let mut sorted = 1;
    while sorted < len && !by.is_less(sorted, sorted - 1) {
        sorted += 1;
    }
    if sorted >= len {
        return Vec::new();
    }
    let mut swaps = sorted_positions(len, by);
    // Each item is known by its first position. These two follow it through the swaps.
    let mut position_of: Vec<usize> = (0..len).collect();
    let mut item_at = position_of.clone();
    for (at, swap) in swaps.iter_mut().enumerate() {
        *swap = position_of[*swap];
        let displaced = item_at[at];
        item_at[*swap] = displaced;
        position_of[displaced] = *swap;
    }
    swaps
}

/// The positions below `len` in the order of their items, by merging ever longer runs.
pub(super) fn sorted_positions(len: usize, by: &dyn Order) -> Vec<usize> {
    let mut order: Vec<usize> = (0..len).collect();
    let mut merged = vec![0; len];
    let mut width = 1;
    while width < len {
        let mut start = 0;
        while start < len {
            let end = len.min(start + 2 * width);
            merge(&order[start..end], width.min(end - start), &mut merged[start..end], by);
            start = end;
        }
        std::mem::swap(&mut order, &mut merged);
        width *= 2;
    }
    order
}

/// Merges the sorted runs before and after `middle`. Of equal items, the left run's come first.
fn merge(runs: &[usize], middle: usize, merged: &mut [usize], by: &dyn Order) {
    let mut left = 0;
    let mut right = middle;
    let mut at = 0;
    while at < runs.len() {
        if left == middle || (right < runs.len() && by.is_less(runs[right], runs[left])) {
            merged[at] = runs[right];
            right += 1;
        } else {
            merged[at] = runs[left];
            left += 1;
        }
        at += 1;
    }
}
