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

pub(crate) type BlockId = Idx<BlockSyntax>;
pub(crate) type CommandSyntaxId = Idx<Node<CommandSyntax>>;
pub(crate) type ExprSyntaxId = Idx<Node<ExprSyntax>>;
pub(crate) type TypeSyntaxId = Idx<Node<TypeSyntax>>;
/// A spelling. Equal names have equal symbols.
pub(crate) type Symbol = Idx<Rc<str>>;

#[derive(Debug, Default)]
pub(crate) struct Tree {
    pub(crate) blocks: Arena<BlockSyntax>,
    pub(crate) commands: Arena<Node<CommandSyntax>>,
    pub(crate) exprs: Arena<Node<ExprSyntax>>,
    pub(crate) types: Arena<Node<TypeSyntax>>,
    /// The integers that do not fit in 64 bits. The tree has 0 for each.
    pub(crate) oversized_integers: Vec<Span>,
    /// The reals that are too large to be finite.
    pub(crate) oversized_reals: Vec<Span>,
    spellings: Arena<Rc<str>>,
    symbols: HashMap<Rc<str>, Symbol>,
}

#[derive(Debug)]
pub(crate) struct ProgramSyntax {
    pub(crate) in_out: Option<Vec<VariableSyntax>>,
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
pub(crate) struct BlockSyntax {
    pub(crate) declarations: Declarations,
    pub(crate) body: CommandSyntaxId,
    /// `body` and all commands within it, children first.
    pub(crate) commands: IdxRange<Node<CommandSyntax>>,
    /// All expressions within `body`, children first.
    pub(crate) exprs: IdxRange<Node<ExprSyntax>>,
}

#[derive(Debug)]
pub(crate) struct Declarations {
    pub(crate) constants: Vec<Constant>,
    pub(crate) types: Vec<Definition>,
    pub(crate) variables: Vec<VariableSyntax>,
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
    pub(crate) ty: TypeSyntaxId,
}

/// A variable or a parameter.
#[derive(Debug)]
pub(crate) struct VariableSyntax {
    pub(crate) name: Name,
    pub(crate) ty: Option<TypeSyntaxId>,
}

#[derive(Debug)]
pub(crate) struct Procedure {
    pub(crate) name: Name,
    pub(crate) parameters: Parameters,
    pub(crate) block: BlockId,
}

#[derive(Debug, Default)]
pub(crate) struct Parameters {
    pub(crate) values: Vec<VariableSyntax>,
    pub(crate) variables: Vec<VariableSyntax>,
}

#[derive(Debug)]
pub(crate) enum TypeSyntax {
    Name(Name),
    Array(i64, i64, TypeSyntaxId),
    Record(Vec<Definition>),
    Pointer(Name),
}

#[derive(Debug)]
pub(crate) enum CommandSyntax {
    Assign(ExprSyntaxId, ExprSyntaxId),
    Call(Name, Arguments),
    New(ExprSyntaxId),
    Sequence(Vec<CommandSyntaxId>),
    If(ExprSyntaxId, CommandSyntaxId, Option<CommandSyntaxId>),
    While(ExprSyntaxId, CommandSyntaxId),
}

#[derive(Debug)]
pub(crate) struct Arguments {
    pub(crate) all: Vec<ExprSyntaxId>,
    /// The `;` before the variables, with the number of arguments before it.
    pub(crate) semicolon: Option<(usize, Span)>,
}

impl Arguments {
    pub(crate) fn divided(
        mut all: Vec<ExprSyntaxId>,
        semicolon: Span,
        variables: Vec<ExprSyntaxId>,
    ) -> Self {
        let semicolon = Some((all.len(), semicolon));
        all.extend(variables);
        Self { all, semicolon }
    }
}

#[derive(Clone, Copy, Debug)]
pub(crate) enum ExprSyntax {
    Literal(Literal),
    Name(Name),
    /// A name that is the whole left side of an assignment.
    Assigned(Name),
    Element(ExprSyntaxId, ExprSyntaxId),
    Field(ExprSyntaxId, Name),
    Target(ExprSyntaxId),
    Unary(UnaryOp, ExprSyntaxId),
    Binary(ExprSyntaxId, BinaryOp, ExprSyntaxId),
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

    pub(crate) fn ty(&mut self, kind: TypeSyntax, span: Span) -> TypeSyntaxId {
        self.types.alloc(Node { kind, span })
    }

    /// `root` and all types within it, children first.
    pub(crate) fn types_within(&self, root: TypeSyntaxId) -> IdxRange<Node<TypeSyntax>> {
        let mut first = root;
        loop {
            first = match &self.types[first].kind {
                TypeSyntax::Array(.., element) => *element,
                TypeSyntax::Record(fields) => fields[0].ty,
                TypeSyntax::Name(_) | TypeSyntax::Pointer(_) => {
                    return IdxRange::new_inclusive(first..=root);
                }
            };
        }
    }

    pub(crate) fn expr(&mut self, kind: ExprSyntax, span: Span) -> ExprSyntaxId {
        self.exprs.alloc(Node { kind, span })
    }

    pub(crate) fn command(&mut self, kind: CommandSyntax, span: Span) -> CommandSyntaxId {
        self.commands.alloc(Node { kind, span })
    }

    pub(crate) fn assign(
        &mut self,
        place: ExprSyntaxId,
        value: ExprSyntaxId,
        span: Span,
    ) -> CommandSyntaxId {
        if let ExprSyntax::Name(name) = self.exprs[place].kind {
            self.exprs[place].kind = ExprSyntax::Assigned(name);
        }
        self.command(CommandSyntax::Assign(place, value), span)
    }

    /// Adds a block. Its command comes last in it, so it owns all nodes since the previous block.
    pub(crate) fn block(&mut self, declarations: Declarations, body: CommandSyntaxId) -> BlockId {
        let previous = self.blocks.values().next_back();
        let commands = after(previous.map(|block| &block.commands), &self.commands);
        let exprs = after(previous.map(|block| &block.exprs), &self.exprs);
        self.blocks.alloc(BlockSyntax { declarations, body, commands, exprs })
    }
}

/// The nodes of `arena` that follow `taken`.
fn after<T>(taken: Option<&IdxRange<T>>, arena: &Arena<T>) -> IdxRange<T> {
    let at = |index: usize| Idx::from_raw(RawIdx::from_u32(index as u32));
    IdxRange::new(taken.map_or(at(0), IdxRange::end)..at(arena.len()))
}
