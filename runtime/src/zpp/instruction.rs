//! The instructions, and their spelling in a listing.

use std::fmt;

/// The address of a cell: a register plus an offset. It displays as `FP-1`, `R+2` or `R`.
///
/// ```
/// assert_eq!(runtime::zpp::Address::Fp(-1).to_string(), "FP-1");
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Address {
    /// Counted from FP.
    Fp(i32),
    /// Counted from R.
    R(i32),
}

/// One instruction of the ZPP machine. `<x>` is the cell at x.
///
/// Instructions are numbered from 1. An operator replaces its operands on top of the stack, the
/// left one pushed first, by its result. Truth is 0 or 1.
///
/// ```
/// use runtime::zpp::{Address, Instruction};
///
/// assert_eq!(Instruction::LoadR(Address::Fp(2)).to_string(), "LOAD R,<FP+2>");
/// ```
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub enum Instruction {
    /// `PUSH z`: pushes the number.
    Push(i64),
    /// `PUSH FP`, `PUSH R+o` and the like: pushes the address itself.
    PushAddress(Address),
    /// `PUSH <FP+o>`, `PUSH <R>` and the like: pushes the cell's content.
    PushCell(Address),
    /// `POP FP`: pops into FP.
    PopFp,
    /// `POP <FP+o>`, `POP <R>` and the like: pops into the cell.
    PopCell(Address),
    /// `LOAD FP,SP`: makes the top of the stack the current frame.
    LoadFp,
    /// `LOAD SP,FP`: drops every cell below FP.
    LoadSp,
    /// `LOAD R,<FP+o>`, `LOAD R,<R+o>`: sets R to the cell's content.
    LoadR(Address),
    /// `SUB SP,n`: pushes that many zeros.
    SubSp(u32),
    /// The sum.
    Add,
    /// The difference.
    Sub,
    /// The product.
    Mult,
    /// The quotient, rounded towards zero.
    Div,
    /// The remainder, with the dividend's sign.
    Mod,
    /// The negative of one operand.
    Neg,
    /// `<`
    Lt,
    /// `<=`
    Le,
    /// `=`
    Eq,
    /// `<>`
    Ne,
    /// `>`
    Gt,
    /// `>=`
    Ge,
    /// The opposite of one truth value.
    Not,
    /// Whether both are true.
    And,
    /// Whether either is true.
    Or,
    /// `JMP n`: goes to instruction n.
    Jmp(u32),
    /// `JFALSE n`: pops, and goes to instruction n on 0.
    JFalse(u32),
    /// `CALL ca`: pushes IC+1 and goes to instruction ca.
    Call(u32),
    /// `RET k`: pops into IC, then drops k more cells.
    Ret(u32),
}

impl fmt::Display for Address {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let (register, offset) = match *self {
            Self::Fp(offset) => ("FP", offset),
            Self::R(offset) => ("R", offset),
        };
        match offset {
            0 => f.write_str(register),
            _ => write!(f, "{register}{offset:+}"),
        }
    }
}

impl fmt::Display for Instruction {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Push(value) => write!(f, "PUSH {value}"),
            Self::PushAddress(address) => write!(f, "PUSH {address}"),
            Self::PushCell(address) => write!(f, "PUSH <{address}>"),
            Self::PopFp => f.write_str("POP FP"),
            Self::PopCell(address) => write!(f, "POP <{address}>"),
            Self::LoadFp => f.write_str("LOAD FP,SP"),
            Self::LoadSp => f.write_str("LOAD SP,FP"),
            Self::LoadR(address) => write!(f, "LOAD R,<{address}>"),
            Self::SubSp(count) => write!(f, "SUB SP,{count}"),
            Self::Add => f.write_str("ADD"),
            Self::Sub => f.write_str("SUB"),
            Self::Mult => f.write_str("MULT"),
            Self::Div => f.write_str("DIV"),
            Self::Mod => f.write_str("MOD"),
            Self::Neg => f.write_str("NEG"),
            Self::Lt => f.write_str("LT"),
            Self::Le => f.write_str("LE"),
            Self::Eq => f.write_str("EQ"),
            Self::Ne => f.write_str("NE"),
            Self::Gt => f.write_str("GT"),
            Self::Ge => f.write_str("GE"),
            Self::Not => f.write_str("NOT"),
            Self::And => f.write_str("AND"),
            Self::Or => f.write_str("OR"),
            Self::Jmp(target) => write!(f, "JMP {target}"),
            Self::JFalse(target) => write!(f, "JFALSE {target}"),
            Self::Call(entry) => write!(f, "CALL {entry}"),
            Self::Ret(count) => write!(f, "RET {count}"),
        }
    }
}
