//! What only a grammar with `%define api.tree` can have, and what it cannot.

use flm_gencore::{
    Diagnostic, Diagnostics,
    code::Language,
    collections::{Gather, Set},
};

use super::{Binding, Resolved, Role};
use crate::{grammar::Symbol, read::TreeMode};

const TURN_ON: &str = "declare `%define api.tree`";

pub(super) fn check(resolved: &Resolved, diagnostics: &mut Diagnostics) {
    let spec = &resolved.spec;
    let mut alternatives = spec.definitions.iter().flat_map(|it| &it.alternatives);
    match spec.options.tree {
        TreeMode::Off => {
            if let Some(name) = spec.trivia.first() {
                diagnostics.push(
                    Diagnostic::error("only a tree has trivia")
                        .at(name.span, "")
                        .with_help(TURN_ON),
                );
            }
            if let Some(label) = alternatives.find_map(|it| it.label) {
                let warning =
                    Diagnostic::warning("`#Labels` name the nodes of a tree, but none is built");
                diagnostics.push(warning.at(label, "").with_help(TURN_ON));
            }
        }
        TreeMode::Declared(declared) if resolved.language == Language::Rust => {
            let actions = resolved
                .definitions
                .iter()
                .flat_map(|it| &it.alternatives)
                .flat_map(|it| it.actions());
            if spec.attributes.is_empty()
                && spec.skipped.is_empty()
                && let Some(unused) =
                    actions.map(|(_, action)| action.code).chain(spec.params.iter().copied()).next()
            {
                diagnostics.push(
                    Diagnostic::warning(
                        "a parser that builds a tree runs no actions, and takes no parameters",
                    )
                    .at(unused, "this has no effect")
                    .at(declared, ""),
                );
            }
            if let Some(missing) = spec.missing.first() {
                diagnostics.push(
                    Diagnostic::warning("a parser that builds a tree needs no `%missing` values")
                        .at(missing.code, "this has no effect")
                        .at(declared, ""),
                );
            }
            if let Some(&generics) = spec.generics.first() {
                diagnostics.push(
                    Diagnostic::error("a parser that builds a tree cannot have `%generics`")
                        .at(generics, "")
                        .at(declared, "its tree has the same type for every caller")
                        .with_help("walk the tree in a generic function of your own"),
                );
            }
            if spec.options.push_parser {
                diagnostics.push(
                    Diagnostic::error("a push parser cannot build a tree")
                        .at(declared, "a tree borrows the whole source, and is repaired with all tokens at hand")
                        .with_help("remove `%define api.push-pull`, and pass an iterator of tokens to `parse_tree`"),
                );
            }
        }
        TreeMode::Declared(_) | TreeMode::Forced => {}
    }
    refuse_trivia_in_rules(resolved, diagnostics);
}

fn refuse_trivia_in_rules(resolved: &Resolved, diagnostics: &mut Diagnostics) {
    let mut trivia: Set<Binding> =
        resolved.trivia.iter().map(|&it| Binding::Symbol(Symbol::Term(it))).gather();
    let is_in_rule =
        |offset| resolved.spec.definitions.iter().any(|it| it.span.range().contains(&offset));
    for mention in &resolved.mentions {
        if mention.role == Role::Use
            && trivia.contains(&mention.binding)
            && is_in_rule(mention.span.start)
        {
            trivia.remove(&mention.binding);
            diagnostics.push(
                Diagnostic::error("a `%trivia` token cannot stand in a rule")
                    .at(mention.span, "the parser never sees it"),
            );
        }
    }
}
