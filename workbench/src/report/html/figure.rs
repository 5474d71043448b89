//! The shape of a railroad diagram, from the rules as they were written.
//!
//! `call : NAME '(' separated_list(',', expr) ')' block?` becomes
//!
//! ```text
//! Sequence[NAME, '(', Bypass(Loop { item: expr, separator: ',' }), ')', Bypass(block)]
//! ```
//!
//! The usual ways to write a list by recursion become a loop too.

use flm_gencore::SourceFile;
use yaccgen::{
    grammar::Symbol,
    read::Repetition,
    resolve::{Definition, ListKind, Resolved, TemplateId, Term, TermKind},
};

/// A term that is nested deeper is one box with its text. Each level at least doubles the work of
/// laying a diagram out.
const MAX_DEPTH: usize = 6;

#[derive(Clone, PartialEq, Eq)]
pub enum Figure {
    Token(String),
    /// A link to the rules of `name`. The label also has the arguments, if there are any.
    Reference {
        name: String,
        label: String,
    },
    /// A box that leads nowhere: a parameter, or a term that is nested too deep to draw.
    Placeholder(String),
    MidRuleAction,
    Sequence(Vec<Figure>),
    Choice(Vec<Figure>),
    /// Its content, or nothing.
    Bypass(Box<Figure>),
    /// One item or more. The separator lies on the way back, and may be an empty sequence.
    Loop {
        item: Box<Figure>,
        separator: Box<Figure>,
    },
}

/// Reads the terms of one definition, which gives their parameters a name.
pub struct TermReader<'a> {
    pub source: &'a SourceFile,
    pub resolved: &'a Resolved,
    pub definition: &'a Definition,
}

impl Figure {
    const EMPTY: Self = Self::Sequence(Vec::new());

    /// All the alternatives of a name. `itself` is how they refer to it.
    pub fn of_rules(itself: &Self, alternatives: Vec<Vec<Self>>) -> Self {
        Self::recursive_list(itself, &alternatives)
            .unwrap_or_else(|| Self::choice(alternatives.into_iter().map(Self::sequence).collect()))
    }

    /// `list: item | list ',' item` and `list: %empty | list item`, recursive on either side.
    fn recursive_list(itself: &Self, alternatives: &[Vec<Self>]) -> Option<Self> {
        let (base, step) = match alternatives {
            [base, step] | [step, base] if !base.contains(itself) => (&base[..], &step[..]),
            _ => return None,
        };
        let (added, separator) = match step {
            [first, added @ ..] if first == itself => (added, added.strip_suffix(base)?),
            [added @ .., last] if last == itself => (added, added.strip_prefix(base)?),
            _ => return None,
        };
        if base.is_empty() {
            return Some(Self::repeated(Self::sequence(added.to_vec()), Self::EMPTY).or_nothing());
        }
        let separator = Self::sequence(separator.to_vec());
        separator
            .reads_both_ways()
            .then(|| Self::repeated(Self::sequence(base.to_vec()), separator))
    }

    /// The way back in a loop is read from the right. So a separator of several symbols is drawn
    /// on the way forward instead, as in `item (separator item)*`.
    fn repeated(item: Self, separator: Self) -> Self {
        if separator.reads_both_ways() {
            return Self::Loop { item: Box::new(item), separator: Box::new(separator) };
        }
        let further = Self::repeated(Self::Sequence(vec![separator, item.clone()]), Self::EMPTY);
        Self::Sequence(vec![item, further.or_nothing()])
    }

    fn reads_both_ways(&self) -> bool {
        match self {
            Self::Token(_) | Self::Reference { .. } | Self::Placeholder(_) => true,
            Self::MidRuleAction => true,
            Self::Sequence(parts) => parts.is_empty(),
            Self::Choice(choices) => choices.iter().all(Self::reads_both_ways),
            Self::Bypass(inner) => inner.reads_both_ways(),
            Self::Loop { .. } => false,
        }
    }

    fn or_nothing(self) -> Self {
        Self::Bypass(Box::new(self))
    }

    fn sequence(mut parts: Vec<Self>) -> Self {
        if parts.len() == 1 { parts.remove(0) } else { Self::Sequence(parts) }
    }

    fn choice(mut choices: Vec<Self>) -> Self {
        if choices.len() == 1 { choices.remove(0) } else { Self::Choice(choices) }
    }
}

impl TermReader<'_> {
    /// The figures of each alternative. A final action is not drawn.
    pub fn alternatives(&self) -> impl Iterator<Item = Vec<Figure>> {
        self.definition.alternatives.iter().map(|alternative| {
            alternative.elements.iter().map(|element| self.figure(&element.term, 0)).collect()
        })
    }

    fn figure(&self, term: &Term, depth: usize) -> Figure {
        let inner = |term: &Term| self.figure(term, depth + 1);
        match &term.kind {
            TermKind::Symbol(Symbol::Term(_)) => Figure::Token(self.text(term)),
            TermKind::Symbol(Symbol::Nonterm(_)) => {
                Figure::Reference { name: self.text(term), label: self.text(term) }
            }
            TermKind::Instance(template, _) => {
                Figure::Reference { name: self.template_name(*template), label: self.text(term) }
            }
            TermKind::Action { .. } => Figure::MidRuleAction,
            TermKind::Parameter(_) | TermKind::Unbound => Figure::Placeholder(self.text(term)),
            _ if depth == MAX_DEPTH => Figure::Placeholder(self.text(term)),
            TermKind::Repeat(item, repetition) => match repetition {
                Repetition::Optional => inner(item).or_nothing(),
                Repetition::Any => Figure::repeated(inner(item), Figure::EMPTY).or_nothing(),
                Repetition::AtLeastOne => Figure::repeated(inner(item), Figure::EMPTY),
            },
            TermKind::SeparatedList { separator, item, kind } => {
                let list = Figure::repeated(inner(item), inner(separator));
                match kind {
                    ListKind::Any => list.or_nothing(),
                    ListKind::Nonempty => list,
                    ListKind::Trailing => {
                        Figure::sequence(vec![list, inner(separator).or_nothing()]).or_nothing()
                    }
                }
            }
            TermKind::Group(choices) => {
                let sequence = |terms: &Vec<Term>| terms.iter().map(inner).collect();
                Figure::choice(choices.iter().map(sequence).map(Figure::sequence).collect())
            }
        }
    }

    /// The term on one line, without the comments and the layout that it has in the file.
    fn text(&self, term: &Term) -> String {
        let joined = |terms: &[Term], gap| {
            Vec::from_iter(terms.iter().map(|term| self.text(term))).join(gap)
        };
        match &term.kind {
            TermKind::Symbol(symbol) => self.resolved.symbols.name(*symbol).to_owned(),
            TermKind::Parameter(_) | TermKind::Action { .. } | TermKind::Unbound => {
                self.source.slice(term.span).to_owned()
            }
            TermKind::Instance(template, arguments) => {
                format!("{}({})", self.template_name(*template), joined(arguments, ", "))
            }
            TermKind::Repeat(item, Repetition::Optional) => self.text(item) + "?",
            TermKind::Repeat(item, Repetition::Any) => self.text(item) + "*",
            TermKind::Repeat(item, Repetition::AtLeastOne) => self.text(item) + "+",
            TermKind::SeparatedList { separator, item, kind } => {
                let name = kind.name();
                format!("{name}({}, {})", self.text(separator), self.text(item))
            }
            TermKind::Group(choices) => {
                let choices = Vec::from_iter(choices.iter().map(|terms| joined(terms, " ")));
                format!("({})", choices.join(" | "))
            }
        }
    }

    fn template_name(&self, template: TemplateId) -> String {
        self.resolved.templates[template].name.spelling.to_string()
    }
}
