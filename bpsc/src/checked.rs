//! The checked program, which every translation starts from.
//!
//! Names are resolved to storage, values or blocks, every operand has the type its operator needs,
//! and every type and frame has fewer than 2^31 cells. Nothing here belongs to one machine.

use flm_support::Span;
use la_arena::{Arena, ArenaMap, Idx};

pub(crate) use crate::tree::{BinaryOp, BlockId, Node, UnaryOp};

pub(crate) type CommandId = Idx<Node<Command>>;
pub(crate) type ExprId = Idx<Node<Expr>>;
pub(crate) type PlaceId = Idx<Node<Place>>;
pub(crate) type TypeId = Idx<Type>;

#[derive(Debug)]
pub(crate) struct CheckedProgram {
    pub(crate) interface: ResultVariables,
    pub(crate) main: BlockId,
    /// In the order of their code: each block follows the blocks of its procedures.
    pub(crate) blocks: ArenaMap<BlockId, Block>,
    pub(crate) commands: Arena<Node<Command>>,
    pub(crate) exprs: Arena<Node<Expr>>,
    pub(crate) places: Arena<Node<Place>>,
    /// A type follows its components, but a pointer may precede its target.
    pub(crate) types: Arena<Type>,
    /// Each type in the source, so that a machine can point at one that it lacks.
    pub(crate) written_types: Vec<Node<TypeId>>,
}

/// The variables whose last values are a program's result.
#[derive(Debug)]
pub(crate) enum ResultVariables {
    /// The in/out variables. They are also the program's inputs, and have basic types.
    InOut(Vec<Member>),
    /// A program without in/out variables shows those of its main block.
    Main(Vec<Member>),
}

/// A variable of the interface, or a field of a record.
#[derive(Debug)]
pub(crate) struct Member {
    pub(crate) name: String,
    pub(crate) ty: TypeId,
}

#[derive(Debug)]
pub(crate) enum Type {
    Int,
    Bool,
    Real,
    /// The type of the literal `nil`, and of nothing else.
    Nil,
    Array {
        lo: i64,
        hi: i64,
        element: TypeId,
    },
    Record(Vec<Member>),
    Pointer(TypeId),
}

/// A depth of nesting: 0 for the in/out variables, 1 for the main block.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) struct Level(u32);

impl Level {
    pub(crate) const IN_OUT: Self = Self(0);

    pub(crate) fn inner(self) -> Self {
        Self(self.0 + 1)
    }

    pub(crate) fn outer(self) -> Self {
        Self(self.0 - 1)
    }

    /// The number of static links from a frame at this level to one at `outer`.
    pub(crate) fn links_to(self, outer: Self) -> u32 {
        self.0 - outer.0
    }
}

#[derive(Debug)]
pub(crate) struct Block {
    /// The name of its procedure. The main block has none.
    pub(crate) name: Option<String>,
    /// Where the procedure's name is written. For the main block, where its command is.
    pub(crate) span: Span,
    pub(crate) level: Level,
    /// The number of its parameters, which take one cell each from the offset 1.
    pub(crate) parameters: u32,
    /// The number of cells that its parameters and variables take.
    pub(crate) cells: u32,
    pub(crate) body: CommandId,
}

#[derive(Clone, Copy, Debug)]
pub(crate) struct Variable {
    pub(crate) level: Level,
    /// Its first cell among those of its block, from 1.
    pub(crate) offset: u32,
}

/// Something that has an address.
#[derive(Clone, Copy, Debug)]
pub(crate) enum Place {
    /// A variable or a value parameter.
    Variable(Variable),
    /// A variable parameter, whose cell holds the address.
    Reference(Variable),
    Element {
        array: PlaceId,
        index: ExprId,
        lo: i64,
        hi: i64,
        cells: u32,
    },
    Field {
        record: PlaceId,
        offset: u32,
    },
    /// What the pointer in a place points to.
    Target(PlaceId),
}

#[derive(Debug)]
pub(crate) enum Command {
    Assign(PlaceId, ExprId),
    Call(BlockId, Vec<Argument>),
    /// Makes the pointer in a place point to this many fresh cells.
    New(PlaceId, u32),
    Sequence(Vec<CommandId>),
    If(ExprId, CommandId, Option<CommandId>),
    While(ExprId, CommandId),
}

#[derive(Clone, Copy, Debug)]
pub(crate) enum Argument {
    Value(ExprId),
    Variable(PlaceId),
}

/// A value of one cell.
#[derive(Clone, Copy, Debug)]
pub(crate) enum Expr {
    /// An integer constant. `false` and `nil` are 0, and `true` is 1.
    Integer(i64),
    Load(PlaceId),
    Unary(UnaryOp, ExprId),
    Binary(ExprId, BinaryOp, ExprId),
    Real(f64),
    /// An integer as a real.
    Widen(ExprId),
    RealNeg(ExprId),
    /// An operation on reals. The operator is never `mod`, `and` or `or`.
    RealBinary(ExprId, BinaryOp, ExprId),
}
