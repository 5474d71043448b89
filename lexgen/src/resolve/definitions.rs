//! Binds each `{NAME}` to its definition.

use flm_gencore::{
    Diagnostic, Span,
    collections::{Gather, Map},
    suggest,
};

use super::{Definition, DefinitionId, Resolver, twice};
use crate::syntax::{DeclarationKind, WrittenPattern};

impl Resolver<'_> {
    pub fn definitions(&mut self) {
        let mut ids: Map<&str, DefinitionId> = Map::new();
        let mut patterns = Vec::new();
        for declaration in &self.file.declarations {
            let DeclarationKind::Definition { name, ref pattern, body } = declaration.kind else {
                continue;
            };
            let text = self.source.slice(name);
            if let Some(&earlier) = ids.get(text) {
                let first = self.resolved.definitions[earlier].name;
                self.diagnostics.push(twice(&format!("`{text}` is defined"), name, first));
                continue;
            }
            let definition = Definition { name, body, uses: Vec::new(), is_reachable: false };
            ids.insert(text, self.resolved.definitions.push(definition));
            patterns.push(pattern);
        }
        let flex_escapes = self.resolved.options.flex_escapes;
        let of_rules = || self.file.rules().map(|rule| &rule.pattern);
        for pattern in patterns.iter().copied().chain(of_rules()) {
            for &name in references(pattern, flex_escapes) {
                if let Some(&id) = ids.get(self.source.slice(name)) {
                    self.resolved.definitions[id].uses.push(name);
                }
            }
        }
        // As in flex, a fault in a definition that no rule reaches is no error.
        let mut reached: Vec<_> = of_rules().gather();
        let mut next = 0;
        while let Some(&pattern) = reached.get(next) {
            next += 1;
            for &name in references(pattern, flex_escapes) {
                let Some(&id) = ids.get(self.source.slice(name)) else {
                    self.diagnostics.push(undefined(self.source.slice(name), name, &ids));
                    continue;
                };
                if !std::mem::replace(&mut self.resolved.definitions[id].is_reachable, true) {
                    reached.push(patterns[id.index()]);
                }
            }
        }
    }
}

fn references(pattern: &WrittenPattern, flex_escapes: bool) -> impl Iterator<Item = &Span> {
    let after_letters = if flex_escapes { &pattern.escape_arguments[..] } else { &[] };
    pattern.references.iter().chain(after_letters)
}

fn undefined(name: &str, span: Span, known: &Map<&str, DefinitionId>) -> Diagnostic {
    let with_braces = Span::new(span.start - 1, span.end + 1);
    let error = Diagnostic::error(format!("`{name}` is not defined")).at(with_braces, "");
    match suggest::closest(name, known.keys().copied()) {
        Some(known) => error.with_suggestion(with_braces, &format!("{{{known}}}")),
        None => error,
    }
}
