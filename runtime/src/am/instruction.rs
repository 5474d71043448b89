//! The instructions, and their spelling in a listing.

use std::fmt;

/// One instruction of the AM.
///
/// Addresses count from 1. An operator replaces its operands on top of the data stack, the left
/// below the right, by its result. Truth is 0 or 1.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub enum Instruction {
    /// Pushes the number.
    Lit(i64),
    /// Pushes a variable.
    Load {
        /// How many static links lead to its frame.
        dif: u32,
        /// Its place in that frame, from 1.
        off: u32,
    },
    /// Pops into a variable.
    Store {
        /// How many static links lead to its frame.
        dif: u32,
        /// Its place in that frame, from 1.
        off: u32,
    },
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
    /// Goes to the address.
    Jmp(u32),
    /// Pops, and goes to the address on 0.
    JFalse(u32),
    /// Pushes a frame and enters a procedure.
    Call {
        /// The procedure's entry address.
        ca: u32,
        /// How many static links lead to the frame of the block that declares it.
        dif: u32,
        /// The number of cells for its variables.
        loc: u32,
    },
    /// Drops the top frame and goes to its return address.
    Ret,
}

impl Instruction {
    fn mnemonic(self) -> &'static str {
        match self {
            Self::Lit(_) => "LIT",
            Self::Load { .. } => "LOAD",
            Self::Store { .. } => "STORE",
            Self::Add => "ADD",
            Self::Sub => "SUB",
            Self::Mult => "MULT",
            Self::Div => "DIV",
            Self::Mod => "MOD",
            Self::Neg => "NEG",
            Self::Lt => "LT",
            Self::Le => "LE",
            Self::Eq => "EQ",
            Self::Ne => "NE",
            Self::Gt => "GT",
            Self::Ge => "GE",
            Self::Not => "NOT",
            Self::And => "AND",
            Self::Or => "OR",
            Self::Jmp(_) => "JMP",
            Self::JFalse(_) => "JFALSE",
            Self::Call { .. } => "CALL",
            Self::Ret => "RET",
        }
    }
}

impl fmt::Display for Instruction {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(self.mnemonic())?;
        match self {
            Self::Lit(value) => write!(f, "({value})"),
            Self::Load { dif, off } | Self::Store { dif, off } => write!(f, "({dif},{off})"),
            Self::Jmp(target) | Self::JFalse(target) => write!(f, "({target})"),
            Self::Call { ca, dif, loc } => write!(f, "({ca},{dif},{loc})"),
            _ => Ok(()),
        }
    }
}
