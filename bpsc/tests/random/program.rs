//! The tree of a random program, and its text with only the parentheses it needs.

use std::fmt::{self, Display, Formatter};

pub type Name = &'static str;

pub struct Program {
    pub in_out: Vec<Name>,
    pub main: Block,
}

pub struct Block {
    pub constants: Vec<(Name, i64)>,
    pub variables: Vec<Name>,
    pub procedures: Vec<(Name, Block)>,
    pub body: Command,
}

pub enum Command {
    Assign(Name, Expr),
    Call(Name),
    Sequence(Vec<Command>),
    If(Expr, Box<Command>, Option<Box<Command>>),
    While(Expr, Box<Command>),
}

pub enum Expr {
    Integer(i64),
    Name(Name),
    Unary(&'static str, Box<Expr>),
    Binary(Box<Expr>, &'static str, Box<Expr>),
}

impl Display for Program {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        write!(f, "in/out {};\n{}.", self.in_out.join(", "), self.main)
    }
}

impl Display for Block {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        if !self.constants.is_empty() {
            let list: Vec<_> = self
                .constants
                .iter()
                .map(|(name, value)| format!("{name} = {value}"))
                .collect();
            writeln!(f, "const {};", list.join(", "))?;
        }
        if !self.variables.is_empty() {
            writeln!(f, "var {};", self.variables.join(", "))?;
        }
        for (name, block) in &self.procedures {
            writeln!(f, "proc {name};\n{block};")?;
        }
        self.body.fmt(f)
    }
}

impl Command {
    /// Whether an `else` after this command would become part of it.
    fn takes_else(&self) -> bool {
        match self {
            Self::If(_, _, None) => true,
            Self::If(_, _, Some(last)) | Self::While(_, last) => last.takes_else(),
            _ => false,
        }
    }
}

impl Display for Command {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        match self {
            Self::Assign(name, value) => write!(f, "{name} := {value}"),
            Self::Call(name) => write!(f, "{name}()"),
            Self::Sequence(parts) => {
                let parts: Vec<_> = parts.iter().map(Self::to_string).collect();
                write!(f, "begin {} end", parts.join(";\n"))
            }
            Self::If(test, then, None) => write!(f, "if {test} then {then}"),
            Self::If(test, then, Some(other)) if then.takes_else() => {
                write!(f, "if {test} then begin {then}; end else {other}")
            }
            Self::If(test, then, Some(other)) => write!(f, "if {test} then {then} else {other}"),
            Self::While(test, body) => write!(f, "while {test} do {body}"),
        }
    }
}

const COMPARISON: u8 = 4;

impl Expr {
    fn strength(&self) -> u8 {
        match self {
            Self::Binary(_, "or", _) => 1,
            Self::Binary(_, "and", _) => 2,
            Self::Unary("not", _) => 3,
            Self::Binary(_, "+" | "-", _) => 5,
            Self::Binary(_, "*" | "/" | "mod", _) => 6,
            Self::Binary(..) => COMPARISON,
            Self::Unary(..) | Self::Integer(_) | Self::Name(_) => 7,
        }
    }

    fn at_least(&self, strength: u8) -> String {
        if self.strength() < strength {
            format!("({self})")
        } else {
            self.to_string()
        }
    }
}

impl Display for Expr {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        let own = self.strength();
        match self {
            Self::Integer(value) => value.fmt(f),
            Self::Name(name) => name.fmt(f),
            Self::Unary(op, operand) => write!(f, "{op} {}", operand.at_least(own)),
            Self::Binary(left, op, right) => {
                let left = left.at_least(own + u8::from(own == COMPARISON));
                write!(f, "{left} {op} {}", right.at_least(own + 1))
            }
        }
    }
}
