//! The dispatch loop. An operation that gives `None` has changed nothing but temporaries.

use super::{
    Engine,
    op::{ArrayElement, FrameVariable, Op, OpId, Register},
};
use crate::{
    am::{address::CellIndex, frames::HEADER},
    operators::{Binary, Unary},
};

pub(super) struct EngineMemory<'a> {
    /// The procedure stack from its bottom, and the room above it.
    pub cells: &'a mut [i64],
    pub heap: &'a mut Vec<i64>,
    /// Where the top frame ends, and where the bottom one does.
    pub top: usize,
    pub bottom: usize,
}

/// How many steps the run may still take: now, and at the start of the current statement.
struct StepBudget {
    left: u64,
    before: u64,
}

/// Runs until an operation gives up. Returns that operation's index and the top of the stack.
#[inline(never)]
pub(super) fn run(
    engine: &Engine,
    entry: OpId,
    memory: EngineMemory,
    steps_left: &mut u64,
) -> (usize, usize) {
    // Copied into a local, so that the compiler can keep the fields in registers.
    let mut memory = EngineMemory { ..memory };
    let ops = &engine.ops[..];
    let entries = &engine.entries[..];
    let mut steps = StepBudget { left: *steps_left, before: *steps_left };
    let mut at = entry as usize;
    macro_rules! step {
        () => {
            match memory.execute(&ops[at], at + 1, entries, &mut steps) {
                Some(next) => at = next,
                None => break,
            }
        };
    }
    // After each of these operations come those that usually follow it in compiled code. Testing for
    // them is a well-predicted branch, and saves the way through the jump table.
    macro_rules! dispatch {
        ($($first:ident => $($then:ident)*,)*) => {
            match ops[at] {
                $(Op::$first { .. } => {
                    step!();
                    $(if let Some(Op::$then { .. }) = ops.get(at) {
                        step!();
                    })*
                })*
                _ => step!(),
            }
        };
    }
    loop {
        dispatch! {
            AddK => JumpK JumpLe Address Call,
            Add => JumpK StoreIndirect Return,
            MultK => AddK,
            DivByPower => Jump AddK JumpK,
            ModByPower => JumpK,
            Load => JumpLe Add,
            LoadElement => JumpK,
            Address => Call JumpK,
            StoreIndirect => Return,
            StoreElement => AddK JumpK,
            StoreElementK => AddK Add JumpK,
        }
    }
    *steps_left = steps.before;
    (at, memory.top)
}

fn index(top: usize, register: Register) -> usize {
    top.wrapping_add_signed(register.0 as isize)
}

impl EngineMemory<'_> {
    /// Executes `op` and gives the index of the next operation. Where `dispatch!` inlines this, the
    /// kind of `op` is known, so the compiler keeps only that one arm.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn execute(
        &mut self,
        op: &Op,
        next: usize,
        entries: &[Option<OpId>],
        steps: &mut StepBudget,
    ) -> Option<usize> {
        // The hint keeps these branches from becoming selects, which the processor
        // would have to wait for before it could fetch the next operation.
        let jump_if = |condition: bool, target: OpId| {
            if condition {
                std::hint::cold_path();
                return Some(target as usize);
            }
            Some(next)
        };
        match *op {
            Op::Move(to, from) => self.set(to, self.get(from)?)?,
            Op::MoveK(to, value) => self.set(to, value)?,
            Op::Add(to, a, b) => self.set(to, self.get(a)?.checked_add(self.get(b)?)?)?,
            Op::Sub(to, a, b) => self.set(to, self.get(a)?.checked_sub(self.get(b)?)?)?,
            Op::Mult(to, a, b) => self.set(to, self.get(a)?.checked_mul(self.get(b)?)?)?,
            Op::And(to, a, b) => {
                self.set(to, Binary::And.apply(self.get(a)?, self.get(b)?).ok()?)?;
            }
            Op::Or(to, a, b) => self.set(to, Binary::Or.apply(self.get(a)?, self.get(b)?).ok()?)?,
            Op::AddK(to, a, k) => self.set(to, self.get(a)?.checked_add(k)?)?,
            Op::MultK(to, a, k) => self.set(to, self.get(a)?.checked_mul(k)?)?,
            Op::DivByPower(to, a, power) => self.set(to, divided(self.get(a)?, power))?,
            Op::ModByPower(to, a, power) => {
                let value = self.get(a)?;
                self.set(to, value - (divided(value, power) << power))?;
            }
            Op::Not(to, a) => self.set(to, Unary::Not.apply(self.get(a)?).ok()?)?,
            Op::Binary(to, operator, a, b) => {
                self.set(to, operator.apply(self.get(a)?, self.get(b)?).ok()?)?;
            }
            Op::Unary(to, operator, a) => self.set(to, operator.apply(self.get(a)?).ok()?)?,
            Op::Within(to, a, lo, hi) => {
                self.set(to, self.get(a).filter(|value| (lo..=hi).contains(value))?)?;
            }
            Op::Load(to, variable) => self.set(to, *self.cells.get(self.variable(variable)?)?)?,
            Op::Address(to, variable) => self.set_address(to, self.variable(variable)?)?,
            Op::LoadIndirect(to, address) => {
                let value = *self.indirect(address)?;
                self.set(to, value)?;
            }
            Op::LoadElement(to, element) => {
                self.set(to, *self.cells.get(self.element(element)?)?)?;
            }
            Op::ElementAddress(to, element) => self.set_address(to, self.element(element)?)?,
            Op::Store(variable, from) => {
                *self.cells.get_mut(self.variable(variable)?)? = self.get(from)?;
            }
            Op::StoreIndirect(address, from) => *self.indirect(address)? = self.get(from)?,
            Op::StoreElement(element, from) => {
                *self.cells.get_mut(self.element(element)?)? = self.get(from)?;
            }
            Op::StoreElementK(element, k) => {
                *self.cells.get_mut(self.element(element)?)? = k.into();
            }
            Op::Jump(target) => return Some(target as usize),
            Op::JumpLt(target, a, b) => return jump_if(self.get(a)? < self.get(b)?, target),
            Op::JumpLe(target, a, b) => return jump_if(self.get(a)? <= self.get(b)?, target),
            Op::JumpEq(target, a, b) => return jump_if(self.get(a)? == self.get(b)?, target),
            Op::JumpNe(target, a, b) => return jump_if(self.get(a)? != self.get(b)?, target),
            Op::JumpK(target, a, first, span) => {
                return jump_if(self.get(a)?.wrapping_sub(first).cast_unsigned() <= span, target);
            }
            Op::Call { target, dif, arguments, others, return_address } => {
                self.call(dif, arguments as usize, others as usize, return_address)?;
                return Some(target as usize);
            }
            Op::Return => return self.leave_frame(entries),
            Op::Charge(count) => {
                steps.before = steps.left;
                steps.left = steps.left.checked_sub(count.into())?;
            }
            Op::Leave => return None,
        }
        Some(next)
    }

    #[inline(always)]
    fn get(&self, register: Register) -> Option<i64> {
        self.cells.get(index(self.top, register)).copied()
    }

    #[inline(always)]
    fn set(&mut self, register: Register, value: i64) -> Option<()> {
        *self.cells.get_mut(index(self.top, register))? = value;
        Some(())
    }

    #[inline(always)]
    fn set_address(&mut self, register: Register, cell: usize) -> Option<()> {
        self.set(register, (cell < self.top).then(|| CellIndex::Stack(cell).address())?)
    }

    /// Where the frame `dif` static links away ends. Code can overwrite links, so each is checked.
    #[inline(always)]
    fn frame(&self, dif: u32) -> Option<usize> {
        let mut end = self.top;
        for _ in 0..dif {
            let link = self.cells.get(end - 1)?.cast_unsigned();
            end -= (HEADER as u64..=(end - self.bottom) as u64)
                .contains(&link)
                .then_some(link as usize)?;
        }
        Some(end)
    }

    /// The index of a variable's cell. If there is no such cell the index wraps around, so the
    /// caller's bounds check fails.
    #[inline(always)]
    fn variable(&self, variable: FrameVariable) -> Option<usize> {
        Some(index(self.frame(variable.dif)?, variable.register))
    }

    #[inline(always)]
    fn element(&self, element: ArrayElement) -> Option<usize> {
        let distance = self.get(element.index)?.wrapping_sub(element.lo.into()).cast_unsigned();
        let distance = (distance < element.len.into()).then_some(distance as usize)?;
        // The array's own index is at least -2^31, so the difference cannot wrap back into the stack.
        (self.variable(element.array)? as isize as i64 - distance as i64).try_into().ok()
    }

    #[inline(always)]
    fn indirect(&mut self, address: Register) -> Option<&mut i64> {
        match CellIndex::of(self.get(address)?).ok()? {
            CellIndex::Stack(cell) if cell < self.top => self.cells.get_mut(cell),
            CellIndex::Stack(_) => None,
            CellIndex::Heap(cell) => self.heap.get_mut(cell),
        }
    }

    #[inline(always)]
    fn call(
        &mut self,
        dif: u32,
        arguments: usize,
        others: usize,
        return_address: u32,
    ) -> Option<()> {
        let outer = self.frame(dif)?;
        let size = others + arguments + HEADER;
        let top = self.top + size;
        let (variables, header) = self.cells.get_mut(self.top..top)?.split_last_chunk_mut()?;
        *header = [return_address.into(), size as i64 - 1, (top - outer) as i64];
        // A call of `memset` would cost more than the few variables of most procedures.
        match variables.get_mut(..others)? {
            [] => {}
            [a] => *a = 0,
            [a, b] => (*a, *b) = (0, 0),
            more => more.fill(0),
        }
        self.top = top;
        Some(())
    }

    /// Pops the top frame. Returning to the bottom frame is left to the reference machine, which
    /// saves the main block's variables as the results.
    #[inline(always)]
    fn leave_frame(&mut self, entries: &[Option<OpId>]) -> Option<usize> {
        let &[return_address, link, _] = self.cells.get(..self.top)?.last_chunk()?;
        let size = usize::try_from(link)
            .ok()?
            .checked_add(1)
            .filter(|size| (HEADER..self.top - self.bottom).contains(size))?;
        let entry = (*entries.get(usize::try_from(return_address).ok()?)?)?;
        self.top -= size;
        Some(entry as usize)
    }
}

/// Division by 2 to a power, rounded towards zero.
#[inline(always)]
fn divided(value: i64, power: u32) -> i64 {
    (value + ((value >> 63) & ((1 << power) - 1))) >> power
}
