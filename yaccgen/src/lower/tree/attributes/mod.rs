//! Makes the [`AttributeGrammar`]: gives symbols their attributes, and rules their slots and equations.

mod copies;
mod equations;
mod slots;

use flm_gencore::{
    Diagnostic, IndexVec, Span,
    code::Language,
    collections::{Gather, Map},
    rust,
};

use super::SchemaBuilder;
use crate::{
    attributes::{Attribute, AttributeGrammar, AttributeId, Direction, NodeSymbol, SymbolId},
    grammar::{NontermId, Symbol},
    lower::types::{agree, value_type},
    read::WrittenAttribute,
    resolve::Head,
    semantics::TypeId,
    tree::AlternativeId,
};

/// The tests of the grammar take time in the cube of this.
const MAX_ATTRIBUTES_OF_SYMBOL: usize = 100;

struct AttributeBuilder<'b, 'a> {
    trees: &'b SchemaBuilder<'a>,
    grammar: AttributeGrammar,
    symbol_of: Map<NontermId, SymbolId>,
    errors: Vec<Diagnostic>,
}

impl SchemaBuilder<'_> {
    /// `alternatives` has that of each production.
    pub(super) fn attribute_grammar(
        &mut self,
        alternatives: &[Option<AlternativeId>],
    ) -> Option<AttributeGrammar> {
        let resolved = self.resolved;
        if resolved.spec.attributes.is_empty() || resolved.language != Language::Rust {
            return None;
        }
        let mut builder = AttributeBuilder {
            trees: self,
            grammar: AttributeGrammar::default(),
            symbol_of: Map::new(),
            errors: Vec::new(),
        };
        builder.symbols();
        let mut is_whole = true;
        for (declaration, owners) in resolved.spec.attributes.iter().zip(&resolved.attribute_owners)
        {
            is_whole &= owners.iter().all(|&(owner, _)| owner != Head::Unbound);
            if let Err(error) = builder.declare(declaration, owners) {
                builder.errors.push(error);
            }
        }
        // After a wrong declaration, errors in the rules would only repeat it.
        if is_whole && builder.errors.is_empty() {
            for (production, &alternative) in alternatives.iter().enumerate() {
                is_whole &= builder.rule(production, alternative);
            }
        }
        let AttributeBuilder { grammar, errors, .. } = builder;
        is_whole &= errors.is_empty();
        errors.into_iter().for_each(|error| self.diagnostics.push(error));
        is_whole.then_some(grammar)
    }
}

impl AttributeBuilder<'_, '_> {
    fn symbols(&mut self) {
        for (&id, &view) in &self.trees.view_of {
            let name = self.trees.name(Symbol::Nonterm(id)).to_owned();
            let symbol = NodeSymbol { name, view, attributes: Vec::new() };
            self.symbol_of.insert(id, self.grammar.symbols.push(symbol));
        }
        let starts = self.trees.resolved.starts.iter();
        self.grammar.starts = starts.map(|(start, _)| self.symbol_of[start]).gather();
    }

    fn declare(
        &mut self,
        written: &WrittenAttribute,
        owners: &[(Head, Span)],
    ) -> Result<(), Diagnostic> {
        let attribute = self.attribute(written)?;
        let name = self.trees.source.slice(written.name);
        for &(owner, span) in owners {
            for id in self.nonterminals(owner) {
                let shown = self.trees.name(Symbol::Nonterm(id));
                let refuse = |message: String| Diagnostic::error(message).at(span, "");
                let Some(&symbol) = self.symbol_of.get(&id) else {
                    let error = refuse(format!("`{shown}` makes no node, so it has no attributes"));
                    return Err(error.with_help("remove its `%inline`"));
                };
                if self.find(symbol, name).is_some() {
                    return Err(refuse(format!("`{shown}` has an attribute `{name}` already")));
                }
                if written.direction == Direction::Inherited
                    && self.grammar.starts.contains(&symbol)
                {
                    return Err(refuse(format!(
                        "the start symbol `{shown}` cannot inherit `{name}`"
                    ))
                    .with_help("start with a rule above it that gives the first value"));
                }
                let own = &mut self.grammar.symbols[symbol].attributes;
                if own.len() == MAX_ATTRIBUTES_OF_SYMBOL {
                    let limit = MAX_ATTRIBUTES_OF_SYMBOL;
                    return Err(refuse(format!("a symbol may have at most {limit} attributes")));
                }
                own.push(attribute);
            }
        }
        Ok(())
    }

    /// A rule with parameters stands for all its uses.
    fn nonterminals(&self, owner: Head) -> Vec<NontermId> {
        let expansion = self.trees.expansion;
        let is_named = |&id: &NontermId| match owner {
            Head::Plain(plain) => id == plain,
            Head::Template(template) => expansion.template_of(id) == Some(template),
            Head::Unbound => false,
        };
        expansion.symbols.nonterminals.indices().filter(is_named).gather()
    }

    /// Declarations that agree in all but their symbols are one attribute.
    fn attribute(&mut self, written: &WrittenAttribute) -> Result<AttributeId, Diagnostic> {
        let name = self.trees.source.slice(written.name);
        let is_word = name.chars().all(|c| c.is_alphanumeric() || c == '_');
        if name == "errors" || !is_word || !rust::is_identifier(&rust::identifier(name)) {
            return Err(Diagnostic::error(format!("`{name}` cannot name an attribute"))
                .at(written.name, "the name becomes a method of `Attributes`, beside `errors`"));
        }
        let ty = self.ty(written.ty)?;
        let direction = written.direction;
        let all: &mut IndexVec<_, _> = &mut self.grammar.attributes;
        let is_same = |it: &Attribute| (it.direction, it.ty) == (direction, ty) && it.name == name;
        let known = all.iter().position(is_same).map(AttributeId::new);
        Ok(known.unwrap_or_else(|| all.push(Attribute { name: name.to_owned(), direction, ty })))
    }

    fn ty(&mut self, span: Span) -> Result<TypeId, Diagnostic> {
        let ty = value_type(self.trees.source, span)?;
        let known = self.grammar.types.iter().position(|it| agree(&it.text, &ty.text));
        Ok(known.map_or_else(|| self.grammar.types.push(ty), TypeId::new))
    }

    fn find(&self, symbol: SymbolId, name: &str) -> Option<AttributeId> {
        let mut own = self.grammar.symbols[symbol].attributes.iter().copied();
        own.find(|&it| self.grammar.attributes[it].name == name)
    }

    /// Adds the rule for a production that has a view. Tells whether its block could be read.
    fn rule(&mut self, production: usize, alternative: Option<AlternativeId>) -> bool {
        let trees = self.trees;
        let (Some(written), Some(&lhs)) =
            (trees.written(production), self.symbol_of.get(&trees.production(production).rule.lhs))
        else {
            return true;
        };
        if written.actions().any(|(_, action)| action.statements.is_none()) {
            return false;
        }
        let layout = trees.layout(production).expect("the accessors have had this layout");
        let mut rule = self.without_equations(production, lhs, &layout, alternative);
        let errors_before = self.errors.len();
        for statement in trees.statements(production) {
            if let Err(error) = self.statement(&mut rule, &layout, production, statement) {
                self.errors.push(error);
            }
        }
        if self.errors.len() == errors_before {
            self.complete(&mut rule);
        }
        self.grammar.rules.push(rule);
        true
    }
}
