//! The third stage: from the resolved spec to a plain grammar and its semantics.
//!
//! Afterwards every rule is a plain sequence of numbered symbols and records where it came from.
//! Every symbol has its type, and what an action borrows is proved to be on the stack.

mod actions;
mod contexts;
mod expand;
mod inline;
mod missing;
mod numbering;
mod own_tokens;
mod signature;
mod synthetic;
mod tree;
mod types;
mod values;

use flm_gencore::{Diagnostics, SourceFile, code::Language, collections::Gather};
use inline::ValuedRule;

use crate::{
    attributes::AttributeGrammar,
    grammar::{Grammar, Symbol},
    read::TreeMode,
    resolve::Resolved,
    semantics::{Constructor, Semantics, Value},
    tree::Schema,
};

#[derive(Debug)]
pub struct Lowered {
    pub grammar: Grammar,
    /// They are there if the actions are Rust, and complete only if the spec has no errors.
    pub(crate) semantics: Option<Semantics>,
    pub tree: Option<Schema>,
    /// It is there if the spec declares attributes, and its equations have no errors.
    pub attributes: Option<AttributeGrammar>,
}

/// Checks the types and values of all sound rules. There is a grammar if no rule is missing from
/// it, even where the Rust has errors.
pub fn lower(
    source: &SourceFile,
    resolved: &Resolved,
    diagnostics: &mut Diagnostics,
) -> Option<Lowered> {
    let expansion = expand::expand(source, resolved, diagnostics);
    let mut rules: Vec<_> = expansion
        .productions
        .iter()
        .map(|production| ValuedRule {
            rule: production.rule.clone(),
            value: Value::Unit,
            has_prec: production.has_prec,
            fixed: production.fixed,
        })
        .gather();
    let builds_tree = resolved.spec.options.tree != TreeMode::Off;
    let mut semantics = None;
    if resolved.language == Language::Rust {
        let symbols = &expansion.symbols;
        let semantics =
            semantics.insert(signature::declare(source, &resolved.spec, symbols, diagnostics));
        if builds_tree {
            // Only the tokens have values, which the parser drops.
            let mut tokens = symbols.clone();
            tokens.types.retain(|(symbol, _)| matches!(symbol, Symbol::Term(_)));
            types::assign(source, &tokens, &[], semantics, diagnostics);
            values::check_all_tokens(&expansion, diagnostics);
        } else if let Some(mixed) =
            types::assign(source, symbols, &expansion.type_sources, semantics, diagnostics)
        {
            values::assign(source, &expansion, &mixed, &mut rules, semantics, diagnostics);
            missing::assign(source, &resolved.missing, &expansion, semantics, diagnostics);
        }
        own_tokens::assign(source, resolved, &expansion, semantics, diagnostics);
        if resolved.spec.token_type.is_none() {
            signature::check_literals(symbols, semantics, diagnostics);
        }
    }
    if !expansion.is_whole {
        return None;
    }
    let mut schema = None;
    let mut attributes = None;
    if builds_tree {
        let trees = tree::schema(source, resolved, &expansion, diagnostics)?;
        for (rule, alternative) in rules.iter_mut().zip(trees.alternatives) {
            rule.value = alternative
                .map_or(Value::Unit, |it| Value::Build(Constructor::Node(it), Vec::new()));
        }
        schema = Some(trees.schema);
        attributes = trees.attributes;
    }

    let inlined = numbering::used(rules.iter().map(|own| &own.rule), &expansion.inline);
    let has_default_precedence = !resolved.spec.no_default_precedence;
    let rules = inline::inline(
        rules,
        &expansion.inline,
        &expansion.symbols.nonterminals,
        has_default_precedence,
    );
    let rules = diagnostics.report(rules)?;
    let (grammar, values) =
        numbering::grammar(expansion.symbols, rules, &inlined, semantics.as_mut());
    if let Some(schema) = &mut schema {
        let alternative = |value: &Value| {
            if let Value::Build(Constructor::Node(it), _) = *value { Some(it) } else { None }
        };
        schema.rules = values.iter().map(alternative).gather();
    }
    match (&mut semantics, &schema) {
        (Some(semantics), Some(schema)) => {
            if let Some(attributes) = &mut attributes {
                attributes.params = std::mem::take(&mut semantics.params).into_iter().gather();
            }
            tree::marks::assign(&grammar, schema, source.text().len(), semantics);
        }
        (Some(semantics), None) => semantics.values = values,
        (None, _) => {}
    }
    Some(Lowered { grammar, semantics, tree: schema, attributes })
}
