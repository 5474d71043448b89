//! The operators of a pattern, by recursive descent.

use flm_gencore::{Cursor, Diagnostic, Span, code::unclosed, collections::Gather, slips};
use regex_syntax::hir::{Hir, Repetition};

use super::{
    MAX_SIZE, Patterns,
    regex_idioms::{Place, RegexIdioms, group_advice},
};
use crate::{
    read::is_space,
    spec::{Pattern, Unit},
};

/// How deeply groups, definitions and repetitions may nest.
const MAX_DEPTH: usize = 200;
/// The largest number in `{n,m}`.
const MAX_COUNT: u32 = 10_000;

pub type Parsed<T> = Result<T, Diagnostic>;

/// What `(?isx:…)` switches.
#[derive(Clone, Copy, Default)]
pub struct Flags {
    pub ignore_case: bool,
    pub dot_matches_newline: bool,
    pub ignore_blanks: bool,
}

/// `^` and `$`, which a definition at either end of a rule may bring.
pub struct Anchors {
    pub line_start: bool,
    pub line_end: bool,
    /// The offset at which the rule starts, in its own text or in a definition's.
    pub rule_start: usize,
    /// Whether more of the rule follows the definition that is being read.
    pub rule_goes_on: bool,
}

pub struct Parser<'a> {
    pub patterns: &'a Patterns<'a>,
    pub cursor: Cursor<'a>,
    pub unit: Unit,
    pub flags: Flags,
    pub size: usize,
    /// The definitions that the cursor is inside of.
    pub expanding: Vec<&'a str>,
    pub anchors: Anchors,
    pub idioms: RegexIdioms,
    /// The first character of the rule's pattern, which errors about all of it point at.
    pub origin: Span,
    /// The groups and definitions that are open.
    pub depth: usize,
    /// The deepest nesting within the operand that is being read.
    deepest: usize,
}

impl<'a> Parser<'a> {
    pub fn new(patterns: &'a Patterns<'a>, cursor: Cursor<'a>) -> Self {
        let Patterns { unit, flags, size, .. } = *patterns;
        let origin = cursor.next_span();
        Self {
            patterns,
            cursor,
            unit,
            flags,
            size,
            expanding: Vec::new(),
            anchors: Anchors {
                line_start: false,
                line_end: false,
                rule_start: origin.start,
                rule_goes_on: false,
            },
            idioms: RegexIdioms::default(),
            origin,
            depth: 0,
            deepest: 0,
        }
    }

    pub fn pattern(&mut self) -> Parsed<Pattern> {
        self.anchors.line_start = self.cursor.eat("^");
        let head = self.alternation()?;
        let mut context = self.cursor.eat("/").then(|| self.alternation()).transpose()?;
        if self.cursor.eat("$") || self.anchors.line_end {
            let line_end = Hir::alternation(vec![Hir::literal(*b"\n"), Hir::literal(*b"\r\n")]);
            context = Some(Hir::concat(context.into_iter().chain([line_end]).gather()));
        }
        if !self.cursor.peek().is_none_or(is_space) {
            return Err(self.stray());
        }
        Ok(Pattern { line_start: self.anchors.line_start, head, context })
    }

    pub fn alternation(&mut self) -> Parsed<Hir> {
        let mut choices = vec![self.sequence()?];
        while self.cursor.eat("|") {
            choices.push(self.sequence()?);
        }
        Ok(Hir::alternation(choices))
    }

    fn sequence(&mut self) -> Parsed<Hir> {
        let mut parts = Vec::new();
        self.skip_ignored()?;
        while !self.at_sequence_end() {
            self.check_character(parts.is_empty());
            parts.push(self.repetition()?);
            while self.at_count() {
                let bounds = self.counted()?;
                parts = vec![self.repeat(Hir::concat(parts), bounds)?];
            }
        }
        if parts.is_empty() {
            return Err(Diagnostic::error("expected a pattern")
                .at(self.cursor.next_span(), "")
                .with_help("operators and blanks match themselves only in quotes"));
        }
        Ok(Hir::concat(parts))
    }

    fn at_sequence_end(&self) -> bool {
        let mut ahead = self.cursor;
        match ahead.bump() {
            None | Some('|' | ')' | '/') => true,
            Some('$') => !self.anchors.rule_goes_on && ahead.peek().is_none_or(is_space),
            Some(next) => is_space(next),
        }
    }

    /// Steps over `(?#…)`, and under the flag `x` over blanks, line ends and `/* */`.
    pub fn skip_ignored(&mut self) -> Parsed<()> {
        loop {
            let start = self.cursor.offset();
            if self.cursor.eat("(?#") {
                self.cursor.eat_while(|c| c != ')');
                if !self.cursor.eat(")") {
                    return Err(unclosed("comment", Span::new(start, start + 3), ")"));
                }
            } else if self.flags.ignore_blanks && self.cursor.looking_at("/*") {
                self.cursor.eat_block_comment()?;
            } else if !self.flags.ignore_blanks || self.cursor.eat_while(is_space).is_empty() {
                return Ok(());
            }
        }
    }

    fn repetition(&mut self) -> Parsed<Hir> {
        let outer = std::mem::replace(&mut self.deepest, self.depth);
        let mut hir = self.operand()?;
        self.skip_ignored()?;
        while let Some(bounds) = self.bounds()? {
            hir = self.repeat(hir, bounds)?;
        }
        self.deepest = self.deepest.max(outer);
        Ok(hir)
    }

    fn repeat(&mut self, hir: Hir, (min, max): (u32, Option<u32>)) -> Parsed<Hir> {
        self.deepest += 1;
        self.check_depth(self.deepest)?;
        self.skip_ignored()?;
        Ok(Hir::repetition(Repetition { min, max, greedy: true, sub: Box::new(hir) }))
    }

    fn at_count(&self) -> bool {
        matches!(self.cursor.rest().as_bytes(), [b'{', b'0'..=b'9', ..])
    }

    /// The least and the greatest count of the repetition operator here, if there is one.
    fn bounds(&mut self) -> Parsed<Option<(u32, Option<u32>)>> {
        let start = self.cursor.offset();
        let bounds = match self.cursor.rest().as_bytes() {
            [b'*', ..] => (0, None),
            [b'+', ..] => (1, None),
            [b'?', ..] => (0, Some(1)),
            _ if self.at_count() && !self.patterns.counts_bind_loosely => {
                return self.counted().map(Some);
            }
            _ => return Ok(None),
        };
        self.cursor.bump();
        self.check_repetition(start);
        Ok(Some(bounds))
    }

    fn counted(&mut self) -> Parsed<(u32, Option<u32>)> {
        let start = self.cursor.offset();
        let number = |cursor: &mut Cursor<'_>| match cursor.eat_while(|c| c.is_ascii_digit()) {
            "" => None,
            digits => Some(digits.parse().unwrap_or(u32::MAX)),
        };
        self.cursor.bump();
        let min = number(&mut self.cursor).unwrap_or(0);
        let max = if self.cursor.eat(",") { number(&mut self.cursor) } else { Some(min) };
        let message = if !self.cursor.eat("}") {
            "a count is written `{2}`, `{2,}` or `{2,5}`".to_owned()
        } else if max.unwrap_or(min).max(min) > MAX_COUNT {
            format!("a count may be at most {MAX_COUNT}")
        } else if max.is_some_and(|max| max < min) {
            "the least count is above the greatest".to_owned()
        } else {
            self.check_repetition(start);
            return Ok((min, max));
        };
        Err(self.error_from(start, message))
    }

    fn operand(&mut self) -> Parsed<Hir> {
        self.grow(1)?;
        match self.cursor.peek() {
            Some('(') => self.nested(Self::group),
            Some('{') => self.nested(Self::definition),
            Some('"') => self.quoted(),
            Some('[') => self.class_expression(),
            Some('.') => self.dot(),
            Some('*' | '+' | '?') => Err(self.misplaced("this operator has nothing to repeat")),
            _ => self.false_blank().map_or_else(|| self.single(Place::Bare), Err),
        }
    }

    /// Outside quotes, a no-break space would silently join the pattern and what follows it.
    fn false_blank(&self) -> Option<Diagnostic> {
        let is_false = |&c: &char| slips::is_false_blank(c) && !self.patterns.flex_escapes;
        let code = u32::from(self.cursor.peek().filter(is_false)?);
        let error = slips::look_alike(self.cursor.text(), self.cursor.offset())?;
        Some(error.with_help(format!("to match it, write `\\u{{{code:X}}}`")))
    }

    fn nested(&mut self, read: fn(&mut Self) -> Parsed<Hir>) -> Parsed<Hir> {
        self.depth += 1;
        self.check_depth(self.depth)?;
        let hir = read(self)?;
        self.depth -= 1;
        Ok(hir)
    }

    fn group(&mut self) -> Parsed<Hir> {
        let opener = self.cursor.next_span();
        let outer = self.flags;
        self.cursor.bump();
        if self.cursor.eat("?") {
            self.switch_flags()?;
        } else {
            self.idioms.groups += 1;
        }
        let hir = self.alternation()?;
        self.flags = outer;
        match self.cursor.peek() {
            _ if self.cursor.eat(")") => Ok(hir),
            Some('/' | '$') => Err(self.stray()),
            _ => Err(unclosed("group", opener, ")")
                .with_note("a blank outside quotes and classes ends a pattern")),
        }
    }

    fn switch_flags(&mut self) -> Parsed<()> {
        let mut on = true;
        loop {
            let start = self.cursor.offset();
            match self.cursor.bump().map(|c| c.to_ascii_lowercase()) {
                Some('i') => self.flags.ignore_case = on,
                Some('s') => self.flags.dot_matches_newline = on,
                Some('x') => self.flags.ignore_blanks = on,
                Some('-') if on => on = false,
                Some(':') => return Ok(()),
                other => {
                    let error =
                        self.error_from(start, "expected the flags `i`, `s` or `x`, then `:`");
                    return Err(match group_advice(other, self.cursor.peek()) {
                        Some(advice) => error.with_help(advice),
                        None => error,
                    });
                }
            }
        }
    }

    fn check_depth(&self, depth: usize) -> Parsed<()> {
        if depth <= MAX_DEPTH {
            return Ok(());
        }
        Err(Diagnostic::error(format!("this pattern is nested more than {MAX_DEPTH} deep"))
            .at(self.origin, ""))
    }

    pub fn grow(&mut self, size: usize) -> Parsed<()> {
        self.size += size;
        if self.size <= MAX_SIZE {
            return Ok(());
        }
        let message = format!("the patterns expand to more than {MAX_SIZE} characters and ranges");
        Err(Diagnostic::error(message).at(self.origin, "the limit is reached in this one"))
    }

    /// An error about the text from `start` up to the cursor.
    pub fn error_from(&self, start: usize, message: impl Into<String>) -> Diagnostic {
        Diagnostic::error(message).at(self.cursor.span_from(start), "")
    }

    /// An error about the operator here, which may have been meant as a character.
    pub fn misplaced(&self, message: &str) -> Diagnostic {
        let span = self.cursor.next_span();
        let operator = &self.cursor.text()[span.range()];
        Diagnostic::error(message)
            .at(span, "")
            .with_help(format!("to match the character, write `\"{operator}\"`"))
    }

    /// The error for what ends an alternation where none may end.
    pub fn stray(&self) -> Diagnostic {
        self.misplaced(match self.cursor.peek() {
            Some('/') => "`/` can stand only once in a rule, outside groups and definitions",
            Some('$') => "`$` can stand only at the end of a rule",
            Some(')') => "this `)` closes no group",
            _ => "a blank ends the pattern here",
        })
    }
}
