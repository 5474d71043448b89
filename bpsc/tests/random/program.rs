//! The tree of a random program.

pub type Name = &'static str;

pub struct Program {
    /// If there are none, the result is the variables of `main`.
    pub in_out: Vec<Name>,
    /// Declared by `main`.
    pub types: Vec<Definition>,
    pub main: Block,
}

#[derive(Clone, Copy, PartialEq)]
pub enum Type {
    Int,
    Bool,
    Real,
    /// An index of [`Program::types`].
    Defined(usize),
}

#[derive(Clone)]
pub enum Definition {
    Array { low: i64, high: i64, element: Type },
    Record(Vec<(Name, Type)>),
    Pointer(Type),
}

#[derive(Clone, Default)]
pub struct Parameters {
    pub values: Vec<(Name, Type)>,
    pub variables: Vec<(Name, Type)>,
}

pub struct Block {
    pub parameters: Parameters,
    pub constants: Vec<(Name, Literal)>,
    pub variables: Vec<(Name, Type)>,
    pub procedures: Vec<(Name, Block)>,
    pub body: Command,
}

pub enum Command {
    Assign(Place, Expr),
    New(Place),
    Call(Name, Vec<Expr>, Vec<Place>),
    Sequence(Vec<Command>),
    If(Expr, Box<Command>, Option<Box<Command>>),
    While(Expr, Box<Command>),
}

#[derive(Clone)]
pub struct Place {
    pub name: Name,
    pub selectors: Vec<Selector>,
}

#[derive(Clone)]
pub enum Selector {
    Index(Expr),
    Field(Name),
    Target,
}

#[derive(Clone, Copy)]
pub enum Literal {
    Int(i64),
    Bool(bool),
    Real(f64),
    Nil,
}

#[derive(Clone)]
pub enum Expr {
    Literal(Literal),
    /// Of a variable or a constant.
    Content(Place),
    Unary(&'static str, Box<Expr>),
    Binary(Box<Expr>, &'static str, Box<Expr>),
}

impl Type {
    pub fn definition(self, types: &[Definition]) -> Option<&Definition> {
        match self {
            Self::Defined(index) => Some(&types[index]),
            _ => None,
        }
    }
}

impl From<Name> for Place {
    fn from(name: Name) -> Self {
        let selectors = Vec::new();
        Self { name, selectors }
    }
}

impl From<Name> for Expr {
    fn from(name: Name) -> Self {
        Self::Content(name.into())
    }
}

impl From<i64> for Expr {
    fn from(value: i64) -> Self {
        Self::Literal(Literal::Int(value))
    }
}

pub fn binary(left: impl Into<Expr>, op: &'static str, right: impl Into<Expr>) -> Expr {
    Expr::Binary(Box::new(left.into()), op, Box::new(right.into()))
}
