//! The procedure stack.
//!
//! Code can overwrite links, so each is checked when it is followed. The bottom frame, which
//! holds the in/out variables, is never dropped, and an operation that fails changes nothing.

use crate::Fault;

/// The cells before a frame's variables: static link, dynamic link, return address.
pub(super) const HEADER: usize = 3;

/// The stack p. Positions count from the top as in the definition: p.1 is the last of `cells`.
#[derive(Clone, Debug)]
pub(super) struct Frames {
    pub(super) cells: Vec<i64>,
    pub(super) bottom_len: usize,
    /// The variables of the frame that last returned to the bottom one, in their order.
    pub(super) last_main: Vec<i64>,
}

impl Frames {
    /// The stack `0:0:0:z1:…:zn`.
    pub(super) fn new(inputs: impl DoubleEndedIterator<Item = i64>) -> Self {
        let cells: Vec<i64> = inputs.rev().chain([0; HEADER]).collect();
        Self { bottom_len: cells.len(), cells, last_main: Vec::new() }
    }

    pub(super) fn len(&self) -> usize {
        self.cells.len()
    }

    /// The in/out variables, in their order.
    pub(super) fn in_out(&self) -> impl Iterator<Item = i64> {
        self.cells[..self.bottom_len - HEADER].iter().rev().copied()
    }

    /// Where p.(base(dif) + 2 + off) is in `cells`.
    #[inline]
    pub(super) fn index(&self, dif: u32, off: u32) -> Result<usize, Fault> {
        let below_header = self.len() - (self.base(dif)? + 2);
        below_header.checked_sub(off as usize).filter(|_| off > 0).ok_or(Fault::WildAddress)
    }

    /// The addresses of the active calls, as far as the dynamic links hold.
    pub(super) fn calls(&self) -> Vec<u32> {
        let mut calls = Vec::new();
        let mut top = self.len();
        while let Ok((below, address)) = self.caller(top) {
            calls.push(address.saturating_sub(1));
            top = below;
        }
        calls
    }

    /// Pushes the frame of a call.
    pub(super) fn push(&mut self, dif: u32, loc: usize, return_address: u32) -> Result<(), Fault> {
        let base = self.base(dif)?;
        self.cells.try_reserve(loc.saturating_add(HEADER)).map_err(|_| Fault::OutOfMemory)?;
        self.cells.resize(self.len() + loc, 0);
        let dynamic_link = loc + 2;
        let static_link = base + dynamic_link;
        self.cells.extend([return_address.into(), dynamic_link as i64, static_link as i64]);
        Ok(())
    }

    /// Drops the top frame and gives its return address.
    pub(super) fn pop(&mut self) -> Result<u32, Fault> {
        let (below, address) = self.caller(self.len())?;
        if below == self.bottom_len {
            self.last_main = self.cells[below..self.len() - HEADER].iter().rev().copied().collect();
        }
        self.cells.truncate(below);
        Ok(address)
    }

    /// For the frame that ends at `top` in `cells`: where its caller's ends, and the return address.
    fn caller(&self, top: usize) -> Result<(usize, u32), Fault> {
        let size = usize::try_from(self.cells[top - 2])
            .ok()
            .and_then(|link| link.checked_add(1))
            .filter(|size| (HEADER..=top - self.bottom_len).contains(size))
            .ok_or(Fault::BrokenLink)?;
        let address = self.cells[top - HEADER];
        Ok((top - size, u32::try_from(address).or(Err(Fault::BadReturnAddress(address)))?))
    }

    /// The position of the frame `dif` static links away; its header lies within the stack.
    fn base(&self, dif: u32) -> Result<usize, Fault> {
        let bottom = self.len() - self.bottom_len + 1;
        // Every link leads downwards, so even a huge `dif` ends at the bottom.
        (0..dif).try_fold(1, |base, _| match usize::try_from(self.cell(base)) {
            Ok(link) if (HEADER..=bottom - base).contains(&link) => Ok(base + link),
            _ => Err(Fault::BrokenLink),
        })
    }

    fn cell(&self, position: usize) -> i64 {
        self.cells[self.len() - position]
    }
}
