//! A state of the AM, and its line in a trace.

use std::fmt;

use super::frames::Frames;

/// The triple (m, d, p). It displays as a line of a trace, without the line end.
#[derive(Clone, Debug)]
pub struct State {
    pub(super) counter: u32,
    pub(super) data: Vec<i64>,
    pub(super) frames: Frames,
}

impl State {
    /// m, the address of the next instruction.
    pub fn counter(&self) -> u32 {
        self.counter
    }
}

impl fmt::Display for State {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}\t", self.counter)?;
        write_stack(f, self.data.iter().copied())?;
        f.write_str("\t")?;
        write_stack(f, self.frames.top_down())
    }
}

fn write_stack(f: &mut fmt::Formatter<'_>, mut cells: impl Iterator<Item = i64>) -> fmt::Result {
    let Some(first) = cells.next() else {
        return f.write_str("-");
    };
    write!(f, "{first}")?;
    cells.try_for_each(|cell| write!(f, ":{cell}"))
}
