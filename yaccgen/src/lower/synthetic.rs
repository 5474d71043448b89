//! The nonterminals that stand for `x?`, `x*`, `x+`, groups and rules with arguments.
//!
//! Lists are left-recursive, so they take no room on the stack and each item moves once.

use flm_gencore::{Diagnostic, Span, collections::Gather};

use super::expand::{Arguments, Expander, Meaning, TypeSource};
use crate::{
    grammar::{NontermId, Origin, Symbol},
    read::Repetition,
    resolve::{DefinitionId, ListKind, TemplateId},
    semantics::{Constructor, Value},
};

/// A rule that hands itself ever longer arguments runs into one of these.
const MAX_NAME: usize = 2000;
const MAX_SYNTHETIC: usize = 10_000;

#[derive(Clone, PartialEq, Eq, Hash)]
pub(super) enum Shape {
    Repeat(Symbol, Repetition),
    Separated {
        separator: Symbol,
        item: Symbol,
        kind: ListKind,
    },
    Group(Vec<Vec<Symbol>>),
    /// A rule with parameters, and its arguments.
    Instance(TemplateId, Vec<Symbol>),
}

impl Shape {
    fn origin(&self) -> Origin {
        match *self {
            Self::Repeat(_, Repetition::Optional) => Origin::Optional,
            Self::Repeat(_, repetition) => {
                Origin::Repetition { may_be_empty: repetition == Repetition::Any }
            }
            Self::Separated { kind, .. } => {
                Origin::SeparatedList { may_be_empty: kind != ListKind::Nonempty }
            }
            Self::Group(_) => Origin::Group,
            Self::Instance(..) => Origin::Instance,
        }
    }
}

impl<'a> Expander<'a> {
    /// The nonterminal of this shape. A new one gets its rules later.
    pub fn synthetic(&mut self, shape: Shape, span: Span) -> Result<Symbol, Diagnostic> {
        if let Some(&known) = self.made.get(&shape) {
            return Ok(Symbol::Nonterm(known));
        }
        let name = self.name_of(&shape);
        let is_endless = matches!(shape, Shape::Instance(..)) && name.len() > MAX_NAME;
        if is_endless || self.made.len() >= MAX_SYNTHETIC {
            let limits = format!(
                "a grammar may have {MAX_SYNTHETIC} different repetitions, groups and uses of \
                 rules with arguments, each of these up to {MAX_NAME} characters long"
            );
            let help = "a rule that hands itself longer arguments than it was given never ends";
            let error = Diagnostic::error("this expands to too many rules").at(span, "");
            return Err(error.with_note(limits).with_help(help));
        }
        let new = self.nonterminal(name, span, shape.origin(), self.type_source(&shape));
        self.made.insert(shape.clone(), new);
        self.expansion.shapes.insert(new, shape.clone());
        self.pending.push_back((new, shape));
        Ok(Symbol::Nonterm(new))
    }

    fn name_of(&self, shape: &Shape) -> String {
        let joined = |symbols: &[Symbol], between| {
            symbols
                .iter()
                .map(|&symbol| self.expansion.symbols.name(symbol))
                .gather::<Vec<_>>()
                .join(between)
        };
        match shape {
            Shape::Repeat(item, repetition) => {
                let mark = match repetition {
                    Repetition::Optional => '?',
                    Repetition::Any => '*',
                    Repetition::AtLeastOne => '+',
                };
                format!("{}{mark}", self.expansion.symbols.name(*item))
            }
            Shape::Separated { separator, item, kind } => {
                let name = kind.name();
                format!("{name}({})", joined(&[*separator, *item], ", "))
            }
            Shape::Group(choices) => {
                let choices: Vec<_> = choices.iter().map(|choice| joined(choice, " ")).gather();
                format!("({})", choices.join(" | "))
            }
            Shape::Instance(template, given) => {
                format!(
                    "{}({})",
                    self.resolved.templates[*template].name.spelling,
                    joined(given, ", ")
                )
            }
        }
    }

    fn type_source(&self, shape: &Shape) -> Option<TypeSource<'a>> {
        Some(match shape {
            Shape::Repeat(item, Repetition::Optional) => TypeSource::Optional(*item),
            Shape::Repeat(item, _) | Shape::Separated { item, .. } => TypeSource::List(*item),
            Shape::Group(choices) => TypeSource::Group(choices.clone()),
            Shape::Instance(template, given) => {
                let (ty, definition) = self.resolved.templates[*template].ty?;
                TypeSource::Written(ty, self.bind(definition, given))
            }
        })
    }

    fn bind(&self, definition: DefinitionId, given: &[Symbol]) -> Arguments<'a> {
        let parameters = self.resolved.definitions[definition].parameters.iter();
        parameters.map(|&name| self.source.slice(name)).zip(given.iter().copied()).gather()
    }

    pub fn define(&mut self, lhs: NontermId, shape: Shape) -> Result<(), Diagnostic> {
        let span = self.expansion.symbols.nonterminals[lhs].span;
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
            Shape::Separated { separator, item, kind: ListKind::Nonempty } => {
                self.nonempty(lhs, Some(separator), item);
            }
            Shape::Separated { separator, item, kind } => {
                // Inlined, it need not be reduced before a separator that follows it.
                self.expansion.inline.insert(lhs);
                let nonempty = Shape::Separated { separator, item, kind: ListKind::Nonempty };
                let nonempty = self.empty_or(lhs, nonempty)?;
                if kind == ListKind::Trailing {
                    self.built(lhs, vec![nonempty, separator], Value::Symbol(0));
                }
            }
            Shape::Group(choices) => {
                self.expansion.inline.insert(lhs);
                for choice in choices {
                    self.add(lhs, choice, span, Meaning::Tuple);
                }
            }
            Shape::Instance(template, given) => {
                let resolved = self.resolved;
                for &id in &resolved.templates[template].definitions {
                    self.definition(lhs, &resolved.definitions[id], &self.bind(id, &given))?;
                }
            }
        }
        Ok(())
    }

    /// A list that began as an empty one would have to be reduced before its first item is seen,
    /// which makes conflicts. The result is the symbol of the list with items.
    fn empty_or(&mut self, lhs: NontermId, nonempty: Shape) -> Result<Symbol, Diagnostic> {
        let span = self.expansion.symbols.nonterminals[lhs].span;
        let nonempty = self.synthetic(nonempty, span)?;
        self.add(lhs, Vec::new(), span, Meaning::Absent);
        self.built(lhs, vec![nonempty], Value::Symbol(0));
        Ok(nonempty)
    }

    fn nonempty(&mut self, lhs: NontermId, separator: Option<Symbol>, item: Symbol) {
        let push = |list, at| Value::Build(Constructor::Push, vec![list, Value::Symbol(at)]);
        self.built(lhs, vec![item], push(Value::Build(Constructor::EmptyList, Vec::new()), 0));
        let longer: Vec<_> =
            [Some(Symbol::Nonterm(lhs)), separator, Some(item)].into_iter().flatten().gather();
        let value = push(Value::Symbol(0), longer.len() - 1);
        self.built(lhs, longer, value);
    }

    fn built(&mut self, lhs: NontermId, rhs: Vec<Symbol>, value: Value) {
        self.add(lhs, rhs, self.expansion.symbols.nonterminals[lhs].span, Meaning::Built(value));
    }
}
