//! The addresses of cells. A cell keeps its address while frames are pushed and popped, and within
//! a frame a larger offset has a larger address.

use crate::Fault;

/// The address of the heap's first cell. The addresses from 0 up to this one are `nil` plus the
/// offset of a component, and using one is a fault.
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
