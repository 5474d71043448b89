//! Translates one statement, by running it on a stack of descriptions of values.
//!
//! Nothing changes before a statement's last instruction, so a variable may be read later than the
//! code says, and a computation may put its result straight where it is wanted.

use super::{
    MAX_OPERANDS,
    op::{ArrayElement, FrameVariable, Op, OpId, Register},
};
use crate::{
    am::{
        Instruction::{self, *},
        frames::HEADER,
        instruction::Operator,
    },
    operators::{Arithmetic, Binary, Relation, Unary, cell_of},
};

/// Larger frames are left to the reference machine, which keeps every register within 32 bits.
const MAX_FRAME: usize = 1 << 30;

#[derive(Clone, Copy)]
enum Operand {
    Constant(i64),
    Variable(Register),
    /// The result of the operation with this index.
    Result(usize),
    Address(FrameVariable),
    ElementAddress(ArrayElement),
}

/// Every method gives `None` if the code is not of a shape that the engine takes.
pub(super) struct Statement {
    pub ops: Vec<Op>,
    stack: Vec<Operand>,
    /// Temporaries lie above the frame that the statement's call, if any, will fill.
    first_temporary: i32,
}

impl Statement {
    /// The operations that compute what these instructions, which have no effect, leave on the stack.
    pub fn evaluate(mut code: &[Instruction], frame_size: u32) -> Option<Self> {
        let first_temporary =
            i32::try_from(frame_size).ok().filter(|_| (frame_size as usize) < MAX_FRAME)?;
        let mut this = Self { ops: Vec::new(), stack: Vec::new(), first_temporary };
        while let [instruction, rest @ ..] = code {
            code = match this.select_element(code) {
                Some(rest) => rest,
                None => this.execute(*instruction).map(|()| rest)?,
            };
            // `select_element` skips instructions that push one more operand than this stack shows.
            if this.stack.len().max(this.ops.len()) + 1 >= MAX_OPERANDS {
                return None;
            }
        }
        Some(this)
    }

    fn execute(&mut self, instruction: Instruction) -> Option<()> {
        let result = match instruction {
            Lit(value) => Operand::Constant(value),
            LitReal(value) => Operand::Constant(cell_of(value)),
            Load { dif: 0, off } => Operand::Variable(variable(0, off)?.register),
            Load { dif, off } => {
                let variable = variable(dif, off)?;
                self.compute(|to| Op::Load(to, variable))
            }
            Loda { dif, off } => Operand::Address(variable(dif, off)?),
            Lodi => match self.stack.pop()? {
                Operand::ElementAddress(element) => self.compute(|to| Op::LoadElement(to, element)),
                Operand::Address(variable) => self.compute(|to| Op::Load(to, variable)),
                address => {
                    let address = self.register(address);
                    self.compute(|to| Op::LoadIndirect(to, address))
                }
            },
            Jac { lo, hi } => {
                let index = self.pop_register()?;
                self.compute(|to| Op::Within(to, index, lo, hi))
            }
            _ => match instruction.operator()? {
                Operator::Unary(operator) => {
                    let operand = self.pop_register()?;
                    self.compute(|to| {
                        if operator == Unary::Not {
                            Op::Not(to, operand)
                        } else {
                            Op::Unary(to, operator, operand)
                        }
                    })
                }
                Operator::Binary(operator) => {
                    let right = self.stack.pop()?;
                    let left = self.stack.pop()?;
                    self.binary(left, operator, right)
                }
            },
        };
        self.stack.push(result);
        Some(())
    }

    /// Takes the code of `V[E]` after `E` as a whole, for one-cell elements of an array variable.
    fn select_element<'a>(&mut self, code: &'a [Instruction]) -> Option<&'a [Instruction]> {
        let (&[Jac { lo, hi }, Lit(first), Sub, Lit(1), Mult, Add], rest) =
            code.split_first_chunk()?
        else {
            return None;
        };
        let [Operand::Address(array), index] = *self.stack.last_chunk()? else {
            return None;
        };
        let len = u32::try_from(hi.checked_sub(lo)?.checked_add(1)?).ok()?;
        let lo = i32::try_from(lo).ok().filter(|_| lo == first)?;
        let element = ArrayElement { array, index: self.register(index), lo, len };
        self.stack.truncate(self.stack.len() - 2);
        self.stack.push(Operand::ElementAddress(element));
        Some(rest)
    }

    fn binary(&mut self, left: Operand, operator: Binary, right: Operand) -> Operand {
        use Arithmetic::{Add, Div, Mult, Sub};
        use Binary::Integer;
        let (left, right) = match (left, operator) {
            (Operand::Constant(_), Integer(Add | Mult)) => (right, left),
            _ => (left, right),
        };
        let left = self.register(left);
        if let Operand::Constant(value) = right {
            let power = (value > 0 && value.count_ones() == 1).then(|| value.trailing_zeros());
            match (operator, power, value.checked_neg()) {
                (Integer(Add), ..) => return self.compute(|to| Op::AddK(to, left, value)),
                (Integer(Sub), _, Some(negative)) => {
                    return self.compute(|to| Op::AddK(to, left, negative));
                }
                (Integer(Mult), ..) => return self.compute(|to| Op::MultK(to, left, value)),
                (Integer(Div), Some(power), _) => {
                    return self.compute(|to| Op::DivByPower(to, left, power));
                }
                (Binary::Mod, Some(power), _) => {
                    return self.compute(|to| Op::ModByPower(to, left, power));
                }
                _ => {}
            }
        }
        let right = self.register(right);
        self.compute(|to| match operator {
            Integer(Add) => Op::Add(to, left, right),
            Integer(Sub) => Op::Sub(to, left, right),
            Integer(Mult) => Op::Mult(to, left, right),
            Binary::And => Op::And(to, left, right),
            Binary::Or => Op::Or(to, left, right),
            _ => Op::Binary(to, operator, left, right),
        })
    }

    /// Each operation gets a temporary of its own.
    fn temporary(&self, op: usize) -> Register {
        Register(self.first_temporary + op as i32)
    }

    fn compute(&mut self, op: impl FnOnce(Register) -> Op) -> Operand {
        self.ops.push(op(self.temporary(self.ops.len())));
        Operand::Result(self.ops.len() - 1)
    }

    fn put(&mut self, operand: Operand, to: Register) {
        let op = match operand {
            Operand::Result(op) => {
                return *self.ops[op].result().expect("it is a computation") = to;
            }
            Operand::Constant(value) => Op::MoveK(to, value),
            Operand::Variable(from) => Op::Move(to, from),
            Operand::Address(variable) => Op::Address(to, variable),
            Operand::ElementAddress(element) => Op::ElementAddress(to, element),
        };
        self.ops.push(op);
    }

    fn register(&mut self, operand: Operand) -> Register {
        match operand {
            Operand::Variable(register) => register,
            Operand::Result(op) => self.temporary(op),
            _ => {
                let to = self.temporary(self.ops.len());
                self.put(operand, to);
                to
            }
        }
    }

    fn pop_register(&mut self) -> Option<Register> {
        self.stack.pop().map(|operand| self.register(operand))
    }

    /// Ends the statement, which must leave exactly these operands.
    fn operands<const N: usize>(&self) -> Option<[Operand; N]> {
        self.stack[..].try_into().ok()
    }

    pub fn end_with(mut self, op: Op) -> Option<Vec<Op>> {
        let [] = self.operands()?;
        self.ops.push(op);
        Some(self.ops)
    }

    pub fn store(mut self, dif: u32, off: u32) -> Option<Vec<Op>> {
        let [value] = self.operands()?;
        let variable = variable(dif, off)?;
        if dif == 0 {
            self.put(value, variable.register);
        } else {
            let value = self.register(value);
            self.ops.push(Op::Store(variable, value));
        }
        Some(self.ops)
    }

    pub fn store_indirect(mut self) -> Option<Vec<Op>> {
        let op = match self.operands()? {
            [Operand::ElementAddress(element), Operand::Constant(value)]
                if i32::try_from(value).is_ok() =>
            {
                Op::StoreElementK(element, value as i32)
            }
            [Operand::ElementAddress(element), value] => {
                Op::StoreElement(element, self.register(value))
            }
            [address, value] => Op::StoreIndirect(self.register(address), self.register(value)),
        };
        self.ops.push(op);
        Some(self.ops)
    }

    /// Ends the statement with a jump that is taken if `relation` holds between the two operands. A
    /// single operand is compared with 0.
    pub fn branch(mut self, target: OpId, relation: Relation, is_single: bool) -> Option<Vec<Op>> {
        self.stack.extend(is_single.then_some(Operand::Constant(0)));
        let op = match self.operands()? {
            [left, Operand::Constant(right)] => {
                Op::jump_if_constant(target, self.register(left), relation, right)
            }
            [left, right] => {
                Op::jump_if(target, self.register(left), relation, self.register(right))
            }
        };
        self.ops.push(op);
        Some(self.ops)
    }

    /// Ends the statement with a call. The callee starts with a `STORE` for each argument; the call
    /// does their work and skips them. Also returns the number of arguments.
    pub fn call(
        mut self,
        callee: &[Instruction],
        (ca, dif, loc): (u32, u32, u32),
        return_address: u32,
    ) -> Option<(Vec<Op>, u32)> {
        let arguments = self.stack.len() as u32;
        let others = loc.checked_sub(arguments)?;
        let stores = (1..=arguments).rev().map(|off| Store { dif: 0, off });
        if !callee.get(..self.stack.len())?.iter().copied().eq(stores) {
            return None;
        }
        for (operand, cell) in
            std::mem::take(&mut self.stack).into_iter().zip((0..self.first_temporary).rev())
        {
            self.put(operand, Register(cell));
        }
        self.ops.push(Op::Call { target: ca + arguments, dif, arguments, others, return_address });
        Some((self.ops, arguments))
    }
}

fn variable(dif: u32, off: u32) -> Option<FrameVariable> {
    let below_top = i32::try_from(off).ok().filter(|&off| off > 0)?.checked_add(HEADER as i32)?;
    Some(FrameVariable { dif, register: Register(-below_top) })
}
