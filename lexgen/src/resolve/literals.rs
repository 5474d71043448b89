//! Reads the grammar that `%grammar` names, and makes rules of `<<LITERALS>>`.

use flm_gencore::{
    Diagnostic, Span,
    code::Language,
    collections::{Gather, Set},
    rust::{self, Edit},
    yacc,
    yields::{Yield, yields_of},
};

use super::{ActionCode, ResolvedRule, Resolver, twice};
use crate::{
    grammar::GrammarTokens,
    spec::RuleId,
    syntax::{DeclarationKind, RuleAction},
};

impl Resolver<'_> {
    pub fn grammar(&mut self) {
        let mut first = None;
        for declaration in &self.file.declarations {
            let DeclarationKind::Grammar { ref name, span } = declaration.kind else { continue };
            if let Some(first) = first.replace(span) {
                self.diagnostics.push(twice("`%grammar` is given", span, first));
                continue;
            }
            let path = self.source.path_beside(span.start, name);
            self.diagnostics.consult(&path);
            match self.source.read_named(&path) {
                Ok(grammar) => {
                    let grammar = yacc::with_includes(&grammar);
                    for path in grammar.included_paths() {
                        self.diagnostics.consult(path);
                    }
                    self.resolved.grammar = Some(GrammarTokens::read(grammar, span));
                }
                Err(cause) => {
                    let message = format!("cannot read {}: {cause}", path.display());
                    self.diagnostics.push(Diagnostic::error(message).at(span, ""));
                }
            }
        }
        for rule in self.file.rules().filter(|rule| rule.is_literals && first.is_none()) {
            self.diagnostics.push(
                Diagnostic::error("`<<LITERALS>>` needs a grammar to take them from")
                    .at(rule.pattern.span, "")
                    .with_help(
                        "declare `%grammar \"calc.y\"`, with the path relative to this file",
                    ),
            );
        }
    }

    /// Puts a rule for each of the grammar's literals in the place of each `<<LITERALS>>`.
    pub fn expand_literals(&mut self) {
        if self.resolved.grammar.is_some() && self.file.language == Language::Rust {
            self.find_yields();
        }
        if !self.file.rules().any(|rule| rule.is_literals) {
            return;
        }
        let texts = self.literal_texts();
        let rules = std::mem::take(&mut self.resolved.rules);
        for (rule, written) in rules.into_iter().zip(self.file.rules()) {
            if written.is_literals {
                self.add_literals(rule, &texts, written.action_span.is_empty());
            } else {
                self.resolved.rules.push(rule);
            }
        }
    }

    fn find_yields(&mut self) {
        let mut of_next = Vec::new();
        for id in (0..self.resolved.rules.len()).rev().map(RuleId::new) {
            let rule = &mut self.resolved.rules[id];
            rule.yields = match &rule.code {
                Some(code) if code.checked.facts.escapes("yy") => vec![Yield::Unknown],
                Some(code) => yields_of(self.source.slice(code.span), code.span.start),
                None if rule.action == RuleAction::Next => of_next,
                None => Vec::new(),
            };
            of_next = rule.yields.clone();
        }
    }

    /// The texts of the tokens that no action names.
    fn literal_texts(&self) -> Vec<String> {
        let actions = self.resolved.rules.iter().filter_map(|rule| rule.code.as_ref());
        let named: Set<&String> = actions
            .map(|code| &code.checked.facts)
            .flat_map(|facts| facts.free_names().map(|it| &it.name).chain(facts.path_ends()))
            .gather();
        let mut seen = Set::new();
        let tokens = self.resolved.grammar.iter().flat_map(|grammar| &grammar.tokens);
        tokens
            .filter(|token| {
                !token.is_marker && token.variant.as_ref().is_none_or(|it| !named.contains(it))
            })
            .filter_map(|token| token.text.clone())
            .filter(|text| !text.is_empty() && seen.insert(text.clone()))
            .gather()
    }

    /// The rules share one action, which is the fastest. Where case is ignored, the lexeme may not
    /// be spelled as the grammar has it, so a rule with letters names its text itself.
    fn add_literals(
        &mut self,
        mut marker: ResolvedRule,
        texts: &[String],
        has_default_action: bool,
    ) {
        let ignores_case = self.resolved.options.case_insensitive;
        let (own, shared): (Vec<&String>, Vec<&String>) = texts.iter().partition(|text| {
            has_default_action && ignores_case && text.contains(char::is_alphabetic)
        });
        if has_default_action {
            marker.action = RuleAction::Code(marker.span);
            marker.code = self.look_up(marker.span, "yytext");
            marker.yields = vec![Yield::Lexeme];
        }
        let rule_for = |marker: &ResolvedRule, text: &String, action, code| ResolvedRule {
            span: marker.span,
            is_end_of_input: false,
            names_conditions: marker.names_conditions,
            conditions: marker.conditions.clone(),
            literal: Some(text.clone()),
            yields: marker.yields.clone(),
            action,
            code,
        };
        for text in own {
            let code = self.look_up(marker.span, &format!("{text:?}"));
            self.resolved.rules.push(rule_for(&marker, text, marker.action, code));
        }
        // Without any text there is still a rule, since the one before may share its action.
        let nothing = &String::new();
        let (last, others) = shared.split_last().unwrap_or((&nothing, &[]));
        for text in others {
            self.resolved.rules.push(rule_for(&marker, text, RuleAction::Next, None));
        }
        let code = marker.code.take();
        self.resolved.rules.push(rule_for(&marker, last, marker.action, code));
    }

    /// An action in the place of `marker` that passes `argument` to `Token::literal`.
    fn look_up(&self, marker: Span, argument: &str) -> Option<ActionCode> {
        let function = self.resolved.grammar.as_ref()?.look_up_function();
        let text = format!("yy_token_type::{function}({argument})");
        let mut checked = rust::check_action(&text, marker.start, None).ok()?;
        checked.edits.push(Edit { span: marker, text });
        Some(ActionCode { span: marker, checked, conditions: Vec::new() })
    }
}
