//! A whole program, and its listing.

use std::fmt;

use super::{Instruction, Machine};
use crate::code::InstructionList;
use crate::{Error, Interface, Limits, Value};

/// AM code with its variables. It displays as its listing, and parses from one.
///
/// ```
/// use runtime::{Limits, Value, am::Program};
///
/// let listing = "in/out X;\n1: LOAD(0,1)\n2: NEG\n3: STORE(0,1)\n";
/// let negate: Program = listing.parse()?;
/// assert_eq!(negate.in_out(), ["X"]);
/// assert_eq!(negate.run(&[Value::Int(7)], Limits::default())?, [Value::Int(-7)]);
/// assert_eq!(negate.to_string(), listing);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug, PartialEq)]
pub struct Program {
    interface: Interface,
    pub(super) code: InstructionList<Instruction>,
}

impl Program {
    /// A program on integer in/out variables, whose first instruction has the address 1.
    ///
    /// # Panics
    /// If the addresses, and the one after the last, do not fit in a `u32`.
    pub fn new(in_out: Vec<String>, code: Vec<Instruction>) -> Self {
        Self::with_interface(Interface::of_integers(in_out), code)
    }

    /// A program with typed variables. It panics where [`Self::new`] does.
    pub fn with_interface(interface: Interface, code: Vec<Instruction>) -> Self {
        let code = InstructionList::new(code);
        Self { interface, code }
    }

    /// The variables that take the inputs and give the results.
    pub fn interface(&self) -> &Interface {
        &self.interface
    }

    /// The names of the in/out variables, in the order of the inputs.
    pub fn in_out(&self) -> &[String] {
        self.interface.in_out()
    }

    /// The instructions; the one at index 0 has the address 1.
    pub fn code(&self) -> &[Instruction] {
        self.code.as_slice()
    }

    /// Maps the first values of the in/out variables to the results.
    pub fn run(&self, inputs: &[Value], limits: Limits) -> Result<Vec<Value>, Error> {
        let mut machine = Machine::new(self, inputs, limits)?;
        machine.finish()?;
        Ok(machine.results())
    }
}

impl fmt::Display for Program {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.interface.fmt(f)?;
        self.code.fmt(f)
    }
}
