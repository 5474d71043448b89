//! The nonterminals that stand for `x?`, `x*`, `x+`, groups and rules with arguments.
//!
//! Lists are left-recursive, so they take no room on the stack and each item moves once.

use flm_gencore::{Diagnostic, Span};

use super::expand::{Expander, Meaning, TypeSource};
use crate::{
    grammar::{NontermId, Origin, Symbol, TermId},
    semantics::{Constructor, Value},
    spec::Repetition,
};

pub(super) const LIST: &str = "separated_list";
pub(super) const NONEMPTY_LIST: &str = "separated_nonempty_list";

/// A rule that hands itself ever longer arguments runs into one of these.
const MAX_NAME: usize = 2000;
const MAX_MADE_UP: usize = 10_000;

#[derive(Clone, PartialEq, Eq, Hash)]
pub(super) enum Shape {
    Repeat(Symbol, Repetition),
    Separated {
        separator: Symbol,
        item: Symbol,
        may_be_empty: bool,
    },
    Group(Vec<Vec<Symbol>>),
    /// A template by its index, and its arguments.
    Instance(usize, Vec<Symbol>),
}

impl Shape {
    fn origin(&self) -> Origin {
        match *self {
            Self::Repeat(_, Repetition::Optional) => Origin::Optional,
            Self::Repeat(_, repetition) => {
                Origin::Repetition { may_be_empty: repetition == Repetition::Any }
            }
            Self::Separated { may_be_empty, .. } => Origin::SeparatedList { may_be_empty },
            Self::Group(_) => Origin::Group,
            Self::Instance(..) => Origin::Instance,
        }
    }
}

impl<'a> Expander<'a, '_> {
    /// The nonterminal of this shape. A new one gets its rules later.
    pub fn made_up(&mut self, shape: Shape, span: Span) -> Result<Symbol, Diagnostic> {
        if let Some(&known) = self.made.get(&shape) {
            return Ok(Symbol::Nonterm(known));
        }
        let name = self.name_of(&shape);
        let is_endless = matches!(shape, Shape::Instance(..)) && name.len() > MAX_NAME;
        if is_endless || self.made.len() >= MAX_MADE_UP {
            if self.diagnostics.has_errors() {
                return Ok(Symbol::Term(TermId::ERROR));
            }
            return Err(Diagnostic::error("this expands to too many rules")
                .at(span, "")
                .with_note(format!("a grammar may have {MAX_MADE_UP} different repetitions, groups and uses of rules with arguments, each of these up to {MAX_NAME} characters long"))
                .with_help("a rule that hands itself longer arguments than it was given never ends"));
        }
        let new = self.nonterminal(name, span, shape.origin(), self.origin_of(&shape));
        self.made.insert(shape.clone(), new);
        self.pending.push_back((new, shape));
        Ok(Symbol::Nonterm(new))
    }

    fn name_of(&self, shape: &Shape) -> String {
        let joined = |symbols: &[Symbol], between| {
            symbols
                .iter()
                .map(|&symbol| self.symbols.name(symbol))
                .collect::<Vec<_>>()
                .join(between)
        };
        match shape {
            Shape::Repeat(item, repetition) => {
                let mark = match repetition {
                    Repetition::Optional => '?',
                    Repetition::Any => '*',
                    Repetition::AtLeastOne => '+',
                };
                format!("{}{mark}", self.symbols.name(*item))
            }
            Shape::Separated { separator, item, may_be_empty } => {
                let name = if *may_be_empty { LIST } else { NONEMPTY_LIST };
                format!("{name}({})", joined(&[*separator, *item], ", "))
            }
            Shape::Group(choices) => {
                let choices: Vec<_> = choices.iter().map(|choice| joined(choice, " ")).collect();
                format!("({})", choices.join(" | "))
            }
            Shape::Instance(template, given) => {
                format!("{}({})", self.templates[*template].name.spelling, joined(given, ", "))
            }
        }
    }

    fn origin_of(&self, shape: &Shape) -> Option<TypeSource<'a>> {
        Some(match shape {
            Shape::Repeat(item, Repetition::Optional) => TypeSource::Optional(*item),
            Shape::Repeat(item, _) | Shape::Separated { item, .. } => TypeSource::List(*item),
            Shape::Group(choices) => TypeSource::Group(choices.clone()),
            Shape::Instance(template, given) => {
                let (ty, definition) = self.templates[*template].ty()?;
                TypeSource::Written(ty, self.bind(definition, given))
            }
        })
    }

    /// It stops at the first error, which every further use of the same rule would repeat.
    pub fn define_pending(&mut self) {
        while let Some((lhs, shape)) = self.pending.pop_front() {
            if self.diagnostics.has_errors() {
                return;
            }
            let outcome = self.define(lhs, shape);
            self.diagnostics.report(outcome);
        }
        for template in self.templates.iter().filter(|template| !template.is_used) {
            let message = format!("`{}` is never used", template.name.spelling);
            self.diagnostics.push(Diagnostic::warning(message).at(template.name.span, ""));
        }
    }

    fn define(&mut self, lhs: NontermId, shape: Shape) -> Result<(), Diagnostic> {
        let span = self.symbols.nonterminals[lhs].span;
        match shape {
            Shape::Repeat(item, Repetition::Optional) => {
                self.add(lhs, Vec::new(), span, Meaning::Absent);
                self.built(
                    lhs,
                    vec![item],
                    Value::Build(Constructor::Some, vec![Value::Symbol(0)]),
                );
            }
            Shape::Repeat(item, Repetition::Any) => {
                self.empty_or(lhs, Shape::Repeat(item, Repetition::AtLeastOne))?;
            }
            Shape::Repeat(item, Repetition::AtLeastOne) => self.nonempty(lhs, None, item),
            Shape::Separated { separator, item, may_be_empty: true } => {
                // Inlined, it need not be reduced before a separator that follows it.
                self.expansion.inline.insert(lhs);
                self.empty_or(lhs, Shape::Separated { separator, item, may_be_empty: false })?;
            }
            Shape::Separated { separator, item, .. } => self.nonempty(lhs, Some(separator), item),
            Shape::Group(choices) => {
                self.expansion.inline.insert(lhs);
                for choice in choices {
                    self.add(lhs, choice, span, Meaning::Tuple);
                }
            }
            Shape::Instance(template, given) => {
                for definition in self.templates[template].definitions.clone() {
                    self.definition(lhs, definition, &self.bind(definition, &given));
                }
            }
        }
        Ok(())
    }

    /// A list that began as an empty one would have to be reduced before its first item is seen,
    /// which makes conflicts.
    fn empty_or(&mut self, lhs: NontermId, nonempty: Shape) -> Result<(), Diagnostic> {
        let span = self.symbols.nonterminals[lhs].span;
        let nonempty = self.made_up(nonempty, span)?;
        self.add(lhs, Vec::new(), span, Meaning::Absent);
        self.built(lhs, vec![nonempty], Value::Symbol(0));
        Ok(())
    }

    fn nonempty(&mut self, lhs: NontermId, separator: Option<Symbol>, item: Symbol) {
        let push = |list, at| Value::Build(Constructor::Push, vec![list, Value::Symbol(at)]);
        self.built(lhs, vec![item], push(Value::Build(Constructor::EmptyList, Vec::new()), 0));
        let longer: Vec<_> =
            [Some(Symbol::Nonterm(lhs)), separator, Some(item)].into_iter().flatten().collect();
        let value = push(Value::Symbol(0), longer.len() - 1);
        self.built(lhs, longer, value);
    }

    fn built(&mut self, lhs: NontermId, rhs: Vec<Symbol>, value: Value) {
        self.add(lhs, rhs, self.symbols.nonterminals[lhs].span, Meaning::Built(value));
    }
}
