//! The program as written.
//!
//! Nodes live in arenas and refer to each other by index, so dropping a tree never recurses. An LR
//! parser finishes children before parents, which gives two guarantees: a node's index is greater
//! than its children's, and the nodes of one block's command are consecutive. A plain loop over
//! them is therefore a bottom-up walk.

use std::collections::HashMap;
use std::rc::Rc;

use flm_support::Span;
use la_arena::{Arena, Idx, IdxRange, RawIdx};

pub(crate) type BlockId = Idx<Block>;
pub(crate) type CommandId = Idx<Command>;
pub(crate) type ExprId = Idx<Expr>;
/// A spelling. Equal names have equal symbols.
pub(crate) type Symbol = Idx<Rc<str>>;

#[derive(Debug, Default)]
pub struct Tree {
    pub(crate) blocks: Arena<Block>,
    pub(crate) commands: Arena<Command>,
    pub(crate) exprs: Arena<Expr>,
    /// The integers that do not fit in 64 bits. The tree has 0 for each.
    pub(crate) oversized: Vec<Span>,
    spellings: Arena<Rc<str>>,
    symbols: HashMap<Rc<str>, Symbol>,
}

#[derive(Debug)]
pub struct Program {
    pub(crate) in_out: Vec<Name>,
    pub(crate) main: BlockId,
}

/// One occurrence of a name.
#[derive(Clone, Copy, Debug)]
pub struct Name {
    pub(crate) symbol: Symbol,
    pub(crate) span: Span,
}

#[derive(Debug)]
pub struct Block {
    pub(crate) constants: Vec<Constant>,
    pub(crate) variables: Vec<Name>,
    pub(crate) procedures: Vec<Procedure>,
    pub(crate) body: CommandId,
    /// `body` and all commands within it, children first.
    pub(crate) commands: IdxRange<Command>,
    /// All expressions within `body`, children first.
    pub(crate) exprs: IdxRange<Expr>,
}

#[derive(Debug)]
pub struct Constant {
    pub(crate) name: Name,
    pub(crate) value: i64,
}

#[derive(Debug)]
pub struct Procedure {
    pub(crate) name: Name,
    pub(crate) block: BlockId,
}

#[derive(Debug)]
pub enum Command {
    Assign(Name, ExprId),
    Call(Name),
    Sequence(Vec<CommandId>),
    If(ExprId, CommandId, Option<CommandId>),
    While(ExprId, CommandId),
}

#[derive(Debug)]
pub struct Expr {
    pub(crate) kind: ExprKind,
    pub(crate) span: Span,
}

#[derive(Clone, Copy, Debug)]
pub enum ExprKind {
    Integer(i64),
    Name(Name),
    Unary(UnaryOp, ExprId),
    Binary(ExprId, BinaryOp, ExprId),
}

#[derive(Clone, Copy, Debug)]
pub enum UnaryOp {
    Neg,
    Not,
}

#[derive(Clone, Copy, Debug)]
pub enum BinaryOp {
    Add,
    Sub,
    Mul,
    Div,
    Mod,
    Lt,
    Le,
    Eq,
    Ne,
    Gt,
    Ge,
    And,
    Or,
}

impl Tree {
    pub(crate) fn spelling(&self, name: Name) -> &str {
        &self.spellings[name.symbol]
    }

    pub(crate) fn name(&mut self, text: &str, span: Span) -> Name {
        let symbol = self.symbols.get(text).copied().unwrap_or_else(|| {
            let spelling = Rc::<str>::from(text);
            let symbol = self.spellings.alloc(spelling.clone());
            self.symbols.insert(spelling, symbol);
            symbol
        });
        Name { symbol, span }
    }

    /// The value of digits with an optional sign. Too many are left for the checker to report.
    pub(crate) fn integer(&mut self, text: &str, span: Span) -> i64 {
        text.parse().unwrap_or_else(|_| {
            self.oversized.push(span);
            0
        })
    }

    pub(crate) fn expr(&mut self, kind: ExprKind, span: Span) -> ExprId {
        self.exprs.alloc(Expr { kind, span })
    }

    pub(crate) fn binary(
        &mut self,
        left: ExprId,
        op: BinaryOp,
        right: ExprId,
        span: Span,
    ) -> ExprId {
        self.expr(ExprKind::Binary(left, op, right), span)
    }

    pub(crate) fn command(&mut self, command: Command) -> CommandId {
        self.commands.alloc(command)
    }

    /// Adds a block. Its command comes last in it, so it owns all nodes since the previous block.
    pub(crate) fn block(
        &mut self,
        constants: Vec<Constant>,
        variables: Vec<Name>,
        procedures: Vec<Procedure>,
        body: CommandId,
    ) -> BlockId {
        let previous = self.blocks.values().next_back();
        let commands = after(previous.map(|block| &block.commands), &self.commands);
        let exprs = after(previous.map(|block| &block.exprs), &self.exprs);
        self.blocks.alloc(Block {
            constants,
            variables,
            procedures,
            body,
            commands,
            exprs,
        })
    }
}

/// The nodes of `arena` that follow `taken`.
fn after<T>(taken: Option<&IdxRange<T>>, arena: &Arena<T>) -> IdxRange<T> {
    let at = |index: usize| Idx::from_raw(RawIdx::from_u32(index as u32));
    IdxRange::new(taken.map_or(at(0), IdxRange::end)..at(arena.len()))
}
