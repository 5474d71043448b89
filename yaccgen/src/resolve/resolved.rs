//! A spec whose names are bound, in the shape in which it was written.

use flm_gencore::{IndexVec, Span, code::Language, index};

use super::Body;
use crate::{
    grammar::{NontermId, Nonterminal, Symbol, TermId, Terminal},
    read::{Name, Repetition, Spec},
};

index! {
    /// A name whose rules have parameters.
    pub struct TemplateId;
    /// One `name : … ;`. It has the same place in [`Spec::definitions`].
    pub struct DefinitionId;
}

#[derive(Debug)]
pub struct Resolved {
    pub spec: Spec,
    pub language: Language,
    /// The tokens keep these numbers in the plain grammar. The nonterminals get new ones.
    pub symbols: Symbols,
    pub templates: IndexVec<TemplateId, Template>,
    pub definitions: IndexVec<DefinitionId, Definition>,
    /// Each start symbol, and where it is named.
    pub starts: Vec<(NontermId, Span)>,
    pub trivia: Vec<TermId>,
    pub missing: Vec<Missing>,
    /// For each of [`Spec::attributes`], the rules that it names, and where.
    pub attribute_owners: Vec<Vec<(Head, Span)>>,
    /// In the order of the file.
    pub mentions: Vec<Mention>,
    /// Whether all rules and declarations were understood. The Rust in them may still have errors.
    pub is_whole: bool,
}

#[derive(Clone, Debug)]
pub struct Symbols {
    pub terminals: IndexVec<TermId, Terminal>,
    pub nonterminals: IndexVec<NontermId, Nonterminal>,
    /// The declared types, in the order of the file.
    pub types: Vec<(Symbol, Span)>,
}

/// `%missing { value } NAME <T>`
#[derive(Debug)]
pub struct Missing {
    pub action: RuleAction,
    /// Each with the place where it is named. No symbol is in two declarations.
    pub symbols: Vec<(Symbol, Span)>,
    pub types: Vec<Span>,
}

/// All definitions of one name with parameters. They have equally many parameters.
#[derive(Debug)]
pub struct Template {
    pub name: Name,
    pub arity: usize,
    pub definitions: Vec<DefinitionId>,
    /// Its type, and the definition whose parameters the type speaks of.
    pub ty: Option<(Span, DefinitionId)>,
    pub is_used: bool,
}

/// A name at one place in the file.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Mention {
    pub span: Span,
    pub binding: Binding,
    pub role: Role,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Binding {
    Symbol(Symbol),
    Template(TemplateId),
    /// A rule's parameter, a label, an attribute, or a symbol that an action calls by name. It stands
    /// here, or is first declared here.
    Local(Span),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Role {
    Definition,
    Use,
}

/// `name : alternative | alternative ;`
#[derive(Debug)]
pub struct Definition {
    pub head: Head,
    pub name: Span,
    pub parameters: Vec<Span>,
    pub label: Option<Span>,
    /// What follows `->`.
    pub ty: Option<Span>,
    pub is_inline: bool,
    pub alternatives: Vec<Alternative>,
}

/// What a definition gives rules to.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Head {
    Plain(NontermId),
    Template(TemplateId),
    /// The name cannot have these rules, because it is a token's for instance.
    Unbound,
}

#[derive(Debug)]
pub struct Alternative {
    pub elements: Vec<Element>,
    pub action: Option<RuleAction>,
    /// The operand of `%prec`: a token or a parameter.
    pub precedence: Option<Term>,
    /// The `Name` of `#Name`.
    pub label: Option<Span>,
    /// The elements; or else `%empty`, or the `:` or `|` before the gap.
    pub span: Span,
    pub soundness: Soundness,
}

/// How far an alternative can be checked without repeating an error that was reported already.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Soundness {
    /// Elements may be missing, so not even `$2` has a sure meaning.
    Garbled,
    /// Its positions are sure, but not all of its symbols or their types.
    Doubtful,
    Sound,
}

#[derive(Debug)]
pub struct Element {
    pub term: Term,
    /// The `a` of `expr[a]`.
    pub label: Option<Span>,
}

/// What takes one position in a rule.
#[derive(Debug)]
pub struct Term {
    pub kind: TermKind,
    pub span: Span,
}

#[derive(Debug)]
pub enum TermKind {
    Symbol(Symbol),
    /// The parameter at this place in [`Definition::parameters`].
    Parameter(usize),
    /// `pair(a, b)`
    Instance(TemplateId, Vec<Term>),
    SeparatedList {
        separator: Box<Term>,
        item: Box<Term>,
        kind: ListKind,
    },
    Repeat(Box<Term>, Repetition),
    /// `(a b | c)`
    Group(Vec<Vec<Term>>),
    /// A mid-rule action, and the `T` of `<T>{ … }` or of a `$<T>$` in it.
    Action {
        action: Box<RuleAction>,
        ty: Option<Span>,
    },
    /// A name that means nothing here.
    Unbound,
}

/// The built-in lists with separators.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum ListKind {
    Any,
    Nonempty,
    /// It may be empty, and may have a separator after its last item.
    Trailing,
}

#[derive(Debug)]
pub struct RuleAction {
    /// With its braces.
    pub code: Span,
    pub references: Vec<Reference>,
    /// The parsed code, if it is Rust and has no error.
    pub(crate) body: Option<Body>,
    /// In an attribute grammar, its equations and checks, unless one has an error.
    pub statements: Option<Vec<Statement>>,
}

/// An equation or a check.
#[derive(Debug)]
pub struct Statement {
    pub span: Span,
    /// The left side of an equation.
    pub target: Option<Access>,
    /// The right side of an equation, or the whole check.
    pub code: Span,
    /// What `code` refers to.
    pub accesses: Vec<Access>,
}

/// A `$1.value` or an `@1`.
#[derive(Clone, Copy, Debug)]
pub struct Access {
    /// The position on the right side, from 0. The left side has none.
    pub position: Option<usize>,
    /// The name after the dot. A span has none.
    pub attribute: Option<Span>,
    pub span: Span,
}

/// A `$1`, `@name` or the like in an action.
#[derive(Clone, Copy, Debug)]
pub struct Reference {
    pub aspect: Aspect,
    pub place: Place,
    /// The `T` of `$<T>1`.
    pub tag: Option<Span>,
    pub span: Span,
}

/// What a reference asks of a symbol.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Aspect {
    /// `$`
    Value,
    /// `@`
    Span,
}

/// The symbol that a reference means.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Place {
    /// The rule's left side, or a mid-rule action itself.
    Result,
    /// A position on the right side, from 0.
    Own(usize),
    /// On the stack, beneath the rule's own symbols and this many more. A mid-rule action is an
    /// empty rule of its own, so the symbols to its left are beneath it.
    Below(usize),
}

impl Symbols {
    pub fn name(&self, symbol: Symbol) -> &str {
        match symbol {
            Symbol::Term(terminal) => &self.terminals[terminal].name,
            Symbol::Nonterm(nonterminal) => &self.nonterminals[nonterminal].name,
        }
    }

    /// Where the symbol is first declared.
    pub fn span(&self, symbol: Symbol) -> Span {
        match symbol {
            Symbol::Term(terminal) => self.terminals[terminal].span,
            Symbol::Nonterm(nonterminal) => self.nonterminals[nonterminal].span,
        }
    }
}

impl Alternative {
    /// The mid-rule actions with their positions, and then the final action.
    pub fn actions(&self) -> impl Iterator<Item = (Option<usize>, &RuleAction)> {
        let mid_rules =
            self.elements.iter().enumerate().filter_map(|(at, element)| match &element.term.kind {
                TermKind::Action { action, .. } => Some((Some(at), &**action)),
                _ => None,
            });
        mid_rules.chain(self.action.iter().map(|action| (None, action)))
    }

    /// The positions whose values some action mentions.
    pub fn mentioned_values(&self) -> impl Iterator<Item = usize> {
        self.actions().flat_map(|(own, action)| {
            let values = action.references.iter().filter(|it| it.aspect == Aspect::Value);
            values.filter_map(move |reference| match reference.place {
                Place::Result => own,
                Place::Own(at) => Some(at),
                Place::Below(distance) => own?.checked_sub(distance + 1),
            })
        })
    }
}
