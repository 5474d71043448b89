//! The children that an alternative's node can have, as a regular expression, each with its name.

use flm_gencore::{Diagnostic, Span, collections::Collection};

use super::{SchemaBuilder, names};
use crate::{
    grammar::{NontermId, Origin, Symbol},
    lower::synthetic::Shape,
    read::Repetition,
    resolve::ListKind,
    tree::Count,
};

/// The parts of one layout, and how deep they nest. An `%inline` rule that recurs through a
/// repetition has no end of either.
const MAX_PARTS: usize = 20_000;
const MAX_DEPTH: usize = 200;

#[derive(Clone)]
pub(super) enum Layout {
    Child(Child),
    Sequence(Vec<Layout>),
    Choice(Vec<Layout>),
    /// Any number of times, or never.
    Repeat(Box<Layout>),
}

/// A token or a visible nonterminal, at one place in a layout.
#[derive(Clone)]
pub(super) struct Child {
    pub symbol: Symbol,
    /// The name of its accessor. A literal has none unless it is labelled.
    pub name: Option<String>,
    /// The label that gave it the name.
    pub label: Option<Span>,
    /// Whether the name is that of an `%inline` rule.
    pub has_lent_name: bool,
    pub is_separator: bool,
    /// The element of the alternative that it comes from.
    pub position: usize,
}

/// The least and the most of something. `None` is no limit.
pub(super) type Bounds = (usize, Option<usize>);

impl Layout {
    /// How many of a node's children are `counted`.
    pub fn bounds(&self, counted: &dyn Fn(&Child) -> bool) -> Bounds {
        match self {
            Self::Child(child) => (usize::from(counted(child)), Some(usize::from(counted(child)))),
            Self::Sequence(parts) => {
                parts.iter().map(|part| part.bounds(counted)).fold((0, Some(0)), |sum, part| {
                    (sum.0 + part.0, sum.1.zip(part.1).map(|(sum, part)| sum + part))
                })
            }
            Self::Choice(choices) => either(choices.iter().map(|choice| choice.bounds(counted))),
            Self::Repeat(item) => (0, item.bounds(counted).1.filter(|&most| most == 0)),
        }
    }

    pub fn has(&self, wanted: &dyn Fn(&Child) -> bool) -> bool {
        self.bounds(wanted).1 != Some(0)
    }

    pub fn for_each_child(&mut self, visit: &mut dyn FnMut(&mut Child)) {
        match self {
            Self::Child(child) => visit(child),
            Self::Sequence(parts) | Self::Choice(parts) => {
                for it in parts {
                    it.for_each_child(visit);
                }
            }
            Self::Repeat(item) => item.for_each_child(visit),
        }
    }

    fn optional(self) -> Self {
        Self::Choice(vec![self, Self::Sequence(Vec::new())])
    }
}

/// The bounds that hold whichever of these does.
pub(super) fn either(all: impl Iterator<Item = Bounds>) -> Bounds {
    let wider = |one: Bounds, other: Bounds| {
        (one.0.min(other.0), one.1.zip(other.1).map(|(one, other)| one.max(other)))
    };
    all.reduce(wider).unwrap_or((0, Some(0)))
}

pub(super) fn count_within(bounds: Bounds) -> Count {
    match bounds {
        (1, Some(1)) => Count::One,
        (_, Some(0 | 1)) => Count::Optional,
        _ => Count::Many,
    }
}

/// Builds the layout of one alternative.
struct LayoutBuilder<'b, 'a> {
    schema: &'b SchemaBuilder<'a>,
    parts: usize,
}

impl SchemaBuilder<'_> {
    pub(super) fn layout(&self, production: usize) -> Result<Layout, Diagnostic> {
        LayoutBuilder { schema: self, parts: 0 }.production(production, 0).ok_or_else(|| {
            Diagnostic::error("the node of this alternative has too many places for children")
                .at(self.production(production).rule.span, "")
                .with_help("make a plain rule of one of its groups or `%inline` rules, above all if that recurs")
        })
    }
}

/// Each method gives `None` past the limits.
impl LayoutBuilder<'_, '_> {
    fn production(&mut self, place: usize, depth: usize) -> Option<Layout> {
        let schema = self.schema;
        let mut parts = Vec::new();
        for (at, &symbol) in schema.production(place).rule.rhs.iter().enumerate() {
            let mut part = self.symbol(symbol, depth + 1)?;
            if let Some(label) = schema.written(place).and_then(|it| it.elements[at].label) {
                self.label(&mut part, label);
            }
            if depth == 0 {
                part.for_each_child(&mut |child| child.position = at);
            }
            match part {
                Layout::Sequence(inner) => parts.add_all(inner),
                other => parts.push(other),
            }
        }
        Some(Layout::Sequence(parts))
    }

    fn symbol(&mut self, symbol: Symbol, depth: usize) -> Option<Layout> {
        let schema = self.schema;
        self.parts += 1;
        if self.parts > MAX_PARTS || depth > MAX_DEPTH {
            return None;
        }
        let id = match symbol {
            Symbol::Nonterm(id) if !schema.is_visible(id) => id,
            _ => {
                let name = (!self.is_literal(symbol)).then(|| self.method(symbol));
                return Some(Layout::Child(Child {
                    symbol,
                    name,
                    label: None,
                    has_lent_name: false,
                    is_separator: false,
                    position: 0,
                }));
            }
        };
        match schema.expansion.shapes.get(&id) {
            Some(&Shape::Repeat(item, repetition)) => {
                let first = self.symbol(item, depth + 1)?;
                Some(match repetition {
                    Repetition::Optional => first.optional(),
                    Repetition::Any => Layout::Repeat(Box::new(first)),
                    Repetition::AtLeastOne => Layout::Sequence(vec![
                        first,
                        Layout::Repeat(Box::new(self.symbol(item, depth + 1)?)),
                    ]),
                })
            }
            Some(&Shape::Separated { separator, item, kind }) => {
                let more = vec![self.separator(separator, depth)?, self.symbol(item, depth + 1)?];
                let more = Layout::Repeat(Box::new(Layout::Sequence(more)));
                let mut list = vec![self.symbol(item, depth + 1)?, more];
                if kind == ListKind::Trailing {
                    list.push(self.separator(separator, depth)?.optional());
                }
                let list = Layout::Sequence(list);
                Some(if kind == ListKind::Nonempty { list } else { list.optional() })
            }
            _ => self.alternatives(id, depth),
        }
    }

    fn separator(&mut self, symbol: Symbol, depth: usize) -> Option<Layout> {
        let mut separator = self.symbol(symbol, depth + 1)?;
        separator.for_each_child(&mut |child| child.is_separator = true);
        Some(separator)
    }

    /// A group, an `%inline` rule or a mid-rule action.
    fn alternatives(&mut self, id: NontermId, depth: usize) -> Option<Layout> {
        let schema = self.schema;
        let choices = schema.productions_of[id].iter().map(|&it| self.production(it, depth));
        let mut layout = match <[Layout; 1]>::try_from(choices.collect::<Option<Vec<_>>>()?) {
            Ok([only]) => only,
            Err(choices) => Layout::Choice(choices),
        };
        // An `%inline` rule of single symbols, such as one of operators, lends them its name.
        if schema.expansion.symbols.nonterminals[id].origin == Origin::Named
            && layout.bounds(&|_| true).1 == Some(1)
            && !layout.has(&|child| child.label.is_some())
        {
            let name = self.method(Symbol::Nonterm(id));
            layout.for_each_child(&mut |child| {
                child.name = Some(name.clone());
                child.has_lent_name = true;
            });
        }
        Some(layout)
    }

    /// Names the items of a labelled element. Literals are items only if there is nothing else.
    fn label(&self, layout: &mut Layout, label: Span) {
        let name = names::method(self.schema.source.slice(label));
        let is_single = layout.bounds(&|_| true).1 == Some(1);
        let takes_literals =
            is_single || !layout.has(&|it| !it.is_separator && !self.is_literal(it.symbol));
        layout.for_each_child(&mut |child| {
            if !child.is_separator && (takes_literals || !self.is_literal(child.symbol)) {
                child.name = Some(name.clone());
                child.label = Some(label);
            }
        });
    }

    fn is_literal(&self, symbol: Symbol) -> bool {
        matches!(symbol, Symbol::Term(id) if self.schema.expansion.symbols.terminals[id].is_literal)
    }

    /// The accessor that is named after a symbol. A rule with parameters goes without its arguments.
    fn method(&self, symbol: Symbol) -> String {
        let schema = self.schema;
        let template =
            if let Symbol::Nonterm(id) = symbol { schema.expansion.template_of(id) } else { None };
        names::method(template.map_or(schema.name(symbol), |it| {
            schema.source.slice(schema.resolved.templates[it].name.span)
        }))
    }
}
