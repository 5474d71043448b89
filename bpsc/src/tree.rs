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
pub(crate) type CommandId = Idx<Node<Command>>;
pub(crate) type ExprId = Idx<Node<Expr>>;
pub(crate) type TypeId = Idx<Node<Type>>;
/// A spelling. Equal names have equal symbols.
pub(crate) type Symbol = Idx<Rc<str>>;

#[derive(Debug, Default)]
pub(crate) struct Tree {
    pub(crate) blocks: Arena<Block>,
    pub(crate) commands: Arena<Node<Command>>,
    pub(crate) exprs: Arena<Node<Expr>>,
    pub(crate) types: Arena<Node<Type>>,
    /// The integers that do not fit in 64 bits. The tree has 0 for each.
    pub(crate) oversized_integers: Vec<Span>,
    /// The reals that are too large to be finite.
    pub(crate) oversized_reals: Vec<Span>,
    spellings: Arena<Rc<str>>,
    symbols: HashMap<Rc<str>, Symbol>,
}

#[derive(Debug)]
pub(crate) struct Program {
    pub(crate) in_out: Option<Vec<Variable>>,
    pub(crate) main: BlockId,
}

/// One occurrence of a name.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Name {
    pub(crate) symbol: Symbol,
    pub(crate) span: Span,
}

/// A construct and its place in the source.
#[derive(Debug)]
pub(crate) struct Node<Kind> {
    pub(crate) kind: Kind,
    pub(crate) span: Span,
}

#[derive(Debug)]
pub(crate) struct Block {
    pub(crate) declarations: Declarations,
    pub(crate) body: CommandId,
    /// `body` and all commands within it, children first.
    pub(crate) commands: IdxRange<Node<Command>>,
    /// All expressions within `body`, children first.
    pub(crate) exprs: IdxRange<Node<Expr>>,
}

#[derive(Debug)]
pub(crate) struct Declarations {
    pub(crate) constants: Vec<Constant>,
    pub(crate) types: Vec<Definition>,
    pub(crate) variables: Vec<Variable>,
    pub(crate) procedures: Vec<Procedure>,
}

#[derive(Debug)]
pub(crate) struct Constant {
    pub(crate) name: Name,
    pub(crate) value: Literal,
}

/// A named type, or a field of a record.
#[derive(Debug)]
pub(crate) struct Definition {
    pub(crate) name: Name,
    pub(crate) ty: TypeId,
}

/// A variable or a parameter.
#[derive(Debug)]
pub(crate) struct Variable {
    pub(crate) name: Name,
    pub(crate) ty: Option<TypeId>,
}

#[derive(Debug)]
pub(crate) struct Procedure {
    pub(crate) name: Name,
    pub(crate) parameters: Parameters,
    pub(crate) block: BlockId,
}

#[derive(Debug, Default)]
pub(crate) struct Parameters {
    pub(crate) values: Vec<Variable>,
    pub(crate) variables: Vec<Variable>,
}

#[derive(Debug)]
pub(crate) enum Type {
    Name(Name),
    Array(i64, i64, TypeId),
    Record(Vec<Definition>),
    Pointer(Name),
}

#[derive(Debug)]
pub(crate) enum Command {
    Assign(ExprId, ExprId),
    Call(Name, Arguments),
    New(ExprId),
    Sequence(Vec<CommandId>),
    If(ExprId, CommandId, Option<CommandId>),
    While(ExprId, CommandId),
}

#[derive(Debug)]
pub(crate) struct Arguments {
    pub(crate) all: Vec<ExprId>,
    /// The `;` before the variables, with the number of arguments before it.
    pub(crate) semicolon: Option<(usize, Span)>,
}

impl Arguments {
    pub(crate) fn divided(mut all: Vec<ExprId>, semicolon: Span, variables: Vec<ExprId>) -> Self {
        let semicolon = Some((all.len(), semicolon));
        all.extend(variables);
        Self { all, semicolon }
    }
}

#[derive(Clone, Copy, Debug)]
pub(crate) enum Expr {
    Literal(Literal),
    Name(Name),
    /// A name that is the whole left side of an assignment.
    Assigned(Name),
    Element(ExprId, ExprId),
    Field(ExprId, Name),
    Target(ExprId),
    Unary(UnaryOp, ExprId),
    Binary(ExprId, BinaryOp, ExprId),
}

#[derive(Clone, Copy, Debug)]
pub(crate) enum Literal {
    Int(i64),
    Bool(bool),
    Real(f64),
    Nil,
}

#[derive(Clone, Copy, Debug)]
pub(crate) enum UnaryOp {
    Neg,
    Not,
}

#[derive(Clone, Copy, Debug)]
pub(crate) enum BinaryOp {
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
            self.oversized_integers.push(span);
            0
        })
    }

    pub(crate) fn real(&mut self, text: &str, span: Span) -> f64 {
        let value = text.parse().unwrap_or(f64::INFINITY);
        if value.is_infinite() {
            self.oversized_reals.push(span);
        }
        value
    }

    pub(crate) fn ty(&mut self, kind: Type, span: Span) -> TypeId {
        self.types.alloc(Node { kind, span })
    }

    /// `root` and all types within it, children first.
    pub(crate) fn types_within(&self, root: TypeId) -> IdxRange<Node<Type>> {
        let mut first = root;
        loop {
            first = match &self.types[first].kind {
                Type::Array(.., element) => *element,
                Type::Record(fields) => fields[0].ty,
                Type::Name(_) | Type::Pointer(_) => return IdxRange::new_inclusive(first..=root),
            };
        }
    }

    pub(crate) fn expr(&mut self, kind: Expr, span: Span) -> ExprId {
        self.exprs.alloc(Node { kind, span })
    }

    pub(crate) fn command(&mut self, kind: Command, span: Span) -> CommandId {
        self.commands.alloc(Node { kind, span })
    }

    pub(crate) fn assign(&mut self, place: ExprId, value: ExprId, span: Span) -> CommandId {
        if let Expr::Name(name) = self.exprs[place].kind {
            self.exprs[place].kind = Expr::Assigned(name);
        }
        self.command(Command::Assign(place, value), span)
    }

    /// Adds a block. Its command comes last in it, so it owns all nodes since the previous block.
    pub(crate) fn block(&mut self, declarations: Declarations, body: CommandId) -> BlockId {
        let previous = self.blocks.values().next_back();
        let commands = after(previous.map(|block| &block.commands), &self.commands);
        let exprs = after(previous.map(|block| &block.exprs), &self.exprs);
        self.blocks.alloc(Block { declarations, body, commands, exprs })
    }
}

/// The nodes of `arena` that follow `taken`.
fn after<T>(taken: Option<&IdxRange<T>>, arena: &Arena<T>) -> IdxRange<T> {
    let at = |index: usize| Idx::from_raw(RawIdx::from_u32(index as u32));
    IdxRange::new(taken.map_or(at(0), IdxRange::end)..at(arena.len()))
}
