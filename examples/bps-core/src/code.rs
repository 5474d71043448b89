//! The instructions of the AM that the core needs.

use std::fmt;

use crate::rope::Rope;

/// A sequence of instructions.
pub type Code = Rope<Instruction>;

/// An instruction. It displays as in a listing.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Instruction {
    /// Pushes a number.
    Literal(i64),
    /// Pushes the variable that is so many levels out, at this offset.
    Load(usize, usize),
    /// Pops into the variable that is so many levels out, at this offset.
    Store(usize, usize),
    /// Applies the operator of this mnemonic.
    Operator(&'static str),
    /// Continues at an address.
    Jump(usize),
    /// Pops a condition, and continues at an address if it is false.
    JumpIfFalse(usize),
    /// Enters the procedure at an address, which is declared so many levels out and has so many variables.
    Call(usize, usize, usize),
    /// Leaves a procedure.
    Return,
}

/// The instruction for an infix operator.
pub fn operator(text: &str) -> Instruction {
    Instruction::Operator(match text {
        "+" => "ADD",
        "-" => "SUB",
        "*" => "MULT",
        "/" => "DIV",
        "mod" => "MOD",
        "<" => "LT",
        "<=" => "LE",
        "=" => "EQ",
        "<>" => "NE",
        ">" => "GT",
        ">=" => "GE",
        "and" => "AND",
        "or" => "OR",
        // An operator that error recovery made up has no text.
        _ => "?",
    })
}

impl fmt::Display for Instruction {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Literal(value) => write!(f, "LIT({value})"),
            Self::Load(levels, offset) => write!(f, "LOAD({levels},{offset})"),
            Self::Store(levels, offset) => write!(f, "STORE({levels},{offset})"),
            Self::Operator(mnemonic) => f.write_str(mnemonic),
            Self::Jump(address) => write!(f, "JMP({address})"),
            Self::JumpIfFalse(address) => write!(f, "JFALSE({address})"),
            Self::Call(entry, levels, locals) => write!(f, "CALL({entry},{levels},{locals})"),
            Self::Return => f.write_str("RET"),
        }
    }
}

/// What can stand in [`code!`](crate::code!).
pub trait Part {
    /// Its instructions.
    fn to_code(&self) -> Code;
}

impl Part for Code {
    fn to_code(&self) -> Code {
        self.clone()
    }
}

impl Part for Instruction {
    fn to_code(&self) -> Code {
        Rope::One(*self)
    }
}

impl Part for Option<Instruction> {
    fn to_code(&self) -> Code {
        self.map_or(Rope::Empty, Rope::One)
    }
}

/// Joins instructions and code, without copying the code.
#[macro_export]
macro_rules! code {
    ($part:expr) => { $crate::code::Part::to_code(&$part) };
    ($($part:expr),+) => { $crate::rope::Rope::join([$($crate::code!($part)),+]) };
}
