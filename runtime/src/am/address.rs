//! Addresses. They must not change while frames come and go, and must grow with the offset.

use crate::Fault;

/// The address of the heap's first cell. All from 0 up to it are `nil` and its components.
const HEAP_BASE: i64 = 10_000_000_000;

#[derive(Clone, Copy)]
pub(super) enum CellIndex {
    /// Counted from the bottom of the procedure stack, whose addresses are -1, -2 and so on.
    Stack(usize),
    Heap(usize),
}

impl CellIndex {
    #[inline(always)]
    pub(super) fn of(address: i64) -> Result<Self, Fault> {
        let index = |index| usize::try_from(index).or(Err(Fault::WildAddress));
        match address {
            ..0 => index(!address).map(Self::Stack),
            0..HEAP_BASE => Err(Fault::Nil),
            _ => index(address - HEAP_BASE).map(Self::Heap),
        }
    }

    #[inline(always)]
    pub(super) fn address(self) -> i64 {
        match self {
            Self::Stack(index) => !(index as i64),
            Self::Heap(index) => HEAP_BASE + index as i64,
        }
    }
}
