//! The second section: rules, and the start conditions and scopes that they stand in.

use flm_gencore::{
    Diagnostic, Span,
    code::{self, Language},
    slips, suggest,
};

use super::{
    Action, ConditionId, Rule, Trigger,
    reader::{Reader, is_blank},
};
use crate::pattern::{Patterns, is_space};

const END_OF_INPUT: &str = "<<EOF>>";

/// An open `<A,B>{`.
struct Scope {
    opener: Span,
    /// Its conditions and those of the scopes around it.
    conditions: Vec<ConditionId>,
}

impl Reader<'_> {
    /// Reads up to and including the second `%%`, or to the end.
    pub fn rules(&mut self) -> Result<(), Diagnostic> {
        let mut patterns = Patterns::new(self.source, &self.spec);
        let mut scopes = Vec::new();
        while !self.cursor.at_end() && !self.cursor.eat("%%") {
            if !self.eat_line_end()? {
                self.rules_line(&mut patterns, &mut scopes)?;
            }
        }
        if let Some(Scope { opener, .. }) = scopes.pop() {
            return Err(code::unclosed("scope", opener, "}"));
        }
        match self.spec.rules.last() {
            Some(last) if last.action == Action::Next && !self.diagnostics.has_errors() => {
                Err(Diagnostic::error("the last rule has the action `|`")
                    .at(last.span, "no rule follows whose action it could share"))
            }
            _ => Ok(()),
        }
    }

    fn rules_line(
        &mut self,
        patterns: &mut Patterns<'_>,
        scopes: &mut Vec<Scope>,
    ) -> Result<(), Diagnostic> {
        let is_indented = !self.cursor.eat_while(is_blank).is_empty();
        let start = self.cursor.offset();
        if self.cursor.looking_at("%{") {
            let code = self.percent_block()?;
            self.add_local_code(code);
            return self.end_marker_line("`%}`");
        }
        if is_indented && scopes.is_empty() {
            let code = match self.language {
                Language::Rust => Some(self.line_of_code()?),
                // To flex each such line before the first rule is code, and each later one a rule.
                Language::C => self.spec.rules.is_empty().then(|| self.rest_of_line()),
            };
            if let Some(code) = code {
                self.add_local_code(code);
                return Ok(());
            }
        }
        self.skip_trivia()?;
        if !scopes.is_empty() && self.cursor.eat("}") {
            scopes.pop();
            return self.expect_line_end("the end of the scope");
        }
        let mut conditions = scopes.last().map_or_else(Vec::new, |scope| scope.conditions.clone());
        if !self.at_end_of_input_marker() && self.cursor.eat("<") {
            if let Err(error) = self.condition_list(&mut conditions) {
                return self.skip_rule(error);
            }
            if self.eat_scope_opener() {
                scopes.push(Scope { opener: Span::new(start, start + 1), conditions });
                return Ok(());
            }
        }
        self.rule(patterns, conditions)
    }

    fn add_local_code(&mut self, span: Span) {
        if code::pieces_of(self.source.slice(span)).any(|(piece, _)| piece != code::Piece::Comment)
        {
            self.spec.local_code.push(span);
        }
    }

    fn at_end_of_input_marker(&self) -> bool {
        let ahead = self.cursor.rest().get(..END_OF_INPUT.len());
        ahead.is_some_and(|text| text.eq_ignore_ascii_case(END_OF_INPUT))
    }

    /// Steps over a `{`, on this line or a later one, that is not the start of `{NAME}`.
    fn eat_scope_opener(&mut self) -> bool {
        let mut ahead = self.cursor;
        ahead.eat_while(is_space);
        let found = ahead.eat("{") && ahead.peek().is_none_or(|c| is_space(c) || "/}".contains(c));
        if found {
            self.cursor = ahead;
        }
        found
    }

    /// Adds the conditions between `<` and `>`.
    fn condition_list(&mut self, conditions: &mut Vec<ConditionId>) -> Result<(), Diagnostic> {
        loop {
            if self.cursor.eat("*") {
                conditions.extend(self.spec.conditions.indices());
            } else {
                conditions.push(self.condition()?);
            }
            if !self.cursor.eat(",") {
                break;
            }
            self.cursor.eat_while(is_space);
        }
        conditions.sort_unstable();
        conditions.dedup();
        if self.cursor.eat(">") {
            return Ok(());
        }
        Err(Diagnostic::error("expected `,` or `>` after a start condition")
            .at(self.cursor.next_span(), ""))
    }

    fn condition(&mut self) -> Result<ConditionId, Diagnostic> {
        let (name, span) = self.name();
        if name.is_empty() {
            return Err(Diagnostic::error("expected the name of a start condition")
                .at(self.cursor.next_span(), "")
                .with_help("to match `<` at the start of a pattern, write `\"<\"`"));
        }
        let names = || self.spec.conditions.iter().map(|condition| condition.name.as_str());
        names().position(|known| known == name).map(ConditionId::new).ok_or_else(|| {
            let help = match suggest::closest(name, names()) {
                Some(known) => format!("did you mean `{known}`?"),
                None => format!("declare it with `%s {name}` or `%x {name}`"),
            };
            Diagnostic::error(format!("unknown start condition `{name}`"))
                .at(span, "")
                .with_help(help)
        })
    }

    fn rule(
        &mut self,
        patterns: &mut Patterns<'_>,
        mut conditions: Vec<ConditionId>,
    ) -> Result<(), Diagnostic> {
        let start = self.cursor.offset();
        let trigger = if self.at_end_of_input_marker() {
            self.cursor.seek(start + END_OF_INPUT.len());
            Trigger::EndOfInput
        } else {
            match patterns.read(&mut self.cursor) {
                Ok(pattern) => Trigger::Pattern(pattern),
                Err(error) if patterns.are_too_large() => return Err(error),
                Err(error) if self.source.text()[start..].starts_with(slips::is_false_quote) => {
                    return self.skip_rule(self.blame_look_alike(start, error));
                }
                Err(error) => return self.skip_rule(error),
            }
        };
        let span = self.cursor.span_from(start);
        let names_conditions = !conditions.is_empty();
        if !names_conditions {
            let declared = &self.spec.conditions;
            conditions.extend(declared.indices().filter(|&id| !declared[id].exclusive));
        }
        let action = self.action()?;
        self.spec.rules.push(Rule { span, names_conditions, conditions, trigger, action });
        Ok(())
    }

    /// Reports a rule whose pattern has no known end, and goes on at the next line.
    fn skip_rule(&mut self, error: Diagnostic) -> Result<(), Diagnostic> {
        if self.cursor.eat_line().trim_end().ends_with('{') {
            // A block or a scope follows, whose lines would be misread.
            return Err(error);
        }
        self.diagnostics.push(error);
        Ok(())
    }
}
