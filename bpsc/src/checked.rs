//! The program as meant: what every translation starts from.
//!
//! Names are resolved to storage, values or blocks, and every operand has the type its operator
//! needs, so a translation cannot fail. Nothing here belongs to one machine.

use la_arena::{Arena, ArenaMap, Idx};

pub(crate) use crate::tree::{BinaryOp, BlockId, UnaryOp};

pub(crate) type CommandId = Idx<Command>;
pub(crate) type ExprId = Idx<Expr>;

#[derive(Debug)]
pub(crate) struct Program {
    pub(crate) in_out: Vec<String>,
    pub(crate) main: BlockId,
    /// In the order of their code: each block follows the blocks of its procedures.
    pub(crate) blocks: ArenaMap<BlockId, Block>,
    pub(crate) commands: Arena<Command>,
    pub(crate) exprs: Arena<Expr>,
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
    pub(crate) level: Level,
    /// The number of cells that its variables take.
    pub(crate) cells: u32,
    pub(crate) body: CommandId,
}

#[derive(Clone, Copy, Debug)]
pub(crate) struct Variable {
    pub(crate) level: Level,
    /// Its cell among those of its block, from 1.
    pub(crate) offset: u32,
}

#[derive(Debug)]
pub(crate) enum Command {
    Assign(Variable, ExprId),
    Call(BlockId),
    Sequence(Vec<CommandId>),
    If(ExprId, CommandId, Option<CommandId>),
    While(ExprId, CommandId),
}

#[derive(Clone, Copy, Debug)]
pub(crate) enum Expr {
    Integer(i64),
    Load(Variable),
    Unary(UnaryOp, ExprId),
    Binary(ExprId, BinaryOp, ExprId),
}
