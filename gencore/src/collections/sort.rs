//! A stable sort that is compiled once, because it sorts positions.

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
        let swaps = sorting_swaps(self.len(), &|one, other| self[one] < self[other]);
        apply(self, &swaps);
    }

    fn merge_sort_by_key<K: Ord>(&mut self, key: impl Fn(&T) -> K) {
        let swaps = sorting_swaps(self.len(), &|one, other| key(&self[one]) < key(&self[other]));
        apply(self, &swaps);
    }
}

/// Whether the item at the first position belongs before that at the second.
type IsLess<'a> = &'a dyn Fn(usize, usize) -> bool;

pub(super) fn apply<T>(items: &mut [T], swaps: &[usize]) {
    let mut at = 0;
    while at < swaps.len() {
        items.swap(at, swaps[at]);
        at += 1;
    }
}

/// For each position in turn, the one to swap it with. Sorted items need no swaps.
pub(super) fn sorting_swaps(len: usize, is_less: IsLess) -> Vec<usize> {
    let mut sorted = 1;
    while sorted < len && !is_less(sorted, sorted - 1) {
        sorted += 1;
    }
    if sorted >= len {
        return Vec::new();
    }
    let mut swaps = sorted_positions(len, is_less);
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
pub(super) fn sorted_positions(len: usize, is_less: IsLess) -> Vec<usize> {
    let mut order: Vec<usize> = (0..len).collect();
    let mut merged = vec![0; len];
    let mut width = 1;
    while width < len {
        let mut start = 0;
        while start < len {
            let end = len.min(start + 2 * width);
            merge(&order[start..end], width.min(end - start), &mut merged[start..end], is_less);
            start = end;
        }
        std::mem::swap(&mut order, &mut merged);
        width *= 2;
    }
    order
}

/// Merges the sorted runs before and after `middle`. Of equal items, the left run's come first.
fn merge(runs: &[usize], middle: usize, merged: &mut [usize], is_less: IsLess) {
    let mut left = 0;
    let mut right = middle;
    let mut at = 0;
    while at < runs.len() {
        if left == middle || (right < runs.len() && is_less(runs[right], runs[left])) {
            merged[at] = runs[right];
            right += 1;
        } else {
            merged[at] = runs[left];
            left += 1;
        }
        at += 1;
    }
}
