//! Says for each rule how its value is made.

use flm_gencore::{
    Diagnostic, Diagnostics, SourceFile,
    collections::{Gather, Set},
};

use super::{
    actions::ActionLowering,
    contexts::Contexts,
    expand::{Expansion, Meaning, Production},
    inline::ValuedRule,
    types::MixedGroups,
};
use crate::{
    grammar::{Rule, Symbol, TermId},
    semantics::{Constructor, Semantics, Value},
};

pub(super) fn assign(
    source: &SourceFile,
    expansion: &Expansion,
    mixed: &MixedGroups,
    rules: &mut [ValuedRule],
    semantics: &mut Semantics,
    diagnostics: &mut Diagnostics,
) {
    let Expansion { symbols, productions, .. } = expansion;
    let mut contexts = Contexts::new(source, symbols, productions);
    // A rule with parameters is lowered for each use, but its fault is reported once.
    let mut faulty = Set::new();
    for (Production { rule, meaning, .. }, valued) in productions.iter().zip(&mut *rules) {
        let value = check_tokens(rule).and_then(|()| match meaning {
            Meaning::Built(_) | Meaning::Tuple
                if mixed.contains_key(&Symbol::Nonterm(rule.lhs)) =>
            {
                Ok(Value::Unit)
            }
            Meaning::Built(value) => Ok(value.clone()),
            Meaning::Absent => {
                Ok(semantics.nonterminal_types[rule.lhs].map_or(Value::Unit, Value::Absent))
            }
            Meaning::Tuple => Ok(tuple(rule, semantics)),
            // What lies beneath a rule is known only if all its uses are.
            Meaning::Written(written) if !expansion.is_whole && written.looks_beneath() => {
                Ok(Value::Unit)
            }
            Meaning::Written(written) => {
                let contexts = &mut contexts;
                ActionLowering { source, symbols, mixed, rule, written, semantics, contexts }
                    .value()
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

/// Checks the tokens in the rules of a grammar that builds a tree.
pub(super) fn check_all_tokens(expansion: &Expansion, diagnostics: &mut Diagnostics) {
    for production in &expansion.productions {
        let rule = &production.rule;
        diagnostics.report(check_tokens(rule));
        if rule.has_end() {
            diagnostics.push(
                Diagnostic::error("the end of the input cannot stand in a rule of a tree")
                    .at(rule.span, "")
                    .with_note("a tree holds only the tokens of the text")
                    .with_help("leave it out: it follows the start symbol anyway"),
            );
        }
    }
}

/// A generated parser cannot shift an unknown token, since it also stands for the scanner's errors.
fn check_tokens(rule: &Rule) -> Result<(), Diagnostic> {
    if rule.rhs.contains(&Symbol::Term(TermId::UNKNOWN)) {
        return Err(Diagnostic::error("`YYUNDEF` cannot stand in a rule").at(rule.span, ""));
    }
    Ok(())
}

fn tuple(rule: &Rule, semantics: &Semantics) -> Value {
    let typed = (0..rule.rhs.len()).filter(|&at| semantics.type_of(rule.rhs[at]).is_some());
    let mut parts: Vec<_> = typed.map(Value::Symbol).gather();
    match parts.len() {
        0 | 1 => parts.pop().unwrap_or(Value::Unit),
        _ => Value::Build(Constructor::Tuple, parts),
    }
}
