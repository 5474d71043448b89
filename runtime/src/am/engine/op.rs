//! The engine's operations.

use crate::operators::{Binary, Relation, Unary};

/// The index of an operation. Until jumps are linked, it is an AM address.
pub(super) type OpId = u32;

/// A cell counted from the top of the procedure stack: variables lie below 0, temporaries from 0 up.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Register(pub i32);

/// A variable, as the register it would be if the frame `dif` links away were on top.
#[derive(Clone, Copy, Debug)]
pub(super) struct FrameVariable {
    pub dif: u32,
    pub register: Register,
}

/// A one-cell element of an array variable, with its bounds check.
#[derive(Clone, Copy, Debug)]
pub(super) struct ArrayElement {
    pub array: FrameVariable,
    pub index: Register,
    pub lo: i32,
    pub len: u32,
}

/// Most operations start with the register that they set. `K` stands for a constant operand.
#[derive(Clone, Copy, Debug)]
pub(super) enum Op {
    Move(Register, Register),
    MoveK(Register, i64),
    Add(Register, Register, Register),
    Sub(Register, Register, Register),
    Mult(Register, Register, Register),
    And(Register, Register, Register),
    Or(Register, Register, Register),
    AddK(Register, Register, i64),
    MultK(Register, Register, i64),
    /// Divides by 2 to this power.
    DivByPower(Register, Register, u32),
    ModByPower(Register, Register, u32),
    Not(Register, Register),
    /// The operators without an operation of their own.
    Binary(Register, Binary, Register, Register),
    Unary(Register, Unary, Register),
    /// Copies a value that lies within the bounds.
    Within(Register, Register, i64, i64),
    Load(Register, FrameVariable),
    Address(Register, FrameVariable),
    LoadIndirect(Register, Register),
    LoadElement(Register, ArrayElement),
    ElementAddress(Register, ArrayElement),
    Store(FrameVariable, Register),
    StoreIndirect(Register, Register),
    StoreElement(ArrayElement, Register),
    StoreElementK(ArrayElement, i32),
    Jump(OpId),
    JumpLt(OpId, Register, Register),
    JumpLe(OpId, Register, Register),
    JumpEq(OpId, Register, Register),
    JumpNe(OpId, Register, Register),
    /// `JumpK(target, a, first, span)` jumps if `a - first`, wrapping and unsigned, is at most
    /// `span`. Every comparison with a constant can be written as such a range test.
    JumpK(OpId, Register, i64, u64),
    /// The arguments are in their cells already, and the other variables are to be zeroed.
    Call {
        target: OpId,
        dif: u32,
        arguments: u32,
        others: u32,
        return_address: u32,
    },
    Return,
    /// Counts the steps of a statement, where there is a limit.
    Charge(u32),
    /// Leaves the statement to the reference machine.
    Leave,
}

impl Op {
    /// The register that a computation sets.
    pub fn result(&mut self) -> Option<&mut Register> {
        use Op::*;
        match self {
            Move(to, ..)
            | MoveK(to, ..)
            | Add(to, ..)
            | Sub(to, ..)
            | Mult(to, ..)
            | And(to, ..)
            | Or(to, ..)
            | AddK(to, ..)
            | MultK(to, ..)
            | DivByPower(to, ..)
            | ModByPower(to, ..)
            | Not(to, ..)
            | Binary(to, ..)
            | Unary(to, ..)
            | Within(to, ..)
            | Load(to, ..)
            | Address(to, ..)
            | LoadIndirect(to, ..)
            | LoadElement(to, ..)
            | ElementAddress(to, ..) => Some(to),
            _ => None,
        }
    }

    pub fn target(&mut self) -> Option<&mut OpId> {
        use Op::*;
        match self {
            Jump(target)
            | JumpLt(target, ..)
            | JumpLe(target, ..)
            | JumpEq(target, ..)
            | JumpNe(target, ..)
            | JumpK(target, ..)
            | Call { target, .. } => Some(target),
            _ => None,
        }
    }

    pub fn jump_if(target: OpId, left: Register, relation: Relation, right: Register) -> Self {
        match relation {
            Relation::Lt => Self::JumpLt(target, left, right),
            Relation::Le => Self::JumpLe(target, left, right),
            Relation::Eq => Self::JumpEq(target, left, right),
            Relation::Ne => Self::JumpNe(target, left, right),
            Relation::Gt => Self::JumpLt(target, right, left),
            Relation::Ge => Self::JumpLe(target, right, left),
        }
    }

    pub fn jump_if_constant(target: OpId, left: Register, relation: Relation, right: i64) -> Self {
        let below = right.wrapping_sub(1);
        let above = right.wrapping_add(1);
        let (first, last) = match (relation, right) {
            (Relation::Lt, i64::MIN) | (Relation::Gt, i64::MAX) => {
                return Self::JumpLt(target, left, left);
            }
            (Relation::Lt, _) => (i64::MIN, below),
            (Relation::Le, _) => (i64::MIN, right),
            (Relation::Eq, _) => (right, right),
            (Relation::Ne, _) => (above, below),
            (Relation::Gt, _) => (above, i64::MAX),
            (Relation::Ge, _) => (right, i64::MAX),
        };
        Self::JumpK(target, left, first, last.wrapping_sub(first).cast_unsigned())
    }
}
