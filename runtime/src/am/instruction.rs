//! The instructions, and their spelling in a listing.

use std::fmt;

use crate::operators::{Arithmetic, Binary, Relation, Unary};

/// One instruction of the AM.
///
/// Addresses count from 1. An operator replaces its operands on top of the data stack, the left
/// below the right, by its result. Truth is 0 or 1.
///
/// ```
/// use runtime::am::Instruction;
///
/// assert_eq!(Instruction::Call { ca: 3, dif: 0, loc: 2 }.to_string(), "CALL(3,0,2)");
/// ```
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
    /// Pushes the address of a variable.
    Loda {
        /// How many static links lead to its frame.
        dif: u32,
        /// Its place in that frame, from 1.
        off: u32,
    },
    /// Replaces an address by its content.
    Lodi,
    /// Pops a value, then an address, and stores the one at the other.
    Stoi,
    /// Fails unless the top lies within the bounds.
    Jac {
        /// The least index.
        lo: i64,
        /// The greatest index.
        hi: i64,
    },
    /// Pushes the address of this many new, zeroed cells of the heap.
    New(u32),
    /// Pushes the real. It takes one cell.
    LitReal(f64),
    /// Replaces an integer by the nearest real.
    Float,
    /// The sum of two reals.
    FAdd,
    /// The difference of two reals.
    FSub,
    /// The product of two reals.
    FMult,
    /// The quotient of two reals.
    FDiv,
    /// The negative of a real.
    FNeg,
    /// `<` on reals.
    FLt,
    /// `<=` on reals.
    FLe,
    /// `=` on reals.
    FEq,
    /// `<>` on reals.
    FNe,
    /// `>` on reals.
    FGt,
    /// `>=` on reals.
    FGe,
}

#[derive(Clone, Copy)]
pub(super) enum Operator {
    Unary(Unary),
    Binary(Binary),
}

impl Instruction {
    #[inline(always)]
    pub(super) fn operator(self) -> Option<Operator> {
        Some(Operator::Binary(match self {
            Self::Add => Binary::Integer(Arithmetic::Add),
            Self::Sub => Binary::Integer(Arithmetic::Sub),
            Self::Mult => Binary::Integer(Arithmetic::Mult),
            Self::Div => Binary::Integer(Arithmetic::Div),
            Self::Mod => Binary::Mod,
            Self::Lt => Binary::Compare(Relation::Lt),
            Self::Le => Binary::Compare(Relation::Le),
            Self::Eq => Binary::Compare(Relation::Eq),
            Self::Ne => Binary::Compare(Relation::Ne),
            Self::Gt => Binary::Compare(Relation::Gt),
            Self::Ge => Binary::Compare(Relation::Ge),
            Self::And => Binary::And,
            Self::Or => Binary::Or,
            Self::FAdd => Binary::Real(Arithmetic::Add),
            Self::FSub => Binary::Real(Arithmetic::Sub),
            Self::FMult => Binary::Real(Arithmetic::Mult),
            Self::FDiv => Binary::Real(Arithmetic::Div),
            Self::FLt => Binary::CompareReals(Relation::Lt),
            Self::FLe => Binary::CompareReals(Relation::Le),
            Self::FEq => Binary::CompareReals(Relation::Eq),
            Self::FNe => Binary::CompareReals(Relation::Ne),
            Self::FGt => Binary::CompareReals(Relation::Gt),
            Self::FGe => Binary::CompareReals(Relation::Ge),
            Self::Neg => return Some(Operator::Unary(Unary::Neg)),
            Self::Not => return Some(Operator::Unary(Unary::Not)),
            Self::Float => return Some(Operator::Unary(Unary::Float)),
            Self::FNeg => return Some(Operator::Unary(Unary::NegReal)),
            _ => return None,
        }))
    }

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
            Self::Loda { .. } => "LODA",
            Self::Lodi => "LODI",
            Self::Stoi => "STOI",
            Self::Jac { .. } => "JAC",
            Self::New(_) => "NEW",
            Self::LitReal(_) => "FLIT",
            Self::Float => "FLOAT",
            Self::FAdd => "FADD",
            Self::FSub => "FSUB",
            Self::FMult => "FMULT",
            Self::FDiv => "FDIV",
            Self::FNeg => "FNEG",
            Self::FLt => "FLT",
            Self::FLe => "FLE",
            Self::FEq => "FEQ",
            Self::FNe => "FNE",
            Self::FGt => "FGT",
            Self::FGe => "FGE",
        }
    }
}

impl fmt::Display for Instruction {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(self.mnemonic())?;
        match self {
            Self::Lit(value) => write!(f, "({value})"),
            Self::Load { dif, off } | Self::Store { dif, off } | Self::Loda { dif, off } => {
                write!(f, "({dif},{off})")
            }
            Self::LitReal(value) => write!(f, "({value:?})"),
            Self::Jac { lo, hi } => write!(f, "({lo},{hi})"),
            Self::New(cells) => write!(f, "({cells})"),
            Self::Jmp(target) | Self::JFalse(target) => write!(f, "({target})"),
            Self::Call { ca, dif, loc } => write!(f, "({ca},{dif},{loc})"),
            _ => Ok(()),
        }
    }
}
