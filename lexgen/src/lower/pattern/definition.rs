//! `{NAME}`, which stands for the pattern of a definition as a group.
//!
//! Its `^` is an anchor where it starts a rule, and its `$` where it ends one. Elsewhere they are
//! characters, as in flex.

use flm_gencore::{Cursor, Span};
use regex_syntax::hir::Hir;

use super::parser::{Parsed, Parser};
use crate::read::{eat_name, is_space};

impl<'a> Parser<'a> {
    pub fn definition(&mut self) -> Parsed<Hir> {
        let starts_rule = self.cursor.offset() == self.anchors.rule_start;
        let Some((name, body)) = self.reference()? else {
            // `resolve` has reported it. The rest of the pattern may have faults of its own.
            return Ok(Hir::fail());
        };
        let after = self.cursor;
        let outer_goes_on = self.anchors.rule_goes_on;
        let is_in_group = self.depth > self.expanding.len() + 1;
        self.anchors.rule_goes_on |= is_in_group || !after.peek().is_none_or(is_space);
        self.cursor = Cursor::new(&self.patterns.text[..body.end], body.start);
        if starts_rule {
            self.anchors.rule_start = body.start;
            self.anchors.line_start |= self.cursor.eat("^");
        }
        self.expanding.push(name);
        let hir = self.alternation()?;
        self.expanding.pop();
        self.anchors.line_end |= self.cursor.eat("$");
        self.anchors.rule_goes_on = outer_goes_on;
        // A later use of the same definition does not start the rule.
        self.anchors.rule_start = usize::MAX;
        let rest = self.cursor.rest();
        let comment = rest.trim_start_matches(is_space);
        let is_comment =
            comment.starts_with("//") || comment.starts_with("/*") && comment.ends_with("*/");
        if !(rest.is_empty() || is_comment && comment != rest) {
            return Err(self.stray());
        }
        self.cursor = after;
        Ok(hir)
    }

    /// Steps over `{NAME}`, and gives the name and the body of its definition if it has one.
    fn reference(&mut self) -> Parsed<Option<(&'a str, Span)>> {
        let start = self.cursor.offset();
        self.cursor.bump();
        let name = eat_name(&mut self.cursor);
        if name.is_empty() || !self.cursor.eat("}") {
            return Err(self
                .error_from(start, "expected `{NAME}`, or a count after a pattern")
                .with_help(
                    "to match the character, write `\"{\"`; before an action, put a blank",
                ));
        }
        if self.expanding.contains(&name) {
            return Err(self.error_from(start, format!("`{name}` is defined in terms of itself")));
        }
        Ok(self.patterns.definitions.get(name).map(|&body| (name, body)))
    }
}
