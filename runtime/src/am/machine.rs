//! The AM, one step at a time: the definition of what code means.
//!
//! A step either completes or fails and leaves the state as it was.

use super::frames::{Frames, HEADER};
use super::{
    Instruction, Program, State, address::CellIndex, engine::Engine, instruction::Operator,
    reals::Reals,
};
use crate::operators::cell_of;
use crate::{Error, Fault, Limits, Value};

/// A run of a [`Program`] that can be watched between steps.
///
/// ```
/// use runtime::am::{Machine, Program};
/// use runtime::{Limits, Value};
///
/// let negate: Program = "in/out X; LOAD(0,1); NEG; STORE(0,1)".parse()?;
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
    max_cells: usize,
}

impl<'program> Machine<'program> {
    /// The machine in its start state, with one input for each in/out variable.
    pub fn new(
        program: &'program Program,
        inputs: &[Value],
        limits: Limits,
    ) -> Result<Self, Error> {
        let cells = program.interface().input_cells(inputs);
        let frames = Frames::new(cells.map_err(Error::before_start)?.into_iter());
        let machine = Self {
            program,
            state: State {
                counter: 1,
                data: Vec::new(),
                frames,
                heap: Vec::new(),
                reals: Reals::of_inputs(program.interface()),
            },
            steps_left: limits.max_steps,
            max_cells: limits.max_cells(),
        };
        machine.check_room(0).map_err(Error::before_start)?;
        Ok(machine)
    }

    /// The present state.
    pub fn state(&self) -> &State {
        &self.state
    }

    /// The values of the program's [results](crate::Interface::results), once the machine has halted.
    pub fn results(&self) -> Vec<Value> {
        let interface = self.program.interface();
        let heap = |address| match CellIndex::of(address) {
            Ok(CellIndex::Heap(index)) => self.state.heap.get(index).copied(),
            _ => None,
        };
        match interface.in_out() {
            [] => interface.values(self.main_cells(), &heap),
            _ => interface.values(&self.in_out_cells(), &heap),
        }
    }

    /// The cells of the in/out variables.
    #[doc(hidden)]
    pub fn in_out_cells(&self) -> Vec<i64> {
        self.state.frames.in_out().collect()
    }

    /// The cells of the main block's variables, once it has returned.
    #[doc(hidden)]
    pub fn main_cells(&self) -> &[i64] {
        &self.state.frames.last_main
    }

    /// Runs until the machine halts, as fast as it can. The outcome is that of [`step`](Self::step)s,
    /// except that the [`State`] does not learn which further cells to display as reals.
    pub fn finish(&mut self) -> Result<(), Error> {
        let engine = Engine::new(self.program.code(), self.steps_left.is_some());
        loop {
            engine.run(&mut self.state, &mut self.steps_left, self.max_cells);
            if !self.advance()? {
                return Ok(());
            }
        }
    }

    /// Executes one instruction. Gives `false`, and does nothing, if the counter has left the code.
    pub fn step(&mut self) -> Result<bool, Error> {
        let Some(instruction) = self.program.code.fetch(self.state.counter) else {
            return Ok(false);
        };
        let address = Reals::address(instruction, &self.state);
        self.advance()?;
        let State { reals, data, frames, .. } = &mut self.state;
        reals.follow(instruction, address, data.len(), frames.len());
        Ok(true)
    }

    /// A step, without what only traces need.
    #[inline]
    fn advance(&mut self) -> Result<bool, Error> {
        let address = self.state.counter;
        let Some(instruction) = self.program.code.fetch(address) else {
            return Ok(false);
        };
        let next = match self.steps_left {
            Some(0) => Err(Fault::StepLimit),
            _ => self.execute(instruction, address + 1),
        };
        self.state.counter = next.map_err(|fault| {
            Error::at(address, instruction, fault).with_calls(self.state.frames.calls())
        })?;
        self.steps_left = self.steps_left.map(|steps| steps - 1);
        Ok(true)
    }

    /// Gives the address to go on at; `next` is the one after this instruction.
    #[inline]
    fn execute(&mut self, instruction: Instruction, next: u32) -> Result<u32, Fault> {
        match instruction {
            Instruction::Lit(value) => self.push(value)?,
            Instruction::LitReal(value) => self.push(cell_of(value))?,
            Instruction::Load { dif, off } => {
                self.push(self.state.frames.cells[self.state.frames.index(dif, off)?])?;
            }
            Instruction::Store { dif, off } => {
                let [value] = *self.operands()?;
                let index = self.state.frames.index(dif, off)?;
                self.state.frames.cells[index] = value;
                self.state.data.pop();
            }
            Instruction::Loda { dif, off } => {
                self.push(CellIndex::Stack(self.state.frames.index(dif, off)?).address())?;
            }
            Instruction::Lodi => {
                let [address] = *self.operands()?;
                *self.operands()? = [*self.state.cell(address)?];
            }
            Instruction::Stoi => {
                let [address, value] = *self.operands()?;
                *self.state.cell(address)? = value;
                self.state.data.truncate(self.state.data.len() - 2);
            }
            Instruction::Jac { lo, hi } => {
                let [index] = *self.operands()?;
                if !(lo..=hi).contains(&index) {
                    return Err(Fault::OutOfBounds { index, lo, hi });
                }
            }
            Instruction::New(cells) => self.allocate(cells as usize)?,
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
            _ => match instruction.operator().expect("all others are operators") {
                Operator::Unary(operator) => {
                    let [operand] = self.operands()?;
                    *operand = operator.apply(*operand)?;
                }
                Operator::Binary(operator) => {
                    let [left, right] = self.operands()?;
                    *left = operator.apply(*left, *right)?;
                    self.state.data.pop();
                }
            },
        }
        Ok(next)
    }

    fn check_room(&self, more_cells: usize) -> Result<(), Fault> {
        if self.state.size().saturating_add(more_cells) > self.max_cells {
            return Err(Fault::OutOfMemory);
        }
        Ok(())
    }

    fn push(&mut self, value: i64) -> Result<(), Fault> {
        self.check_room(1)?;
        self.state.data.try_reserve(1).map_err(|_| Fault::OutOfMemory)?;
        self.state.data.push(value);
        Ok(())
    }

    fn allocate(&mut self, cells: usize) -> Result<(), Fault> {
        self.check_room(cells.saturating_add(1))?;
        let first = self.state.heap.len();
        self.state.heap.try_reserve(cells).or(Err(Fault::OutOfMemory))?;
        self.push(CellIndex::Heap(first).address())?;
        self.state.heap.resize(first + cells, 0);
        Ok(())
    }

    fn operands<const N: usize>(&mut self) -> Result<&mut [i64; N], Fault> {
        self.state.data.last_chunk_mut().ok_or(Fault::EmptyStack)
    }
}
