//! The Rust side of a grammar: the types of its symbols, and how each rule makes its value.

use std::ops::Range;

use flm_gencore::{IndexVec, Span, collections::Gather, index, rust};

use crate::{
    grammar::{Grammar, NontermId, RuleId, Symbol, TermId},
    tree::AlternativeId,
};

/// The parameter through which reductions reach the tree.
pub(crate) const TREE_PARAM: &str = "yy_tree";

index! {
    /// A type other than `()`. Equal spellings are one type, and each type has one stack.
    pub(crate) struct TypeId;
    /// A function made of the user's code.
    pub(crate) struct ActionId;
    /// A `%parse-param`.
    pub(crate) struct ParamId;
}

#[derive(Debug, Default)]
pub(crate) struct Semantics {
    /// The prologues and the epilogue.
    pub code: Vec<Span>,
    pub types: IndexVec<TypeId, RustType>,
    pub terminal_types: IndexVec<TermId, Option<TypeId>>,
    pub nonterminal_types: IndexVec<NontermId, Option<TypeId>>,
    /// The name of each terminal in `enum Token`, where the spec gives it one.
    pub variants: IndexVec<TermId, Option<String>>,
    pub error_type: Option<RustType>,
    /// What `%generics` declares.
    pub generics: Vec<rust::GenericParam>,
    /// The paths in `%derive`.
    pub derives: Vec<String>,
    pub own_tokens: Option<OwnTokens>,
    pub params: IndexVec<ParamId, Param>,
    pub actions: IndexVec<ActionId, ActionFunction>,
    pub values: IndexVec<RuleId, Value>,
    /// The symbols that have a `%missing` value, in order, and the action that makes each.
    pub missing: Vec<(Symbol, ActionId)>,
    /// The symbols whose spans must be on the stack for the depths of [`Value::BorrowedSpan`] to hold.
    pub borrowed_spans: Vec<Symbol>,
}

impl Semantics {
    /// An action in a rule without `error` that drops the lookahead or starts a recovery. Only the
    /// table driver can do that.
    pub fn steering_action(&self, grammar: &Grammar) -> Option<&ActionFunction> {
        let mut found = None;
        for (rule, value) in grammar.rules.iter().zip(&self.values) {
            value.walk(&mut |value| {
                if let Value::Call { action, .. } = *value
                    && (self.actions[action].raises || self.actions[action].clears)
                    && !rule.rhs.contains(&Symbol::Term(TermId::ERROR))
                {
                    found.get_or_insert(&self.actions[action]);
                }
            });
        }
        found
    }

    pub fn type_of(&self, symbol: Symbol) -> Option<TypeId> {
        match symbol {
            Symbol::Term(terminal) => self.terminal_types[terminal],
            Symbol::Nonterm(nonterminal) => self.nonterminal_types[nonterminal],
        }
    }
}

/// The user's type of tokens, and how its values become the grammar's tokens.
#[derive(Debug)]
pub(crate) struct OwnTokens {
    pub ty: RustType,
    /// In the order of the spec, in which they are tried.
    pub patterns: Vec<TokenPattern>,
}

#[derive(Debug)]
pub(crate) struct TokenPattern {
    pub terminal: TermId,
    /// With variables of the same width in place of `$$` and `$n`.
    pub code: String,
    /// The token's value, made of those variables.
    pub value: String,
    /// The text in the spec that it stands for.
    pub span: Span,
}

/// A type that syn accepts.
#[derive(Clone, Debug)]
pub(crate) struct RustType {
    pub text: String,
    /// Where it first stands in the spec.
    pub offset: usize,
}

#[derive(Debug)]
pub(crate) struct Param {
    pub name: String,
    pub ty: String,
    pub passing: Passing,
}

/// How a parameter gets to one action after another.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Passing {
    /// `&T` is copied.
    Shared,
    /// `&mut T` is reborrowed.
    Unique,
    /// Anything else is moved in and back out, so that the action has it just as declared.
    Owned,
}

#[derive(Debug)]
pub(crate) struct ActionFunction {
    /// With variables of the same width in place of `$n` and `@n`.
    pub body: rust::CheckedAction,
    /// Where the body starts in the spec.
    pub offset: usize,
    /// The parameters that it mentions.
    pub params: Vec<ParamId>,
    pub inputs: Vec<Input>,
    pub output: Option<TypeId>,
    /// The variable for `$$`, if the result is that and not the body's value. It may be an input.
    pub assigns: Option<String>,
    /// Whether it uses `yy` or `YYERROR!`.
    pub takes_signals: bool,
    /// Whether it has `YYERROR!`, and so may end without a value.
    pub raises: bool,
    /// Whether it may drop the lookahead.
    pub clears: bool,
}

#[derive(Debug)]
pub(crate) struct Input {
    pub variable: String,
    pub kind: InputKind,
}

#[derive(Clone, Copy, Debug)]
pub(crate) enum InputKind {
    Owned(Option<TypeId>),
    Borrowed(TypeId),
    Span,
}

/// An expression over the right side of a rule, whose positions count from 0.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum Value {
    Unit,
    /// Moves the value of the symbol at a position.
    Symbol(usize),
    /// The span of these positions.
    Span(Range<usize>),
    /// Borrows from the stack of a type, once the rule's own symbols are popped. Its top has depth 0.
    Borrowed {
        ty: TypeId,
        depth: usize,
    },
    /// Copies from the stack of spans, once the rule's own symbols are popped.
    BorrowedSpan {
        depth: usize,
    },
    Call {
        action: ActionId,
        /// One for each of the action's inputs.
        arguments: Vec<Value>,
        /// The positions whose span a failure gets.
        over: Range<usize>,
    },
    /// `None` or the empty list. It names its type, because it may be dropped unused.
    Absent(TypeId),
    Build(Constructor, Vec<Value>),
    /// Evaluates the values of inlined rules in order, each into a numbered local, and then `result`.
    Block {
        locals: Vec<(usize, Value)>,
        result: Box<Value>,
    },
    /// Moves a local of the innermost block.
    Local(usize),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Constructor {
    Some,
    Tuple,
    EmptyList,
    /// Of a list and an item.
    Push,
    /// The mark of a rule that has this many tokens and nothing else.
    MarkOfTokens(usize),
    /// The mark that lies this many tokens before the given one.
    MarkBefore(usize),
    /// Adds a node to the tree from the given mark on, and is that mark.
    Node(AlternativeId),
}

impl Value {
    /// Calls `visit` on this expression and on all inside it.
    pub fn walk(&self, visit: &mut impl FnMut(&Self)) {
        visit(self);
        match self {
            Self::Call { arguments, .. } | Self::Build(_, arguments) => {
                for argument in arguments {
                    argument.walk(visit);
                }
            }
            Self::Block { locals, result } => {
                for (_, local) in locals {
                    local.walk(visit);
                }
                result.walk(visit);
            }
            _ => {}
        }
    }

    /// Whether it looks at the stacks beneath its rule.
    pub fn borrows(&self) -> bool {
        let mut borrows = false;
        self.walk(&mut |value| {
            borrows |= matches!(value, Self::Borrowed { .. } | Self::BorrowedSpan { .. });
        });
        borrows
    }

    /// The same over another right side, given the value of each old position and where it now starts.
    pub fn moved(&self, symbol: &dyn Fn(usize) -> Self, start: &dyn Fn(usize) -> usize) -> Self {
        let all = |values: &[Self]| values.iter().map(|value| value.moved(symbol, start)).gather();
        match self {
            Self::Symbol(at) => symbol(*at),
            Self::Span(range) => Self::Span(start(range.start)..start(range.end)),
            Self::Call { action, arguments, over } => Self::Call {
                action: *action,
                arguments: all(arguments),
                over: start(over.start)..start(over.end),
            },
            Self::Build(constructor, parts) => Self::Build(*constructor, all(parts)),
            Self::Block { locals, result } => Self::Block {
                locals: locals
                    .iter()
                    .map(|(number, local)| (*number, local.moved(symbol, start)))
                    .gather(),
                result: Box::new(result.moved(symbol, start)),
            },
            Self::Unit
            | Self::Absent(_)
            | Self::Borrowed { .. }
            | Self::BorrowedSpan { .. }
            | Self::Local(_) => self.clone(),
        }
    }
}
