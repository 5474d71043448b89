//! From the spec as written to a plain grammar and its semantics.
//!
//! Afterwards every name is a numbered symbol, and every action has passed syn.

mod actions;
mod references;
mod signature;
mod symbols;

use flm_gencore::{Diagnostic, Diagnostics, IndexVec, SourceFile, code::Language};

use crate::{
    grammar::{Grammar, NontermId, Rule, Symbol, TermId},
    semantics::{Semantics, Value},
    spec::{Alternative, Definition, Spec},
};
use symbols::Symbols;

/// The semantics are there if the actions are Rust.
pub(crate) fn lower(
    source: &SourceFile,
    spec: &Spec,
    language: Language,
    diagnostics: &mut Diagnostics,
) -> Result<(Grammar, Option<Semantics>), Diagnostics> {
    let mut symbols = Symbols::declare(source, spec, diagnostics);
    let mut rules = accept_rules(spec, &mut symbols, diagnostics);
    let written: Vec<(&Definition, &Alternative)> = (spec.definitions.iter())
        .flat_map(|definition| {
            definition
                .alternatives
                .iter()
                .map(move |alternative| (definition, alternative))
        })
        .collect();
    for &(definition, alternative) in &written {
        rules.extend(rule(definition, alternative, &mut symbols, diagnostics));
    }
    diagnostics.stop_on_errors()?;

    let mut grammar = Grammar {
        terminals: symbols.terminals.clone(),
        nonterminals: symbols.nonterminals.clone(),
        rules: IndexVec::from(rules),
        useless_rules: Vec::new(),
    };
    for (id, rule) in grammar.rules.enumerated() {
        grammar.nonterminals[rule.lhs].rules.push(id);
    }
    if language == Language::C {
        return Ok((grammar, None));
    }

    let mut semantics = signature::declare(source, spec, &symbols, diagnostics);
    diagnostics.stop_on_errors()?;
    semantics.values = IndexVec::filled(Value::Unit, grammar.accept_rules().len());
    for (rule, (definition, alternative)) in grammar
        .rules
        .iter()
        .skip(semantics.values.len())
        .zip(written)
    {
        let context = actions::Context {
            source,
            grammar: &grammar,
            rule,
            definition,
            alternative,
        };
        let value = diagnostics.report(context.value(&mut semantics));
        semantics.values.push(value.unwrap_or(Value::Unit));
    }
    diagnostics.stop_on_errors()?;
    Ok((grammar, Some(semantics)))
}

fn accept_rules(spec: &Spec, symbols: &mut Symbols, diagnostics: &mut Diagnostics) -> Vec<Rule> {
    let Some(first) = spec.definitions.first() else {
        diagnostics.push(
            Diagnostic::error("the grammar has no rules").at(spec.separator, "they go after this"),
        );
        return Vec::new();
    };
    let starts = if spec.starts.is_empty() {
        std::slice::from_ref(&first.name)
    } else {
        &spec.starts
    };
    let rules = starts.iter().filter_map(|name| {
        let start = diagnostics.report(symbols.nonterminal(name))?;
        let rhs = vec![Symbol::Nonterm(start), Symbol::Term(TermId::END)];
        Some(Rule {
            lhs: NontermId::ACCEPT,
            rhs,
            precedence_of: None,
            span: name.span,
        })
    });
    rules.collect()
}

fn rule(
    definition: &Definition,
    alternative: &Alternative,
    symbols: &mut Symbols,
    diagnostics: &mut Diagnostics,
) -> Option<Rule> {
    let elements = alternative.elements.iter();
    let rhs: Vec<Symbol> = elements
        .filter_map(|element| diagnostics.report(symbols.resolve(&element.symbol)))
        .collect();
    let precedence_of = match &alternative.precedence {
        Some(name) => symbols.precedence_token(name, diagnostics),
        None => rhs.iter().rev().find_map(|&symbol| match symbol {
            Symbol::Term(terminal) => Some(terminal),
            Symbol::Nonterm(_) => None,
        }),
    };
    // A token with rules was reported with the declarations.
    let lhs = symbols.nonterminal(&definition.name).ok()?;
    Some(Rule {
        lhs,
        rhs,
        precedence_of,
        span: alternative.span,
    })
}
