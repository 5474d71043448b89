//! `{NAME}`, which stands for the pattern of a definition as a group.

use flm_gencore::{Cursor, Span, suggest};
use regex_syntax::hir::Hir;

use super::{
    eat_name,
    parser::{Parsed, Parser, is_space},
};

impl<'a> Parser<'a> {
    pub fn definition(&mut self) -> Parsed<Hir> {
        let (name, body) = self.reference()?;
        let after = self.cursor;
        self.cursor = Cursor::new(&self.patterns.text[..body.end], body.start);
        if self.cursor.looking_at("^") {
            return Err(self.misplaced("`^` can stand only at the start of a rule's own pattern"));
        }
        self.expanding.push(name);
        let hir = self.alternation()?;
        self.expanding.pop();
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

    fn reference(&mut self) -> Parsed<(&'a str, Span)> {
        let start = self.cursor.offset();
        self.cursor.bump();
        let name = eat_name(&mut self.cursor);
        if name.is_empty() || !self.cursor.eat("}") {
            return Err(self
                .error_from(start, "expected `{NAME}`, or a count after a pattern")
                .help("to match the character, write `\"{\"`; before an action, put a blank"));
        }
        if self.expanding.contains(&name) {
            return Err(self.error_from(start, format!("`{name}` is defined in terms of itself")));
        }
        let definitions = &self.patterns.definitions;
        definitions
            .get(name)
            .map(|&body| (name, body))
            .ok_or_else(|| {
                let error = self.error_from(start, format!("`{name}` is not defined"));
                match suggest::closest(name, definitions.keys().copied()) {
                    Some(known) => error.help(format!("did you mean `{{{known}}}`?")),
                    None => error,
                }
            })
    }
}
