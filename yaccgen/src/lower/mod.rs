//! From the spec as written to a plain grammar and its semantics.
//!
//! Afterwards every name is a numbered symbol, every rule is a plain sequence of symbols, every
//! action has passed syn, and what it borrows is proved to be on the stack.

mod actions;
mod c_names;
mod contexts;
mod expand;
mod inline;
mod made_up;
mod numbering;
mod references;
mod scope;
mod signature;
mod symbols;
mod templates;
mod types;

use std::collections::HashSet;

use flm_gencore::{Diagnostic, Diagnostics, SourceFile, code::Language};

use crate::{
    grammar::{Grammar, NontermId, Rule, Symbol, TermId},
    semantics::{Constructor, Semantics, Value},
    spec::{Spec, habits},
};
use contexts::Contexts;
use expand::{Meaning, Production};
use inline::ValuedRule;
use symbols::Symbols;

/// The semantics are there if the actions are Rust.
pub(crate) fn lower(
    source: &SourceFile,
    spec: &Spec,
    language: Language,
    diagnostics: &mut Diagnostics,
) -> Result<(Grammar, Option<Semantics>), Diagnostics> {
    let mut symbols = Symbols::declare(source, spec, diagnostics);
    let expansion = expand::expand(source, spec, &mut symbols, diagnostics);
    diagnostics.stop_on_errors()?;

    let mut rules: Vec<_> = (expansion.productions.iter())
        .map(|production| ValuedRule {
            rule: production.rule.clone(),
            value: Value::Unit,
            has_prec: production.has_prec,
            fixed: production.fixed,
        })
        .collect();
    let mut semantics = None;
    if language == Language::Rust {
        let blame_c = |errors| habits::blame_c(source, language, errors);
        let semantics = semantics.insert(signature::declare(source, spec, &symbols, diagnostics));
        types::assign(source, &symbols, &expansion.origins, semantics, diagnostics);
        diagnostics.stop_on_errors().map_err(blame_c)?;
        c_names::check(source, spec, diagnostics);
        signature::check_literals(&symbols, semantics, diagnostics);
        give_values(source, &symbols, &expansion.productions, &mut rules, semantics, diagnostics);
        diagnostics.stop_on_errors().map_err(blame_c)?;
    }

    let inlined = numbering::used(rules.iter().map(|own| &own.rule), &expansion.inline);
    let rules = inline::inline(
        rules,
        &expansion.inline,
        &symbols.nonterminals,
        !spec.no_default_precedence,
    );
    let Some(rules) = diagnostics.report(rules) else {
        return Err(diagnostics.clone());
    };
    let grammar = numbering::grammar(symbols, rules, &inlined, semantics.as_mut());
    Ok((grammar, semantics))
}

fn give_values(
    source: &SourceFile,
    symbols: &Symbols,
    productions: &[Production],
    rules: &mut [ValuedRule],
    semantics: &mut Semantics,
    diagnostics: &mut Diagnostics,
) {
    let mut contexts = Contexts::new(source, symbols, productions);
    // A rule with parameters is lowered for each use, but its fault is reported once.
    let mut faulty = HashSet::new();
    for (Production { rule, meaning, .. }, valued) in productions.iter().zip(&mut *rules) {
        let value = check_tokens(rule).and_then(|()| match meaning {
            Meaning::Built(value) => Ok(value.clone()),
            Meaning::Absent => {
                Ok(semantics.nonterminal_types[rule.lhs].map_or(Value::Unit, Value::Absent))
            }
            Meaning::Tuple => Ok(tuple(rule, semantics)),
            Meaning::Written(written) => {
                let contexts = &mut contexts;
                actions::Lowering { source, symbols, rule, written, semantics, contexts }.value()
            }
        });
        match value {
            Ok(value) => valued.value = value,
            Err(error) if faulty.insert(rule.span.range()) => diagnostics.push(error),
            Err(_) => {}
        }
    }
    for (valued, fixed) in rules.iter_mut().zip(contexts.fixed) {
        valued.fixed = fixed;
    }
}

/// A generated parser cannot shift the end of the input, nor an unknown token.
fn check_tokens(rule: &Rule) -> Result<(), Diagnostic> {
    let has =
        |terminal| rule.lhs != NontermId::ACCEPT && rule.rhs.contains(&Symbol::Term(terminal));
    if has(TermId::END) {
        Err(Diagnostic::error("the end of the input cannot stand in a rule")
            .at(rule.span, "")
            .with_help("leave it out: it follows the start symbol anyway"))
    } else if has(TermId::UNKNOWN) {
        Err(Diagnostic::error("`YYUNDEF` cannot stand in a rule").at(rule.span, ""))
    } else {
        Ok(())
    }
}

fn tuple(rule: &Rule, semantics: &Semantics) -> Value {
    let typed = (0..rule.rhs.len()).filter(|&at| semantics.type_of(rule.rhs[at]).is_some());
    let mut parts: Vec<_> = typed.map(Value::Symbol).collect();
    match parts.len() {
        0 | 1 => parts.pop().unwrap_or(Value::Unit),
        _ => Value::Build(Constructor::Tuple, parts),
    }
}
