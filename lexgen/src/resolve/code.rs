//! Checks the user's code, and binds the start conditions that it names.

use flm_gencore::{
    Diagnostic, Severity, Span,
    code::{Language, Piece, Pieces},
    collections::{Collection, Gather, Map, Set},
    rust::{self, BindingKind, CheckedAction, Facts, Role},
};

use super::{Resolver, c_idioms::Idioms, dropped, handle};
use crate::{spec::ConditionId, syntax::RuleAction};

/// What a `return` without a value becomes: the scan goes on.
const BARE_RETURN: &str = "return ::core::result::Result::Ok(::core::option::Option::None)";

/// An action that is valid Rust.
#[derive(Debug)]
pub struct ActionCode {
    pub span: Span,
    pub checked: CheckedAction,
    /// The start conditions that it calls by their bare names.
    pub conditions: Vec<ConditionInScope>,
}

/// A start condition that an action names.
#[derive(Debug)]
pub struct ConditionInScope {
    pub id: ConditionId,
    /// Whether the action also has a variable of that name.
    pub is_shadowed: bool,
    /// The patterns that test for the condition.
    pub patterns: Vec<Span>,
}

/// The start conditions by their names in Rust, without `r#`.
pub type ConditionNames = Map<String, ConditionId>;

impl Resolver<'_> {
    /// C is not parsed, so each of its identifiers counts as a use.
    pub fn c_code(&mut self) {
        let mut words: Map<&str, Vec<Span>> = Map::new();
        let mut is_understood = true;
        for code in self.file.code() {
            for piece in Pieces::new(&self.source.text()[..code.end], code.start, Language::C) {
                is_understood &= piece.is_ok();
                if let Ok((Piece::Word, word)) = piece {
                    words.entry(self.source.slice(word)).or_default().push(word);
                }
            }
        }
        self.resolved.rejects = words.contains_key("REJECT");
        let mut named = Set::new();
        for id in self.resolved.conditions.indices() {
            let condition = &mut self.resolved.conditions[id];
            if let Some(uses) = words.get(condition.name.as_str()) {
                condition.uses.extend_from_slice(uses);
                named.insert(id);
            }
        }
        self.resolved.named_in_code = is_understood.then_some(named);
    }

    pub fn rust_code(&mut self) {
        let conditions: ConditionNames = self
            .resolved
            .conditions
            .enumerated()
            .map(|(id, it)| (rust::identifier(&it.name).trim_start_matches("r#").to_owned(), id))
            .gather();
        let mut found = self.type_errors();
        let items = self.check_items(&mut found);
        let mut idioms = Idioms::new(&items, &conditions);
        let mut named = Set::new();
        let mut note_names = |facts: &Facts| {
            let names = facts.free_names().map(|it| &it.name).chain(facts.path_ends());
            named.add_all(names.filter_map(|name| conditions.get(name).copied()));
        };
        items.iter().for_each(&mut note_names);
        let token_type = dropped::token_type_name(self.source, self.resolved.types.token);
        for id in self.resolved.rules.indices() {
            let RuleAction::Code(span) = self.resolved.rules[id].action else { continue };
            let checked = match rust::check_action(self.source.slice(span), span.start, BARE_RETURN)
            {
                Ok(checked) => checked,
                Err(error) => {
                    found.add_all(idioms.explain(self.source, span, error));
                    continue;
                }
            };
            note_names(&checked.facts);
            found.add_all(idioms.find_in(&checked.facts));
            if checked.facts.uses("yyextra") && self.resolved.types.extra.is_none() {
                found.push(no_extra(span));
            }
            let is_end_rule = self.resolved.rules[id].is_end_of_input;
            found.add_all(handle::errors(
                &checked.facts,
                self.resolved.options.stream,
                is_end_rule,
            ));
            self.resolved.rejects |= checked.facts.calls("yy", "reject").next().is_some();
            found.add_all(dropped::warnings(&checked, token_type));
            let conditions = self.bind_conditions(&checked.facts, &conditions);
            self.resolved.rules[id].code = Some(ActionCode { span, checked, conditions });
        }
        let codes = self.resolved.rules.iter().filter_map(|rule| rule.code.as_ref());
        named.add_all(codes.flat_map(|code| &code.conditions).map(|it| it.id));
        let is_valid = found.iter().all(|it| it.severity() == Severity::Warning);
        self.resolved.has_valid_code = is_valid;
        self.resolved.named_in_code = is_valid.then_some(named);
        for diagnostic in found {
            self.diagnostics.push(diagnostic);
        }
    }

    /// The facts of each piece of code outside the actions that is valid.
    fn check_items(&self, errors: &mut Vec<Diagnostic>) -> Vec<Facts> {
        let check = |span: Span| rust::check_items(self.source.slice(span), span.start);
        let local = self.file.local_code().map(|span| check(span).map_err(|_| stray_code(span)));
        let checked = self.file.outer_code().map(check).chain(local);
        checked.filter_map(|facts| facts.map_err(|error| errors.push(error)).ok()).gather()
    }

    /// The conditions that an action names. Without `yy` or `yyextra` it could do nothing with one,
    /// so there the name is left to mean something else, such as a token.
    fn bind_conditions(&mut self, facts: &Facts, names: &ConditionNames) -> Vec<ConditionInScope> {
        if !facts.uses("yy") && !facts.uses("yyextra") {
            return Vec::new();
        }
        let mut found = Map::new();
        let mut add = |id: ConditionId, span: Span, is_pattern: bool| {
            let uses = &mut self.resolved.conditions[id].uses;
            if uses.last() != Some(&span) {
                uses.push(span);
            }
            let new = || ConditionInScope { id, is_shadowed: false, patterns: Vec::new() };
            found.entry(id).or_insert_with(new).patterns.add_all(is_pattern.then_some(span));
        };
        for name in facts.free_names() {
            if let Some(&id) = names.get(&name.name) {
                add(id, name.span, name.role == Role::Pattern);
            }
        }
        let mut shadowed = Set::new();
        for (index, binding) in facts.bindings().iter().enumerate() {
            let Some(&id) = names.get(&binding.name) else { continue };
            if tests_for_condition(facts, index) {
                add(id, binding.span, true);
                for it in facts.uses_of_binding(index) {
                    add(id, it.span, false);
                }
            } else {
                shadowed.insert(id);
            }
        }
        let complete = |it: ConditionInScope| ConditionInScope {
            is_shadowed: shadowed.contains(&it.id),
            ..it
        };
        found.into_values().map(complete).gather()
    }
}

/// Whether a pattern with the name of a start condition tests for it, and binds no variable.
///
/// In `match yy.state() { comment => … }` it tests, and in `if let Some(comment) = text { f(comment) }`
/// it binds. Rust tells them apart by what is in scope, which here is the very question. So it is a
/// test if it is matched against `state()`, or if no code needs it to be a variable.
fn tests_for_condition(facts: &Facts, binding: usize) -> bool {
    let BindingKind::VariableOrConstant { tested_method } = &facts.bindings()[binding].kind else {
        return false;
    };
    let is_entered = |role: &Role| matches!(role, Role::MethodArgument { method } if method == "begin" || method == "push_state");
    tested_method.as_deref() == Some("state")
        || facts.uses_of_binding(binding).all(|it| is_entered(&it.role))
}

fn no_extra(action: Span) -> Diagnostic {
    Diagnostic::error("this action uses `yyextra`, but the scanner has none")
        .at(action, "")
        .with_help("declare its type with `%extra`")
}

fn stray_code(span: Span) -> Diagnostic {
    Diagnostic::error("this code in the rules section belongs to no rule")
        .at(span, "only items such as `use`, `const` and `fn` may stand here")
        .with_help("a rule starts in the first column, and its action starts on the same line")
        .with_help("variables that the actions share go into the `%extra` type")
}
