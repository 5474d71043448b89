//! The second stage: binds each name to what it means.
//!
//! Afterwards tokens and named rules have numbers, every mention of a name is on record, and each
//! Rust action has been parsed. Repetitions, groups, labels and types are still as they were
//! written. A name that means nothing gets an error and stays in place as [`TermKind::Unbound`], so
//! a broken spec is resolved as far as it can be.

mod actions;
mod attributes;
mod c_names;
mod recovery;
mod references;
mod resolved;
mod rules;
mod scope;
mod symbols;
mod templates;
mod tree_mode;
mod typos;

use std::collections::VecDeque;

pub(crate) use actions::{Body, first_value};
use flm_gencore::{
    Diagnostic, Diagnostics, IndexVec, SourceFile, Span,
    code::Language,
    collections::{Gather, MergeSort},
};
pub use resolved::*;
use symbols::SymbolTable;

use crate::{
    grammar::{NontermId, Symbol},
    read::{self, Spec, TreeMode},
};

struct Resolver<'a> {
    source: &'a SourceFile,
    spec: &'a Spec,
    language: Language,
    diagnostics: &'a mut Diagnostics,
    table: SymbolTable,
    templates: IndexVec<TemplateId, Template>,
    /// The rules with parameters that have a use, and whose own rules are not resolved yet.
    pending: VecDeque<TemplateId>,
    /// Whether this is a rule with parameters that nothing uses. Such a rule is no part of the
    /// grammar, so it declares no token.
    is_unused: bool,
    mentions: Vec<Mention>,
}

/// Binds the names in `spec`. Its actions are parsed if `language` is Rust.
pub fn resolve(
    source: &SourceFile,
    spec: Spec,
    language: Language,
    diagnostics: &mut Diagnostics,
) -> Resolved {
    let errors_before = diagnostics.error_count();
    let table = SymbolTable::declare(source, &spec, diagnostics);
    let templates = templates::gather(&spec, &table, diagnostics);
    let mut resolver = Resolver {
        source,
        spec: &spec,
        language,
        diagnostics,
        table,
        templates,
        pending: VecDeque::new(),
        is_unused: false,
        mentions: Vec::new(),
    };
    let starts = resolver.starts();
    let mut definitions = resolver.definitions();
    resolver.record_declarations();
    let is_whole = spec.skipped.is_empty() && resolver.diagnostics.error_count() == errors_before;
    let items = resolver.items();
    resolver.describe_nonterminals();
    let missing = resolver.missing_values();
    if spec.options.tree == TreeMode::Off {
        resolver.resolve_actions(&mut definitions);
    }
    let attribute_owners = resolver.attributes(&mut definitions);

    let Resolver { table, templates, mut mentions, .. } = resolver;
    mentions.merge_sort_by_key(|mention| mention.span.start);
    let token =
        |name| if let Some(Symbol::Term(token)) = table.find(name) { Some(token) } else { None };
    let mut trivia: Vec<_> = spec.trivia.iter().filter_map(token).gather();
    trivia.merge_sort();
    trivia.dedup();
    let symbols = table.symbols;
    let resolved = Resolved {
        spec,
        language,
        symbols,
        templates,
        definitions,
        starts,
        trivia,
        missing,
        attribute_owners,
        mentions,
        is_whole,
    };
    tree_mode::check(&resolved, diagnostics);
    typos::check(source, &resolved, diagnostics);
    c_names::check(source, &resolved, &items, diagnostics);
    resolved
}

impl Resolver<'_> {
    fn starts(&mut self) -> Vec<(NontermId, Span)> {
        let spec = self.spec;
        let plain = spec.definitions.iter().filter(|definition| definition.parameters.is_empty());
        let Some(first) = plain.min_by_key(|definition| definition.is_inline) else {
            if spec.skipped.is_empty() {
                let error = Diagnostic::error("the grammar has no rules");
                self.diagnostics.push(error.at(spec.separator, "they go after this"));
            }
            return Vec::new();
        };
        if spec.starts.is_empty() {
            let start = self.table.nonterminal(&first.name);
            return Vec::from_iter(start.map(|start| (start, first.name.span)));
        }
        let mut starts: Vec<(NontermId, Span)> = Vec::new();
        for name in &spec.starts {
            let Some(symbol) = self.symbol(name) else { continue };
            let Some(start) = self.diagnostics.report(self.table.as_nonterminal(symbol, name))
            else {
                continue;
            };
            if starts.iter().any(|&(earlier, _)| earlier == start) {
                let message = format!("`{}` is a start symbol already", name.spelling);
                self.diagnostics.push(Diagnostic::warning(message).at(name.span, ""));
            } else {
                starts.push((start, name.span));
            }
        }
        starts
    }

    /// A literal is numbered where it is first met, so the order matters: first the plain rules,
    /// then the rules with parameters as they come to be used.
    fn definitions(&mut self) -> IndexVec<DefinitionId, Definition> {
        let written = &self.spec.definitions;
        let mut resolved: Vec<Option<Definition>> = written.iter().map(|_| None).gather();
        for (slot, definition) in resolved.iter_mut().zip(written) {
            if definition.parameters.is_empty() {
                let lhs = self.table.nonterminal(&definition.name);
                *slot = Some(self.definition(definition, lhs.map_or(Head::Unbound, Head::Plain)));
            }
        }
        while let Some(template) = self.pending.pop_front() {
            for id in self.templates[template].definitions.clone() {
                resolved[id.index()] =
                    Some(self.definition(&written[id.index()], Head::Template(template)));
            }
        }
        for template in self.templates.iter().filter(|template| !template.is_used) {
            if !self.table.is_in_skipped_text(&template.name) {
                let message = format!("`{}` is never used", template.name.spelling);
                self.diagnostics.push(Diagnostic::warning(message).at(template.name.span, ""));
            }
        }
        let all = resolved.into_iter().zip(written);
        all.map(|(slot, definition)| slot.unwrap_or_else(|| self.unused(definition))).gather()
    }

    /// A rule with parameters that nothing uses. It cannot fail a build, so its faults are dropped.
    fn unused(&mut self, definition: &read::WrittenDefinition) -> Definition {
        let kept = std::mem::replace(self.diagnostics, Diagnostics::new(self.source));
        self.is_unused = true;
        let head = self.template(&definition.name).map_or(Head::Unbound, Head::Template);
        let mut resolved = self.definition(definition, head);
        for alternative in &mut resolved.alternatives {
            alternative.soundness = Soundness::Garbled;
        }
        self.is_unused = false;
        *self.diagnostics = kept;
        resolved
    }

    fn record_declarations(&mut self) {
        for declaration in &self.spec.declarations {
            for entry in &declaration.entries {
                for name in std::iter::once(&entry.name).chain(&entry.alias) {
                    let symbol = self.table.find(name);
                    // A token may also be declared by its precedence alone.
                    let defines = declaration.kind == read::DeclarationKind::Token
                        || symbol
                            .is_some_and(|symbol| self.table.symbols.span(symbol) == name.span);
                    let role = if defines { Role::Definition } else { Role::Use };
                    let template = self.template(name).map(Binding::Template);
                    if let Some(binding) = symbol.map(Binding::Symbol).or(template) {
                        self.mention(name.span, binding, role);
                    }
                }
            }
        }
    }

    fn mention(&mut self, span: Span, binding: Binding, role: Role) {
        self.mentions.push(Mention { span, binding, role });
    }
}
