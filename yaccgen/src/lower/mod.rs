//! The third stage: from the resolved spec to a plain grammar and its semantics.
//!
//! Afterwards every rule is a plain sequence of numbered symbols and records where it came from.
//! Every symbol has its type, and what an action borrows is proved to be on the stack.

mod actions;
mod contexts;
mod expand;
mod inline;
mod numbering;
mod signature;
mod synthetic;
mod types;
mod values;

use flm_gencore::{Diagnostics, SourceFile, code::Language};

use crate::{
    grammar::Grammar,
    resolve::Resolved,
    semantics::{Semantics, Value},
};
use inline::ValuedRule;

#[derive(Debug)]
pub struct Lowered {
    pub grammar: Grammar,
    /// They are there if the actions are Rust, and complete only if the spec has no errors.
    pub(crate) semantics: Option<Semantics>,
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
        .collect();
    let mut semantics = None;
    if resolved.language == Language::Rust {
        let symbols = &expansion.symbols;
        let semantics =
            semantics.insert(signature::declare(source, &resolved.spec, symbols, diagnostics));
        let mixed = types::assign(source, symbols, &expansion.type_sources, semantics, diagnostics);
        signature::check_literals(symbols, semantics, diagnostics);
        if let Some(mixed) = mixed {
            values::assign(source, &expansion, &mixed, &mut rules, semantics, diagnostics);
        }
    }
    if !expansion.is_whole {
        return None;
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
    let grammar = numbering::grammar(expansion.symbols, rules, &inlined, semantics.as_mut());
    Some(Lowered { grammar, semantics })
}
