//! A state of the AM, and its line in a trace.

use std::fmt;

use super::{address::CellIndex, frames::Frames, reals::Reals};
use crate::{Fault, operators::real};

/// The triple (m, d, p). It displays as a line of a trace, without the line end.
///
/// m is the address of the next instruction, d the data stack and p the procedure stack.
///
/// ```
/// use runtime::am::{Machine, Program};
/// use runtime::{Limits, Value};
///
/// let program: Program = "in/out X; LIT(5)".parse()?;
/// let mut machine = Machine::new(&program, &[Value::Int(7)], Limits::default())?;
/// machine.step()?;
/// assert_eq!(machine.state().to_string(), "2\t5\t0:0:0:7");
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug)]
pub struct State {
    pub(super) counter: u32,
    pub(super) data: Vec<i64>,
    pub(super) frames: Frames,
    pub(super) heap: Vec<i64>,
    pub(super) reals: Reals,
}

impl State {
    #[inline]
    pub(super) fn cell(&mut self, address: i64) -> Result<&mut i64, Fault> {
        let cell = match CellIndex::of(address)? {
            CellIndex::Stack(index) => self.frames.cells.get_mut(index),
            CellIndex::Heap(index) => self.heap.get_mut(index),
        };
        cell.ok_or(Fault::WildAddress)
    }

    /// The cells in use.
    pub(super) fn size(&self) -> usize {
        self.data.len() + self.frames.len() + self.heap.len()
    }

    /// m, the address of the next instruction.
    pub fn counter(&self) -> u32 {
        self.counter
    }
}

impl fmt::Display for State {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}\t", self.counter)?;
        write_stack(
            f,
            self.data
                .iter()
                .enumerate()
                .map(|(at, &cell)| (cell, self.reals.operands.contains(&at))),
        )?;
        f.write_str("\t")?;
        let is_real = |at| self.reals.addresses.contains(&CellIndex::Stack(at).address());
        write_stack(
            f,
            self.frames.cells.iter().enumerate().rev().map(|(at, &cell)| (cell, is_real(at))),
        )
    }
}

/// Each cell comes with whether it holds a real.
fn write_stack(
    f: &mut fmt::Formatter<'_>,
    cells: impl Iterator<Item = (i64, bool)>,
) -> fmt::Result {
    let mut joint = "";
    for (cell, is_real) in cells {
        if is_real {
            write!(f, "{joint}{:?}", real(cell))?;
        } else {
            write!(f, "{joint}{cell}")?;
        }
        joint = ":";
    }
    if joint.is_empty() { f.write_str("-") } else { Ok(()) }
}
