//! Matches the children of a branch against its rule, as a regular expression over their kinds.
//!
//! The search backtracks, but remembers where it has been, so it takes linear time.

use alloc::{vec, vec::Vec};

use super::{Id, Store, children::Cursor};

/// One step of a pattern. After the last, no child may be left.
#[derive(Clone, Copy)]
pub enum Instruction {
    /// Passes over a child of one of these kinds, which are sorted.
    Pass(&'static [u16]),
    /// The same, and picks the child.
    Pick(&'static [u16]),
    /// Goes on with the next instruction, and if that fails, with this one.
    Fork(usize),
    /// Goes on at this step.
    Jump(usize),
}

/// The children that the pattern picks. Repetitions take as many as they can, as the parser does.
pub(super) fn pick(store: &Store, parent: Id, pattern: &[Instruction]) -> Vec<Id> {
    let mut cursor = Cursor::new(store, parent);
    let children: Vec<Id> = core::iter::from_fn(|| cursor.next(store)).collect();
    let width = pattern.len() + 1;
    let mut is_tried = vec![false; width * (children.len() + 1)];
    let mut picked = Vec::new();
    // An instruction, a place among the children, and how many were picked before it.
    let mut open = vec![(0, 0, 0)];
    while let Some((step, place, count)) = open.pop() {
        if core::mem::replace(&mut is_tried[place * width + step], true) {
            continue;
        }
        picked.truncate(count);
        let child = |kinds: &[u16]| {
            children.get(place).filter(|&&id| kinds.binary_search(&store.kind(id)).is_ok())
        };
        match pattern.get(step) {
            None if place == children.len() => return picked,
            None => {}
            Some(Instruction::Pass(kinds)) => {
                open.extend(child(kinds).map(|_| (step + 1, place + 1, count)));
            }
            Some(Instruction::Pick(kinds)) => {
                picked.extend(child(kinds));
                open.extend(child(kinds).map(|_| (step + 1, place + 1, count + 1)));
            }
            Some(&Instruction::Fork(other)) => {
                open.extend([(other, place, count), (step + 1, place, count)]);
            }
            Some(&Instruction::Jump(target)) => open.push((target, place, count)),
        }
    }
    crate::parse::broken()
}
