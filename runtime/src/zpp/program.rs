//! A whole program, and its listing.

use std::fmt;

use super::{Instruction, Machine};
use crate::code::InstructionList;
use crate::{Error, Limits, Value};

/// ZPP code with the names of its in/out variables. It displays as its listing, and parses from one.
///
/// ```
/// use runtime::zpp::{Address, Instruction::*, Program};
/// use runtime::{Limits, Value};
///
/// let x = Address::Fp(3);
/// let negate = Program::new(vec!["X".into()], vec![PushCell(x), Neg, PopCell(x)]);
/// assert_eq!(negate.run(&[Value::Int(7)], Limits::default())?, [Value::Int(-7)]);
/// assert_eq!(negate.to_string(), "in/out X;\n1: PUSH <FP+3>\n2: NEG\n3: POP <FP+3>\n");
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug, PartialEq)]
pub struct Program {
    in_out: Vec<String>,
    pub(super) code: InstructionList<Instruction>,
}

impl Program {
    /// A program whose first instruction has the address 1.
    ///
    /// # Panics
    /// If the addresses, and the one after the last, do not fit in a `u32`.
    pub fn new(in_out: Vec<String>, code: Vec<Instruction>) -> Self {
        let code = InstructionList::new(code);
        Self { in_out, code }
    }

    /// The names of the in/out variables, in the order of inputs and results.
    pub fn in_out(&self) -> &[String] {
        &self.in_out
    }

    /// The instructions; the one at index 0 has the address 1.
    pub fn code(&self) -> &[Instruction] {
        self.code.as_slice()
    }

    /// Maps the first values of the in/out variables to their last.
    pub fn run(&self, inputs: &[Value], limits: Limits) -> Result<Vec<Value>, Error> {
        let mut machine = Machine::new(self, inputs, limits)?;
        machine.finish()?;
        Ok(machine.results())
    }
}

impl fmt::Display for Program {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if !self.in_out.is_empty() {
            writeln!(f, "in/out {};", self.in_out.join(", "))?;
        }
        self.code.fmt(f)
    }
}
