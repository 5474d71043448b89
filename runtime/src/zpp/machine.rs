//! The ZPP machine, one step at a time.
//!
//! A step either completes or fails and leaves the state as it was.

use super::stack::ZppStack;
use super::{Instruction, Program, State};
use crate::operators::{Arithmetic, Binary, Relation, Unary};
use crate::{Error, Fault, Interface, Limits, Value};

/// A run of a [`Program`] that can be watched between steps.
///
/// ```
/// use runtime::zpp::{Machine, Program};
/// use runtime::{Limits, Value};
///
/// let negate: Program = "in/out X; PUSH <FP+3>; NEG; POP <FP+3>".parse()?;
/// let mut machine = Machine::new(&negate, &[Value::Int(7)], Limits::default())?;
/// assert!(machine.step()?);
/// assert_eq!(machine.state().counter(), 2);
/// machine.finish()?;
/// assert_eq!(machine.results(), [Value::Int(-7)]);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug)]
pub struct Machine<'program> {
    program: &'program Program,
    state: State,
    steps_left: Option<u64>,
}

impl<'program> Machine<'program> {
    /// The machine in its start state, with one integer for each in/out variable.
    pub fn new(
        program: &'program Program,
        inputs: &[Value],
        limits: Limits,
    ) -> Result<Self, Error> {
        let interface = Interface::of_integers(program.in_out().to_vec());
        let cells = interface.input_cells(inputs).map_err(Error::before_start)?;
        let stack = ZppStack::new(cells, limits.max_cells()).map_err(Error::before_start)?;
        Ok(Self {
            program,
            state: State { ic: 1, fp: 0, r: 0, stack },
            steps_left: limits.max_steps,
        })
    }

    /// The present state.
    pub fn state(&self) -> &State {
        &self.state
    }

    /// The present values of the in/out variables: the result, once the machine has halted.
    pub fn results(&self) -> Vec<Value> {
        let cells = self.state.stack.in_out();
        cells.iter().copied().map(Value::Int).collect()
    }

    /// Executes one instruction. Gives `false`, and does nothing, if IC has left the code.
    #[inline]
    pub fn step(&mut self) -> Result<bool, Error> {
        let address = self.state.ic;
        let Some(instruction) = self.program.code.fetch(address) else {
            return Ok(false);
        };
        let next = match self.steps_left {
            Some(0) => Err(Fault::StepLimit),
            _ => self.execute(instruction, address + 1),
        };
        self.state.ic = next.map_err(|fault| self.error(instruction, fault))?;
        self.steps_left = self.steps_left.map(|steps| steps - 1);
        Ok(true)
    }

    /// Runs until the machine halts.
    pub fn finish(&mut self) -> Result<(), Error> {
        while self.step()? {}
        Ok(())
    }

    /// Gives the address to go on at; `next` is the one after this instruction.
    #[inline]
    fn execute(&mut self, instruction: Instruction, next: u32) -> Result<u32, Fault> {
        let state = &mut self.state;
        match instruction {
            Instruction::Push(value) => state.stack.push(value)?,
            Instruction::PushAddress(address) => state.stack.push(state.resolve(address)?)?,
            Instruction::PushCell(address) => {
                let value = *state.cell(address)?;
                state.stack.push(value)?;
            }
            Instruction::PopFp => state.fp = state.stack.pop()?,
            Instruction::PopCell(address) => {
                let [value] = *state.stack.top()?;
                *state.cell(address)? = value;
                state.stack.discard(1)?;
            }
            Instruction::LoadFp => state.fp = state.stack.pointer(),
            Instruction::LoadSp => self.drop_below_frame()?,
            Instruction::LoadR(address) => state.r = *state.cell(address)?,
            Instruction::SubSp(count) => state.stack.push_zeros(count as usize)?,
            Instruction::Add => self.binary(Binary::Integer(Arithmetic::Add))?,
            Instruction::Sub => self.binary(Binary::Integer(Arithmetic::Sub))?,
            Instruction::Mult => self.binary(Binary::Integer(Arithmetic::Mult))?,
            Instruction::Div => self.binary(Binary::Integer(Arithmetic::Div))?,
            Instruction::Mod => self.binary(Binary::Mod)?,
            Instruction::Neg => self.unary(Unary::Neg)?,
            Instruction::Lt => self.binary(Binary::Compare(Relation::Lt))?,
            Instruction::Le => self.binary(Binary::Compare(Relation::Le))?,
            Instruction::Eq => self.binary(Binary::Compare(Relation::Eq))?,
            Instruction::Ne => self.binary(Binary::Compare(Relation::Ne))?,
            Instruction::Gt => self.binary(Binary::Compare(Relation::Gt))?,
            Instruction::Ge => self.binary(Binary::Compare(Relation::Ge))?,
            Instruction::Not => self.unary(Unary::Not)?,
            Instruction::And => self.binary(Binary::And)?,
            Instruction::Or => self.binary(Binary::Or)?,
            Instruction::Jmp(target) => return Ok(target),
            Instruction::JFalse(target) => {
                if state.stack.pop()? == 0 {
                    return Ok(target);
                }
            }
            Instruction::Call(entry) => {
                state.stack.push_return(next)?;
                return Ok(entry);
            }
            Instruction::Ret(count) => return self.leave(count),
        }
        Ok(next)
    }

    fn drop_below_frame(&mut self) -> Result<(), Fault> {
        let State { fp, stack, .. } = &mut self.state;
        if !stack.holds_frame(*fp) {
            return Err(Fault::BrokenLink);
        }
        stack.discard(fp.abs_diff(stack.pointer()))
    }

    /// Drops the return address and `count` more cells, and gives that address.
    fn leave(&mut self, count: u32) -> Result<u32, Fault> {
        let [cell] = *self.state.stack.top()?;
        let address = u32::try_from(cell).map_err(|_| Fault::BadReturnAddress(cell))?;
        self.state.stack.discard(u64::from(count) + 1)?;
        Ok(address)
    }

    #[inline]
    fn unary(&mut self, operator: Unary) -> Result<(), Fault> {
        let [top] = self.state.stack.top()?;
        *top = operator.apply(*top)?;
        Ok(())
    }

    #[inline]
    fn binary(&mut self, operator: Binary) -> Result<(), Fault> {
        let [left, right] = self.state.stack.top()?;
        *left = operator.apply(*left, *right)?;
        self.state.stack.discard(1)
    }

    #[cold]
    fn error(&self, instruction: Instruction, fault: Fault) -> Error {
        // Code can overwrite a return address; then its call is left out.
        let calls = self
            .state
            .stack
            .return_addresses()
            .filter_map(|cell| u32::try_from(cell).ok()?.checked_sub(1))
            .filter(|&call| matches!(self.program.code.fetch(call), Some(Instruction::Call(_))));
        Error::at(self.state.ic, instruction, fault).with_calls(calls.collect())
    }
}
