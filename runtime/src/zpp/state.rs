//! A state of the ZPP machine, and its line in a trace.

use std::fmt;

use super::Address;
use super::stack::ZppStack;
use crate::Fault;

/// The registers and the stack.
///
/// It displays as a line of a trace, without the line end: IC, SP, FP, R and the stack, separated
/// by tabs. The cells are joined by `:`, from `<SP>` at the left up to the first in/out variable.
///
/// ```
/// use runtime::zpp::{Machine, Program};
/// use runtime::{Limits, Value};
///
/// let program: Program = "in/out X; PUSH 5".parse()?;
/// let mut machine = Machine::new(&program, &[Value::Int(7)], Limits::default())?;
/// machine.step()?;
/// assert_eq!(machine.state().to_string(), "2\t-1\t0\t0\t5:0:0:0:7");
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug)]
pub struct State {
    pub(super) ic: u32,
    pub(super) fp: i64,
    pub(super) r: i64,
    pub(super) stack: ZppStack,
}

impl State {
    /// IC, the address of the next instruction.
    pub fn counter(&self) -> u32 {
        self.ic
    }

    /// The number that `address` stands for.
    pub(super) fn resolve(&self, address: Address) -> Result<i64, Fault> {
        let (base, offset) = match address {
            Address::Fp(offset) => (self.fp, offset),
            Address::R(offset) => (self.r, offset),
        };
        base.checked_add(offset.into()).ok_or(Fault::WildAddress)
    }

    /// `<address>`. Where there is none because FP has left the stack, the fault is the link's.
    pub(super) fn cell(&mut self, address: Address) -> Result<&mut i64, Fault> {
        let is_lost = matches!(address, Address::Fp(_)) && !self.stack.holds_frame(self.fp);
        let cell = self.resolve(address).ok().and_then(|at| self.stack.cell(at));
        cell.ok_or(match is_lost {
            true => Fault::BrokenLink,
            false => Fault::WildAddress,
        })
    }
}

impl fmt::Display for State {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Self { ic, fp, r, stack } = self;
        write!(f, "{ic}\t{}\t{fp}\t{r}", stack.pointer())?;
        for (index, cell) in stack.top_down().enumerate() {
            write!(f, "{}{cell}", if index == 0 { '\t' } else { ':' })?;
        }
        Ok(())
    }
}
