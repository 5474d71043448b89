//! The stack, and with it SP.
//!
//! Only the cells from SP up exist. Frame 0 lies at the addresses from 0 up and is never dropped,
//! and an operation that fails changes nothing.

use crate::Fault;

/// The cells of a frame below its parameters: old FP, return address, static link.
const HEADER: usize = 3;

#[derive(Clone, Debug)]
pub(super) struct ZppStack {
    /// From the highest address down to SP.
    cells: Vec<i64>,
    /// The number of cells in frame 0.
    bottom_len: usize,
    max_len: usize,
    /// Where in `cells` the active calls left their return addresses. The chain of old FPs cannot
    /// tell: it lacks a procedure that is just being entered or left.
    returns: Vec<usize>,
}

impl ZppStack {
    /// Frame 0, with the inputs as its parameters.
    pub(super) fn new(mut cells: Vec<i64>, max_len: usize) -> Result<Self, Fault> {
        cells.extend([0; HEADER]);
        if cells.len() > max_len {
            return Err(Fault::OutOfMemory);
        }
        Ok(Self { bottom_len: cells.len(), cells, max_len, returns: Vec::new() })
    }

    /// SP.
    pub(super) fn pointer(&self) -> i64 {
        -(self.pushed() as i64)
    }

    /// `<SP>`, `<SP+1>` and so on.
    pub(super) fn top_down(&self) -> impl Iterator<Item = i64> {
        self.cells.iter().rev().copied()
    }

    /// The in/out variables, in their order.
    pub(super) fn in_out(&self) -> &[i64] {
        &self.cells[..self.bottom_len - HEADER]
    }

    /// What now stands where the active calls left their return addresses, innermost first.
    pub(super) fn return_addresses(&self) -> impl Iterator<Item = i64> {
        self.returns.iter().rev().map(|&index| self.cells[index])
    }

    /// Whether a frame can lie at `address`.
    pub(super) fn holds_frame(&self, address: i64) -> bool {
        (self.pointer()..=0).contains(&address)
    }

    /// `<address>`, if there is such a cell.
    pub(super) fn cell(&mut self, address: i64) -> Option<&mut i64> {
        let index = (self.bottom_len as i64 - 1).checked_sub(address)?;
        self.cells.get_mut(usize::try_from(index).ok()?)
    }

    /// The last `N` cells that were pushed, in that order.
    pub(super) fn top<const N: usize>(&mut self) -> Result<&mut [i64; N], Fault> {
        let pushed = &mut self.cells[self.bottom_len..];
        pushed.last_chunk_mut().ok_or(Fault::EmptyStack)
    }

    pub(super) fn push(&mut self, value: i64) -> Result<(), Fault> {
        self.make_room(1)?;
        self.cells.push(value);
        Ok(())
    }

    pub(super) fn push_zeros(&mut self, count: usize) -> Result<(), Fault> {
        self.make_room(count)?;
        self.cells.resize(self.cells.len() + count, 0);
        Ok(())
    }

    pub(super) fn push_return(&mut self, address: u32) -> Result<(), Fault> {
        self.returns.try_reserve(1).map_err(|_| Fault::OutOfMemory)?;
        self.push(address.into())?;
        self.returns.push(self.cells.len() - 1);
        Ok(())
    }

    pub(super) fn pop(&mut self) -> Result<i64, Fault> {
        let [value] = *self.top()?;
        self.discard(1)?;
        Ok(value)
    }

    /// Raises SP by `count`.
    pub(super) fn discard(&mut self, count: u64) -> Result<(), Fault> {
        if count > self.pushed() as u64 {
            return Err(Fault::EmptyStack);
        }
        let len = self.cells.len() - count as usize;
        self.cells.truncate(len);
        while self.returns.last().is_some_and(|&index| index >= len) {
            self.returns.pop();
        }
        Ok(())
    }

    fn pushed(&self) -> usize {
        self.cells.len() - self.bottom_len
    }

    fn make_room(&mut self, count: usize) -> Result<(), Fault> {
        if count > self.max_len - self.cells.len() {
            return Err(Fault::OutOfMemory);
        }
        self.cells.try_reserve(count).map_err(|_| Fault::OutOfMemory)
    }
}
