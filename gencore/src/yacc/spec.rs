//! What the reader makes of a `.y` file. Code and types stay spans of the file.

use crate::{Span, source::Include};

use super::options::{Options, TreeMode};

#[derive(Debug, Default)]
pub struct Spec {
    pub options: Options,
    /// The prologues, the `%code` blocks and the epilogue.
    pub code: Vec<Span>,
    /// In the order of the file.
    pub declarations: Vec<Declaration>,
    pub definitions: Vec<WrittenDefinition>,
    pub starts: Vec<Name>,
    /// The tokens of `%trivia`, which is also among the declarations as if it were `%token`.
    pub trivia: Vec<Name>,
    pub missing: Vec<WrittenMissing>,
    pub attributes: Vec<WrittenAttribute>,
    /// What stands between the braces of each `%parse-param`.
    pub params: Vec<Span>,
    pub error_type: Option<Span>,
    /// The type after `%token-type`.
    pub token_type: Option<Span>,
    /// What stands between the braces of each `%generics`.
    pub generics: Vec<Span>,
    /// What stands between the braces of each `%derive`.
    pub derives: Vec<Span>,
    /// The directives in rules that change no automaton.
    pub annotations: Vec<Annotation>,
    /// `%no-default-prec`: only `%prec` gives a rule a precedence.
    pub no_default_precedence: bool,
    /// Where the rules section starts.
    pub separator: Span,
    /// Each directive outside the alternatives, also those without effect.
    pub directives: Vec<Directive>,
    /// Each `%include`. The file's text follows it, if it could be read.
    pub includes: Vec<Include>,
    /// Whether an included file could not be read, so that any name may lack its declaration.
    pub lacks_a_file: bool,
    /// The comments outside code.
    pub comments: Vec<Span>,
    /// What could not be read, and was passed over after an error.
    pub skipped: Vec<Span>,
    /// What the spec has only for the sake of C.
    pub c_idioms: Vec<(CIdiom, Span)>,
    /// The first directive or setting that only flm has.
    pub own_directive: Option<Span>,
}

/// A `%word` with all its operands.
#[derive(Debug)]
pub struct Directive {
    /// Without the `%`, and with `-` for `_`.
    pub name: String,
    pub span: Span,
}

/// A directive of bison that has no meaning for a Rust parser.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum CIdiom {
    Union,
    /// `%language` or `%skeleton`
    Skeleton,
    ValueType,
    Destructor,
    InitialAction,
    /// `%?{ … }`
    Predicate,
    /// `api.location.type` or `api.position.type`
    LocationType,
    /// `lr.default-reduction`, with another value than bison's default.
    DefaultReduction,
}

/// `%dprec 1` or the like in an alternative.
#[derive(Clone, Copy, Debug)]
pub struct Annotation {
    pub kind: AnnotationKind,
    pub span: Span,
    /// The span of the alternative or of the mid-rule action that it is about.
    pub subject: Span,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum AnnotationKind {
    /// `%expect`
    ShiftReduce(usize),
    /// `%expect-rr`
    ReduceReduce(usize),
    /// `%dprec`
    Precedence(usize),
    /// `%merge`, with what stands between the `<` and `>`.
    Merge(Span),
}

/// A symbol where it is mentioned.
#[derive(Clone, Debug)]
pub struct Name {
    pub spelling: Spelling,
    pub span: Span,
}

#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Spelling {
    Identifier(String),
    Character(char),
    /// With its escapes resolved.
    String(String),
}

/// One `%token`, `%nterm`, `%type` or precedence line.
#[derive(Debug)]
pub struct Declaration {
    pub kind: DeclarationKind,
    pub entries: Vec<Entry>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum DeclarationKind {
    Token,
    Nonterminal,
    Type,
    Precedence(Associativity),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Associativity {
    Left,
    Right,
    Nonassoc,
    /// `%precedence`: a tie stays a conflict.
    Unspecified,
}

#[derive(Debug)]
pub struct Entry {
    pub name: Name,
    /// What stands between the `<` and `>` before it.
    pub ty: Option<Span>,
    pub number: Option<usize>,
    pub alias: Option<Name>,
    /// Whether the alias is written `_("text")`, which marks it as prose.
    pub is_translatable: bool,
    /// The text of `%nterm expr "an expression"`, and where it stands.
    pub description: Option<(String, Span)>,
    /// What stands between the braces of `=> { … }`.
    pub pattern: Option<Span>,
}

/// `%missing { value } NAME <T>`
#[derive(Debug)]
pub struct WrittenMissing {
    /// With its braces.
    pub code: Span,
    pub names: Vec<Name>,
    /// What stands between each `<` and `>`.
    pub types: Vec<Span>,
}

/// `%syn <T> name : symbol symbol`, or the same with `%inh`.
#[derive(Debug)]
pub struct WrittenAttribute {
    pub direction: Direction,
    pub ty: Span,
    pub name: Span,
    pub symbols: Vec<Name>,
}

/// Which way an attribute's value flows in a tree.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Direction {
    /// Up: the symbol's own rules define it.
    Synthesised,
    /// Down: the rules that use the symbol define it.
    Inherited,
}

/// `name : alternative | alternative ;`
#[derive(Debug)]
pub struct WrittenDefinition {
    pub name: Name,
    /// The `A` and `B` of `pair(A, B)`.
    pub parameters: Vec<Name>,
    pub label: Option<Span>,
    /// What follows `->`.
    pub ty: Option<Span>,
    pub is_inline: bool,
    pub alternatives: Vec<WrittenAlternative>,
    /// From its name or `%inline` to its last token.
    pub span: Span,
}

#[derive(Debug, Default)]
pub struct WrittenAlternative {
    pub elements: Vec<WrittenElement>,
    /// The final action, with its braces.
    pub action: Option<Span>,
    /// The operand of `%prec`.
    pub precedence: Option<Name>,
    /// The `Name` of `#Name`.
    pub label: Option<Span>,
    /// The elements; or else `%empty`, or the `:` or `|` before the gap.
    pub span: Span,
    /// Whether it has a syntax error, so that elements may be missing.
    pub is_garbled: bool,
}

#[derive(Debug)]
pub struct WrittenElement {
    pub term: WrittenTerm,
    /// The `a` of `expr[a]`.
    pub label: Option<Span>,
}

/// What takes one position in a rule.
#[derive(Debug)]
pub struct WrittenTerm {
    pub kind: WrittenTermKind,
    pub span: Span,
}

#[derive(Debug)]
pub enum WrittenTermKind {
    Symbol(Name),
    /// `pair(a, b)`
    Apply(Name, Vec<WrittenTerm>),
    Repeat(Box<WrittenTerm>, Repetition),
    /// `(a b | c)`
    Group(Vec<Vec<WrittenTerm>>),
    /// A mid-rule action with its braces, and the `T` of `<T>{ … }`.
    Action {
        code: Span,
        ty: Option<Span>,
    },
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Repetition {
    /// `?`
    Optional,
    /// `*`
    Any,
    /// `+`
    AtLeastOne,
}

impl Spec {
    /// Whether the parser runs actions, and should spend some speed on better repairs.
    pub fn asks_for_repairs(&self) -> bool {
        self.options.tree == TreeMode::Off
            && (self.options.repairs_first || !self.missing.is_empty())
    }
}

impl Name {
    pub fn may_start_with(c: char) -> bool {
        c.is_alphabetic() || c == '_' || c == '.'
    }

    pub fn may_contain(c: char) -> bool {
        Self::may_start_with(c) || c.is_ascii_digit() || c == '-'
    }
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
