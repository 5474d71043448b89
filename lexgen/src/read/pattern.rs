//! Finds the end of a pattern, and the definitions that it refers to.
//!
//! That needs only its quotes, classes, escapes and groups. What the pattern matches depends on
//! options and definitions, and is worked out in `lower`, which also explains what is wrong with it.

use flm_gencore::{Cursor, Span, escape};

use crate::syntax::WrittenPattern;

pub fn is_space(c: char) -> bool {
    matches!(c, ' ' | '\t' | '\n')
}

/// Steps over a name as flex has them. It is empty if none is here.
pub fn eat_name<'a>(cursor: &mut Cursor<'a>) -> &'a str {
    if !cursor.peek().is_some_and(|c| c.is_alphabetic() || c == '_') {
        return "";
    }
    cursor.eat_while(|c| c.is_alphanumeric() || c == '_' || c == '-')
}

/// The pattern of a rule, which ends at a blank. If it is unbalanced, it ends on its first line.
pub fn of_rule(cursor: Cursor<'_>) -> WrittenPattern {
    let mut skimmer = Skimmer::new(cursor);
    while let Some(next) = skimmer.cursor.peek() {
        if !skimmer.ignores_blanks() && is_space(next) || skimmer.cursor.looking_at("\n%%") {
            break;
        }
        skimmer.step();
    }
    let mut pattern = skimmer.finish();
    if pattern.is_unbalanced {
        let line_end = cursor.offset() + { cursor }.eat_line().len();
        pattern.span.end = pattern.span.end.min(line_end);
        pattern.references.retain(|name| name.end <= line_end);
        pattern.escape_arguments.retain(|name| name.end <= line_end);
    }
    pattern
}

/// The pattern in the `body` of a definition. It may have blanks, since it may be used under
/// `(?x:…)`. The comments in and after it are added to `comments`.
pub fn of_definition(text: &str, body: Span, comments: &mut Vec<Span>) -> WrittenPattern {
    let mut skimmer = Skimmer::new(Cursor::new(&text[..body.end], body.start));
    while !skimmer.cursor.at_end() {
        let follows_blank = !skimmer.cursor.eat_while(is_space).is_empty();
        let start = skimmer.cursor.offset();
        if follows_blank && skimmer.cursor.looking_at("//") {
            skimmer.cursor.eat_line();
        } else if follows_blank && skimmer.cursor.looking_at("/*") {
            skimmer.pattern.is_unbalanced |= skimmer.cursor.eat_block_comment().is_err();
        } else {
            skimmer.step();
            continue;
        }
        comments.push(skimmer.cursor.span_from(start));
    }
    skimmer.finish()
}

struct Skimmer<'a> {
    cursor: Cursor<'a>,
    pattern: WrittenPattern,
    /// For each open group, whether the flag `x` holds in it.
    groups: Vec<bool>,
}

impl<'a> Skimmer<'a> {
    fn new(cursor: Cursor<'a>) -> Self {
        let span = cursor.span_from(cursor.offset());
        Self { cursor, pattern: WrittenPattern { span, ..Default::default() }, groups: Vec::new() }
    }

    fn finish(mut self) -> WrittenPattern {
        self.pattern.is_unbalanced |= !self.groups.is_empty();
        self.pattern
    }

    fn ignores_blanks(&self) -> bool {
        self.groups.last() == Some(&true)
    }

    fn at_line_end(&self) -> bool {
        self.cursor.peek().is_none_or(|c| c == '\n')
    }

    /// Steps over one character, or over all that it opens if that does not nest.
    fn step(&mut self) {
        let is_closed = match self.cursor.peek() {
            Some('/') if self.ignores_blanks() && self.cursor.looking_at("/*") => {
                self.cursor.eat_block_comment().is_ok()
            }
            Some('(') => self.group(),
            Some(')') => self.cursor.eat(")") && self.groups.pop().is_some(),
            Some('"') => self.quoted(),
            Some('[') => self.class(),
            Some('{') => self.braces(),
            _ => {
                self.element(true);
                true
            }
        };
        self.pattern.is_unbalanced |= !is_closed;
        self.pattern.span.end = self.cursor.offset();
    }

    fn group(&mut self) -> bool {
        if self.cursor.eat("(?#") {
            self.cursor.eat_while(|c| c != ')');
            return self.cursor.eat(")");
        }
        self.cursor.bump();
        let mut ignores_blanks = self.ignores_blanks();
        if self.cursor.eat("?") {
            let flags = self.cursor.eat_while(|c| c.is_ascii_alphabetic() || c == '-');
            let (on, off) = flags.split_once('-').unwrap_or((flags, ""));
            ignores_blanks =
                (ignores_blanks || on.contains(['x', 'X'])) && !off.contains(['x', 'X']);
        }
        self.groups.push(ignores_blanks);
        true
    }

    fn quoted(&mut self) -> bool {
        self.cursor.bump();
        while !self.at_line_end() && !self.cursor.looking_at("\"") {
            self.element(false);
        }
        self.cursor.eat("\"")
    }

    fn class(&mut self) -> bool {
        self.cursor.bump();
        self.cursor.eat("^");
        // A `]` that comes first is a member.
        while !self.at_line_end() {
            if !self.eat_posix_class() {
                self.element(false);
                if !self.cursor.looking_at("-]") && self.cursor.eat("-") && !self.at_line_end() {
                    self.element(false);
                }
            }
            if self.cursor.eat("]") {
                return true;
            }
        }
        false
    }

    fn eat_posix_class(&mut self) -> bool {
        let mut ahead = self.cursor;
        if !ahead.eat("[:") {
            return false;
        }
        ahead.eat("^");
        let found = !ahead.eat_while(|c| c.is_ascii_alphabetic()).is_empty() && ahead.eat(":]");
        if found {
            self.cursor = ahead;
        }
        found
    }

    /// A reference, a count, `{-}` or `{+}`.
    fn braces(&mut self) -> bool {
        self.cursor.bump();
        let start = self.cursor.offset();
        if eat_name(&mut self.cursor).is_empty() {
            self.cursor.eat_while(|c| c.is_ascii_digit() || matches!(c, ',' | '-' | '+'));
        } else if self.cursor.looking_at("}") {
            self.pattern.references.push(self.cursor.span_from(start));
        }
        self.cursor.eat("}")
    }

    /// A character or an escape. `is_bare` tells that it is outside quotes and classes.
    fn element(&mut self, is_bare: bool) {
        if self.cursor.bump() != Some('\\') || self.at_line_end() {
            return;
        }
        let byte = match escape::number(&mut self.cursor, 8, 3) {
            None if self.cursor.eat("x") => escape::number(&mut self.cursor, 16, 2),
            None => return self.letter_escape(is_bare),
            octal => octal,
        };
        self.pattern.has_high_byte |= matches!(byte, Some(0x80..=0xFF));
    }

    fn letter_escape(&mut self, is_bare: bool) {
        let takes_argument = matches!(self.cursor.bump(), Some('p' | 'P' | 'u'));
        let mut ahead = self.cursor;
        if is_bare && takes_argument && ahead.eat("{") {
            let start = ahead.offset();
            ahead.eat_while(|c| c != '}' && c != '\n');
            if ahead.looking_at("}") {
                let argument = ahead.span_from(start);
                if eat_name(&mut Cursor::new(ahead.text(), start)).len() == argument.len() {
                    self.pattern.escape_arguments.push(argument);
                }
                self.cursor.seek(argument.end + 1);
            }
        }
    }
}
