//! The second section: rules, and the start conditions and scopes that they stand in.

use flm_gencore::{
    Diagnostic, Span,
    code::{self, Language, Piece, Pieces},
};

use super::{
    is_space, pattern,
    reader::{Reader, is_blank},
};
use crate::syntax::{ConditionList, Entry, RuleAction, WrittenPattern, WrittenRule};

const END_OF_INPUT: &str = "<<EOF>>";
const LITERALS: &str = "<<LITERALS>>";
/// After this many diagnostics, an unclosed action ends the reading.
const MAX_RECOVERIES: usize = 20;

impl Reader<'_> {
    /// Reads up to and including the second `%%`, or to the end.
    pub fn rules(&mut self) -> Result<(), Diagnostic> {
        // The `<` of each open scope.
        let mut scopes = Vec::new();
        while !self.cursor.at_end() && !self.eat_separator() {
            if !self.eat_line_end()? {
                self.rules_line(&mut scopes)?;
            }
        }
        if let Some(opener) = scopes.pop() {
            self.diagnostics.push(code::unclosed("scope", opener, "}"));
        }
        if let Some(last) = self.file.rules().last()
            && last.action == RuleAction::Next
            && !self.diagnostics.has_errors()
        {
            let error = Diagnostic::error("the last rule has the action `|`");
            let label = "no rule follows whose action it could share";
            self.diagnostics.push(error.at(last.pattern.span, label));
        }
        Ok(())
    }

    fn rules_line(&mut self, scopes: &mut Vec<Span>) -> Result<(), Diagnostic> {
        let is_indented = !self.cursor.eat_while(is_blank).is_empty();
        let start = self.cursor.offset();
        if self.cursor.looking_at("%{") {
            let code = self.percent_block()?;
            self.add_local_code(code);
            return self.end_marker_line("`%}`");
        }
        if (!is_indented || !scopes.is_empty()) && self.include_among_rules()? {
            return Ok(());
        }
        if is_indented && scopes.is_empty() {
            let code = match self.language {
                Language::Rust => Some(self.line_of_code()?),
                // To flex each such line before the first rule is code, and each later one a rule.
                Language::C if self.has_read_rule => None,
                Language::C => Some(self.rest_of_line()),
            };
            if let Some(code) = code {
                self.add_local_code(code);
                return Ok(());
            }
        }
        self.skip_trivia()?;
        if !scopes.is_empty() && self.cursor.looking_at("}") {
            scopes.pop();
            self.file.entries.push(Entry::ScopeEnd(self.cursor.next_span()));
            self.cursor.bump();
            return self.expect_line_end("the end of the scope");
        }
        if self.at_marker(END_OF_INPUT) || self.at_marker(LITERALS) || !self.cursor.looking_at("<")
        {
            return self.rule(None, scopes);
        }
        let conditions = match self.condition_list() {
            Ok(conditions) => conditions,
            Err(error) => {
                self.diagnostics.push(error);
                self.skip_rule(scopes);
                return Ok(());
            }
        };
        let Some(brace) = self.eat_scope_opener() else {
            return self.rule(Some(conditions), scopes);
        };
        scopes.push(Span::new(start, start + 1));
        self.file.entries.push(Entry::ScopeStart(conditions, brace));
        Ok(())
    }

    fn add_local_code(&mut self, span: Span) {
        if code::pieces_of(self.source.slice(span)).any(|(piece, _)| piece != Piece::Comment) {
            self.file.entries.push(Entry::Code(span));
        } else if !self.source.slice(span).trim().is_empty() {
            self.file.comments.push(span);
        }
    }

    fn at_marker(&self, marker: &str) -> bool {
        self.cursor.rest().get(..marker.len()).is_some_and(|text| text.eq_ignore_ascii_case(marker))
    }

    /// Steps over a `{`, on this line or a later one, that is not the start of `{NAME}`.
    fn eat_scope_opener(&mut self) -> Option<Span> {
        let mut ahead = self.cursor;
        ahead.eat_while(is_space);
        let brace = ahead.next_span();
        if !(ahead.eat("{") && ahead.peek().is_none_or(|c| is_space(c) || "/}".contains(c))) {
            return None;
        }
        self.cursor = ahead;
        Some(brace)
    }

    fn condition_list(&mut self) -> Result<ConditionList, Diagnostic> {
        let start = self.cursor.offset();
        let mut names = Vec::new();
        let mut has_star = false;
        self.cursor.bump();
        loop {
            if self.cursor.eat("*") {
                has_star = true;
            } else {
                names.push(self.condition_name()?);
            }
            if !self.cursor.eat(",") {
                break;
            }
            self.cursor.eat_while(is_space);
        }
        if self.cursor.eat(">") {
            return Ok(ConditionList { span: self.cursor.span_from(start), names, has_star });
        }
        Err(Diagnostic::error("expected `,` or `>` after a start condition")
            .at(self.cursor.next_span(), ""))
    }

    fn condition_name(&mut self) -> Result<Span, Diagnostic> {
        match self.name() {
            ("", _) => Err(Diagnostic::error("expected the name of a start condition")
                .at(self.cursor.next_span(), "")
                .with_help("to match `<` at the start of a pattern, write `\"<\"`")),
            (_, span) => Ok(span),
        }
    }

    fn rule(
        &mut self,
        conditions: Option<ConditionList>,
        scopes: &[Span],
    ) -> Result<(), Diagnostic> {
        let start = self.cursor.offset();
        let marker = [END_OF_INPUT, LITERALS].into_iter().find(|marker| self.at_marker(marker));
        let pattern = if let Some(marker) = marker {
            let span = Span::new(start, start + marker.len());
            WrittenPattern { span, ..WrittenPattern::default() }
        } else {
            pattern::of_rule(self.cursor)
        };
        let end = pattern.span.end;
        self.cursor.seek(end);
        let no_action = (RuleAction::Skip, Span::new(end, end));
        let action = if pattern.is_unbalanced {
            self.cursor.seek(start);
            self.skip_rule(scopes);
            Ok(no_action)
        } else {
            self.action()
        };
        let (rule_action, action_span) = *action.as_ref().unwrap_or(&no_action);
        let rule = WrittenRule {
            conditions,
            is_end_of_input: marker == Some(END_OF_INPUT),
            is_literals: marker == Some(LITERALS),
            pattern,
            action: rule_action,
            action_span,
        };
        self.file.entries.push(Entry::Rule(rule));
        self.has_read_rule = true;
        match action {
            Err(error) if self.has_only_bracket_fault(end) => {
                self.diagnostics.push(error);
                self.cursor.seek(end);
                self.skip_rule(scopes);
                Ok(())
            }
            other => other.map(drop),
        }
    }

    /// Whether the fault in the action after `pattern_end` is one of brackets. An unclosed comment
    /// or string may instead be meant to span the lines that follow.
    fn has_only_bracket_fault(&self, pattern_end: usize) -> bool {
        let line = self.source.text()[pattern_end..].lines().next().unwrap_or_default();
        // Each such fault may have read to the end of the file, so few are allowed.
        self.language == Language::Rust
            && self.diagnostics.iter().len() < MAX_RECOVERIES
            && !line.trim_start().starts_with("%{")
            && Pieces::new(line, 0, self.language).all(|piece| piece.is_ok())
    }

    /// Steps over the rest of a faulty rule. Its action is taken to span the lines that are indented
    /// further than this one, and the line that closes their block.
    fn skip_rule(&mut self, scopes: &[Span]) {
        let indent = |line: &str| line.len() - line.trim_start_matches(is_blank).len();
        let line_start =
            self.source.text()[..self.cursor.offset()].rfind('\n').map_or(0, |at| at + 1);
        let own_indent = indent(&self.source.text()[line_start..]);
        let mut is_in_block = self.cursor.eat_line().trim_end().ends_with('{');
        while !self.cursor.at_end() {
            let mut ahead = self.cursor;
            let line = ahead.eat_line();
            let is_inside = indent(line) > own_indent || line.trim().is_empty();
            let may_close = is_in_block || scopes.is_empty();
            let closes = may_close && line.trim_start().starts_with('}');
            if !is_inside && !closes {
                return;
            }
            is_in_block &= !closes;
            self.cursor = ahead;
        }
    }
}
