//! The fast engine: AM code, translated once into register operations.
//!
//! It works on the reference machine's own memory, one *statement* at a time. A statement runs from an
//! empty data stack to the first instruction with an effect, and leaves the stack empty again. Until
//! that last instruction nothing has changed, so whatever the engine cannot do (any fault, a limit,
//! `NEW`, code of another shape) it leaves to the reference machine, from the statement's start.
//! Results and errors are therefore the reference's by construction.

mod execute;
mod op;
mod statement;
mod translate;

use super::State;
use op::{Op, OpId};

/// The deepest data stack of a statement, and the most temporaries that it may have.
const MAX_OPERANDS: usize = 128;
/// The cells above the stack that the engine gets for temporaries and new frames. When they run out,
/// the reference machine makes one call and the engine starts afresh.
const HEADROOM: usize = 512;

pub(super) struct Engine {
    ops: Vec<Op>,
    /// For each operation, the address of its statement.
    origins: Vec<u32>,
    /// For each address, the first operation of the statement that starts there.
    entries: Vec<Option<OpId>>,
}

impl Engine {
    /// Runs as far as it can, and leaves `state` as the same number of steps would have.
    #[inline]
    pub fn run(&self, state: &mut State, steps_left: &mut Option<u64>, max_cells: usize) {
        let Some(&Some(entry)) =
            self.entries.get(state.counter as usize).filter(|_| state.data.is_empty())
        else {
            return;
        };
        // Within this room no statement can reach the memory limit, so none has to check it.
        let room = max_cells.saturating_sub(state.size() + MAX_OPERANDS).min(HEADROOM);
        let cells = &mut state.frames.cells;
        let bottom = state.frames.bottom_len;
        let top = cells.len();
        if room == 0 || cells.try_reserve(room).is_err() {
            return;
        }
        cells.resize(top + room, 0);
        let mut steps = steps_left.unwrap_or(0);
        let (failed, top) = execute::run(
            self,
            entry,
            execute::EngineMemory { cells, heap: &mut state.heap, top, bottom },
            &mut steps,
        );
        cells.truncate(top);
        state.counter = self.origins[failed];
        *steps_left = steps_left.and(Some(steps));
    }
}
