//! The AM, one step at a time: the definition of what code means.
//!
//! A step either completes or fails and leaves the state as it was.

use super::frames::{Frames, HEADER};
use super::{Instruction, Program, State};
use crate::{Error, Fault, Limits, Value};

/// A run of a [`Program`] that can be watched between steps.
#[derive(Clone, Debug)]
pub struct Machine<'program> {
    program: &'program Program,
    state: State,
    steps_left: Option<u64>,
    max_cells: usize,
}

impl<'program> Machine<'program> {
    /// The machine in its start state, with one input for each in/out variable.
    pub fn new(
        program: &'program Program,
        inputs: &[Value],
        limits: Limits,
    ) -> Result<Self, Error> {
        if inputs.len() != program.in_out().len() {
            let (names, given) = (program.in_out().to_vec(), inputs.len());
            return Err(Error::before_start(Fault::InputCount { names, given }));
        }
        let frames = Frames::new(inputs.iter().map(|&Value::Int(cell)| cell));
        let max_cells = limits.max_memory / size_of::<i64>() as u64;
        let machine = Self {
            program,
            state: State {
                counter: 1,
                data: Vec::new(),
                frames,
            },
            steps_left: limits.max_steps,
            max_cells: usize::try_from(max_cells).unwrap_or(usize::MAX),
        };
        machine.check_room(0).map_err(Error::before_start)?;
        Ok(machine)
    }

    /// The present state.
    pub fn state(&self) -> &State {
        &self.state
    }

    /// The present values of the in/out variables: the result, once the machine has halted.
    pub fn results(&self) -> Vec<Value> {
        self.state.frames.in_out().map(Value::Int).collect()
    }

    /// Executes one instruction. Gives `false`, and does nothing, if the counter has left the code.
    #[inline]
    pub fn step(&mut self) -> Result<bool, Error> {
        let address = self.state.counter;
        let Some(instruction) = self.program.fetch(address) else {
            return Ok(false);
        };
        let next = match self.steps_left {
            Some(0) => Err(Fault::StepLimit),
            _ => self.execute(instruction, address + 1),
        };
        self.state.counter = next.map_err(|fault| Error::at(address, instruction, fault))?;
        self.steps_left = self.steps_left.map(|steps| steps - 1);
        Ok(true)
    }

    /// Gives the address to go on at; `next` is the one after this instruction.
    #[inline]
    fn execute(&mut self, instruction: Instruction, next: u32) -> Result<u32, Fault> {
        match instruction {
            Instruction::Lit(value) => self.push(value)?,
            Instruction::Load { dif, off } => {
                let value = *self.state.frames.variable(dif, off)?;
                self.push(value)?;
            }
            Instruction::Store { dif, off } => {
                let value = *self.state.data.last().ok_or(Fault::EmptyStack)?;
                *self.state.frames.variable(dif, off)? = value;
                self.state.data.pop();
            }
            Instruction::Add => self.binary(|a, b| fitting(a.checked_add(b)))?,
            Instruction::Sub => self.binary(|a, b| fitting(a.checked_sub(b)))?,
            Instruction::Mult => self.binary(|a, b| fitting(a.checked_mul(b)))?,
            Instruction::Div => self.binary(|a, b| fitting(a.checked_div(divisor(b)?)))?,
            // `i64::MIN mod -1` is 0, which fits although the quotient does not.
            Instruction::Mod => self.binary(|a, b| Ok(a.wrapping_rem(divisor(b)?)))?,
            Instruction::Neg => self.unary(|a| fitting(a.checked_neg()))?,
            Instruction::Lt => self.binary(|a, b| Ok(a < b))?,
            Instruction::Le => self.binary(|a, b| Ok(a <= b))?,
            Instruction::Eq => self.binary(|a, b| Ok(a == b))?,
            Instruction::Ne => self.binary(|a, b| Ok(a != b))?,
            Instruction::Gt => self.binary(|a, b| Ok(a > b))?,
            Instruction::Ge => self.binary(|a, b| Ok(a >= b))?,
            Instruction::Not => self.unary(|a| Ok(!truth(a)?))?,
            Instruction::And => self.binary(|a, b| Ok(truth(a)? & truth(b)?))?,
            Instruction::Or => self.binary(|a, b| Ok(truth(a)? | truth(b)?))?,
            Instruction::Jmp(target) => return Ok(target),
            Instruction::JFalse(target) => {
                if self.state.data.pop().ok_or(Fault::EmptyStack)? == 0 {
                    return Ok(target);
                }
            }
            Instruction::Call { ca, dif, loc } => {
                self.check_room((loc as usize).saturating_add(HEADER))?;
                self.state.frames.push(dif, loc as usize, next)?;
                return Ok(ca);
            }
            Instruction::Ret => return self.state.frames.pop(),
        }
        Ok(next)
    }

    fn check_room(&self, more_cells: usize) -> Result<(), Fault> {
        let used = self.state.data.len() + self.state.frames.len();
        if used.saturating_add(more_cells) > self.max_cells {
            return Err(Fault::OutOfMemory);
        }
        Ok(())
    }

    fn push(&mut self, value: i64) -> Result<(), Fault> {
        self.check_room(1)?;
        self.state
            .data
            .try_reserve(1)
            .map_err(|_| Fault::OutOfMemory)?;
        self.state.data.push(value);
        Ok(())
    }

    fn unary<T: Into<i64>>(
        &mut self,
        apply: impl Fn(i64) -> Result<T, Fault>,
    ) -> Result<(), Fault> {
        let top = self.state.data.last_mut().ok_or(Fault::EmptyStack)?;
        *top = apply(*top)?.into();
        Ok(())
    }

    fn binary<T: Into<i64>>(
        &mut self,
        apply: impl Fn(i64, i64) -> Result<T, Fault>,
    ) -> Result<(), Fault> {
        let [left, right] = self.state.data.last_chunk_mut().ok_or(Fault::EmptyStack)?;
        *left = apply(*left, *right)?.into();
        self.state.data.pop();
        Ok(())
    }
}

fn fitting(result: Option<i64>) -> Result<i64, Fault> {
    result.ok_or(Fault::Overflow)
}

fn divisor(cell: i64) -> Result<i64, Fault> {
    match cell {
        0 => Err(Fault::DivisionByZero),
        _ => Ok(cell),
    }
}

fn truth(cell: i64) -> Result<bool, Fault> {
    match cell {
        0 | 1 => Ok(cell == 1),
        _ => Err(Fault::NotATruthValue(cell)),
    }
}
