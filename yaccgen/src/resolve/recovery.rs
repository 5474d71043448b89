//! The declarations that serve syntax errors: `%missing`, and the descriptions of `%nterm`.

use flm_gencore::{Diagnostic, Span, code::Language, collections::Map};

use super::{
    Aspect, Missing, Place, Reference, Resolver, RuleAction, actions,
    references::{self, Target, WrittenReference},
    rules::unread,
};
use crate::{
    grammar::Symbol,
    read::{Name, TreeMode},
};

impl Resolver<'_> {
    pub(super) fn describe_nonterminals(&mut self) {
        let mut described = Map::new();
        for entry in self.spec.declarations.iter().flat_map(|line| &line.entries) {
            let Some((text, span)) = &entry.description else { continue };
            let name = &entry.name.spelling;
            if let Some(why) = self.why_no_symbol(&entry.name) {
                let message = format!("messages cannot use the description of `{name}`");
                self.diagnostics.push(Diagnostic::warning(message).at(*span, why));
            } else if let Some(id) = self.table.nonterminal(&entry.name) {
                let (first, first_span) = *described.entry(id).or_insert((text, *span));
                self.table.symbols.nonterminals[id].description = Some(first.clone());
                if first != text {
                    self.diagnostics.push(
                        Diagnostic::error(format!("`{name}` has two descriptions"))
                            .at(*span, "the second")
                            .at(first_span, "the first"),
                    );
                }
            }
        }
    }

    /// The rules must be resolved first, because they declare the literals.
    pub(super) fn missing_values(&mut self) -> Vec<Missing> {
        let mut named = Map::new();
        let mut all = Vec::new();
        for written in &self.spec.missing {
            let mut symbols = Vec::new();
            for name in &written.names {
                let Some(symbol) = self.missing_symbol(name) else { continue };
                let first = *named.entry(symbol).or_insert(name.span);
                if first == name.span {
                    symbols.push((symbol, name.span));
                } else {
                    self.diagnostics.push(
                        Diagnostic::error(format!("`{}` has two `%missing` values", name.spelling))
                            .at(name.span, "the second")
                            .at(first, "the first"),
                    );
                }
            }
            let mut action = unread(written.code);
            if self.language == Language::Rust && self.spec.options.tree == TreeMode::Off {
                let outcome = self.read_value(&mut action);
                self.diagnostics.report(outcome);
            }
            all.push(Missing { action, symbols, types: written.types.clone() });
        }
        all
    }

    fn missing_symbol(&mut self, name: &Name) -> Option<Symbol> {
        if let Some(why) = self.why_no_symbol(name) {
            self.diagnostics.push(
                Diagnostic::error(format!("`{}` cannot have a `%missing` value", name.spelling))
                    .at(name.span, why)
                    .with_help("name the symbols in its rules, or a rule that uses it"),
            );
            return None;
        }
        if self.table.find(name).is_none() {
            self.table.report_undefined(name, self.diagnostics);
            return None;
        }
        self.symbol(name)
    }

    /// Why the parser has no symbol for the rules of this name, if it has none.
    fn why_no_symbol(&self, name: &Name) -> Option<&'static str> {
        let mut rules = self.spec.definitions.iter().filter(|it| it.name.spelling == name.spelling);
        rules.find_map(|rule| match (rule.parameters.is_empty(), rule.is_inline) {
            (false, _) => Some("it has parameters, so each of its uses is another symbol"),
            (true, true) => Some("it is `%inline`, so the parser has no such symbol"),
            (true, false) => None,
        })
    }

    fn read_value(&self, action: &mut RuleAction) -> Result<(), Diagnostic> {
        for found in references::find(self.source, action.code, |_| false) {
            let WrittenReference { aspect, target, tag, span } = found;
            if target != Target::Result {
                return Err(self.no_such_reference(aspect, span));
            }
            action.references.push(Reference { aspect, place: Place::Result, tag, span });
        }
        let body = actions::body(self.source, action)?;
        if body.rust.facts.invokes("YYERROR") || body.rust.facts.uses("yy") {
            return Err(Diagnostic::error("a `%missing` value cannot use `yy` or `YYERROR!`")
                .at(action.code, "this runs in the middle of a repair")
                .with_help("to end the parse, fail with `?`"));
        }
        action.body = Some(body);
        Ok(())
    }

    fn no_such_reference(&self, aspect: Aspect, span: Span) -> Diagnostic {
        let written = self.source.slice(span);
        Diagnostic::error(format!("there is no `{written}` in a `%missing` value"))
            .at(span, "it is made of no symbols")
            .with_help(match aspect {
                Aspect::Value => "it can use `@$` and the parameters",
                Aspect::Span => "`@$` is the place where the symbol is missing",
            })
    }
}
