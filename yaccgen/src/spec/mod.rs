//! A `.y` file as it was written. Reading it checks syntax only; `lower` gives the names meaning.

mod declarations;
mod defines;
pub(crate) mod habits;
mod lexer;
mod literals;
mod reader;
mod rules;

use flm_gencore::Span;

use crate::{grammar::Associativity, options::Options};

pub(crate) use reader::read;

#[derive(Debug, Default)]
pub(crate) struct Spec {
    pub options: Options,
    /// The prologues, the `%code` blocks and the epilogue.
    pub code: Vec<Span>,
    /// In the order of the file.
    pub declarations: Vec<Declaration>,
    pub definitions: Vec<Definition>,
    pub starts: Vec<Name>,
    /// What stands between the braces of each `%parse-param`.
    pub params: Vec<Span>,
    pub error_type: Option<Span>,
    /// `%no-default-prec`: only `%prec` gives a rule a precedence.
    pub no_default_precedence: bool,
    /// Where the rules section starts.
    pub separator: Span,
}

/// A symbol where it is mentioned.
#[derive(Clone, Debug)]
pub(crate) struct Name {
    pub spelling: Spelling,
    pub span: Span,
}

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Spelling {
    Identifier(String),
    Character(char),
    /// With its escapes resolved.
    String(String),
}

/// One `%token`, `%nterm`, `%type` or precedence line.
#[derive(Debug)]
pub(crate) struct Declaration {
    pub kind: DeclarationKind,
    pub entries: Vec<Entry>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum DeclarationKind {
    Token,
    Nonterminal,
    Type,
    Precedence(Associativity),
}

#[derive(Debug)]
pub(crate) struct Entry {
    pub name: Name,
    /// What stands between the `<` and `>` before it.
    pub ty: Option<Span>,
    pub number: Option<usize>,
    pub alias: Option<Name>,
}

/// `name : alternative | alternative ;`
#[derive(Debug)]
pub(crate) struct Definition {
    pub name: Name,
    /// The `A` and `B` of `pair(A, B)`.
    pub parameters: Vec<Name>,
    pub label: Option<String>,
    /// What follows `->`.
    pub ty: Option<Span>,
    pub is_inline: bool,
    pub alternatives: Vec<Alternative>,
}

#[derive(Debug, Default)]
pub(crate) struct Alternative {
    pub elements: Vec<Element>,
    /// The final action, with its braces.
    pub action: Option<Span>,
    /// The operand of `%prec`.
    pub precedence: Option<Name>,
    /// The elements; or else `%empty`, or the `:` or `|` before the gap.
    pub span: Span,
}

#[derive(Debug)]
pub(crate) struct Element {
    pub term: Term,
    /// The `a` of `expr[a]`.
    pub label: Option<String>,
}

/// What takes one position in a rule.
#[derive(Debug)]
pub(crate) struct Term {
    pub kind: TermKind,
    pub span: Span,
}

#[derive(Debug)]
pub(crate) enum TermKind {
    Symbol(Name),
    /// `pair(a, b)`
    Apply(Name, Vec<Term>),
    Repeat(Box<Term>, Repetition),
    /// `(a b | c)`
    Group(Vec<Vec<Term>>),
    /// A mid-rule action with its braces, and the `T` of `<T>{ … }`.
    Action {
        code: Span,
        ty: Option<Span>,
    },
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Repetition {
    /// `?`
    Optional,
    /// `*`
    Any,
    /// `+`
    AtLeastOne,
}

impl std::fmt::Display for Spelling {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        match self {
            Self::Identifier(name) => f.write_str(name),
            Self::Character(c) => write!(f, "{c:?}"),
            Self::String(text) => write!(f, "{text:?}"),
        }
    }
}
