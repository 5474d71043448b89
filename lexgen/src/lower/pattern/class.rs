//! Character classes. Where bytes are scanned, the characters up to U+00FF stand for them.

use flm_gencore::{Diagnostic, code::unclosed, collections::Gather};
use regex_syntax::hir::{Class, ClassBytes, ClassBytesRange, ClassUnicode, ClassUnicodeRange, Hir};

use super::{
    escape::Element,
    parser::{Parsed, Parser},
    regex_idioms::Place,
};
use crate::spec::Unit;

pub fn class_of(ranges: &[(char, char)]) -> ClassUnicode {
    ClassUnicode::new(ranges.iter().map(|&(low, high)| ClassUnicodeRange::new(low, high)))
}

/// The class `[:name:]`, as in the C locale.
pub fn named_class(name: &str) -> Option<ClassUnicode> {
    Some(class_of(match name {
        "alnum" => &[('0', '9'), ('A', 'Z'), ('a', 'z')],
        "alpha" => &[('A', 'Z'), ('a', 'z')],
        "blank" => &[('\t', '\t'), (' ', ' ')],
        "cntrl" => &[('\0', '\x1F'), ('\x7F', '\x7F')],
        "digit" => &[('0', '9')],
        "graph" => &[('!', '~')],
        "lower" => &[('a', 'z')],
        "print" => &[(' ', '~')],
        "punct" => &[('!', '/'), (':', '@'), ('[', '`'), ('{', '~')],
        "space" => &[('\t', '\r'), (' ', ' ')],
        "upper" => &[('A', 'Z')],
        "word" => &[('0', '9'), ('A', 'Z'), ('_', '_'), ('a', 'z')],
        "xdigit" => &[('0', '9'), ('A', 'F'), ('a', 'f')],
        _ => return None,
    }))
}

impl Parser<'_> {
    pub fn dot(&mut self) -> Parsed<Hir> {
        self.cursor.bump();
        let excluded = class_of(if self.flags.dot_matches_newline { &[] } else { &[('\n', '\n')] });
        self.class_hir(&self.negate_if(true, excluded))
    }

    /// Classes joined by `{-}` and `{+}`, from left to right.
    pub fn class_expression(&mut self) -> Parsed<Hir> {
        let mut class = self.class()?;
        loop {
            self.skip_ignored()?;
            if self.cursor.eat("{-}") {
                class.difference(&self.class()?);
            } else if self.cursor.eat("{+}") {
                class.union(&self.class()?);
            } else {
                return self.class_hir(&class);
            }
        }
    }

    fn class(&mut self) -> Parsed<ClassUnicode> {
        self.skip_ignored()?;
        let opener = self.cursor.next_span();
        if !self.cursor.eat("[") {
            return Err(Diagnostic::error("expected a class in brackets").at(opener, ""));
        }
        let negated = self.cursor.eat("^");
        let mut ranges = Vec::new();
        // A `]` that comes first is a member.
        loop {
            if self.cursor.peek().is_none_or(|c| c == '\n') {
                return Err(unclosed("class", opener, "]"));
            }
            let member = self.member()?;
            self.grow(member.ranges().len())?;
            ranges.extend_from_slice(member.ranges());
            if self.cursor.eat("]") {
                return Ok(self.negate_if(negated, self.fold(ClassUnicode::new(ranges))));
            }
            self.check_set_operator(member.literal().is_none());
        }
    }

    fn member(&mut self) -> Parsed<ClassUnicode> {
        if let Some(class) = self.posix_class()? {
            return Ok(class);
        }
        self.note_inner_bracket();
        let start = self.cursor.offset();
        let low = match self.element(Place::Class)? {
            Element::Class(class) => return Ok(class),
            Element::Char(c) if self.is_several_members(c) => {
                let bytes = c.to_string().into_bytes().into_iter().map(char::from);
                return Ok(class_of(&bytes.map(|it| (it, it)).gather::<Vec<_>>()));
            }
            element => self.range_end(start, &element)?,
        };
        if self.cursor.looking_at("-]") || !self.cursor.eat("-") {
            return Ok(class_of(&[(low, low)]));
        }
        let element = self.element(Place::Class)?;
        let high = self.range_end(start, &element)?;
        if high < low {
            return Err(self
                .error_from(start, "this range runs backwards")
                .with_help("to match `-`, put it last in the class"));
        }
        Ok(class_of(&[(low, high)]))
    }

    /// To flex, a character above ASCII in a class is each of its bytes.
    fn is_several_members(&self, c: char) -> bool {
        let starts_range = self.cursor.looking_at("-") && !self.cursor.looking_at("-]");
        self.patterns.flex_escapes && self.unit == Unit::Byte && !c.is_ascii() && !starts_range
    }

    fn range_end(&self, start: usize, element: &Element) -> Parsed<char> {
        match *element {
            Element::Byte(byte) => Ok(byte.into()),
            Element::Char(c) if c.is_ascii() || self.unit == Unit::Char => Ok(c),
            Element::Char(_) => Err(self
                .error_from(start, "a class matches one byte here, but this character has several")
                .with_help("make it an alternative of its own, as in `[a-z]|é`")),
            Element::Class(_) => Err(self.error_from(start, "a range cannot end in a class")),
        }
    }

    fn posix_class(&mut self) -> Parsed<Option<ClassUnicode>> {
        let start = self.cursor.offset();
        let mut ahead = self.cursor;
        if !ahead.eat("[:") {
            return Ok(None);
        }
        let negated = ahead.eat("^");
        let name = ahead.eat_while(|c| c.is_ascii_alphabetic());
        if name.is_empty() || !ahead.eat(":]") {
            return Ok(None);
        }
        self.cursor = ahead;
        match named_class(&name.to_ascii_lowercase()) {
            Some(class) => Ok(Some(self.negate_if(negated, self.fold(class)))),
            None => Err(self.error_from(start, format!("unknown class `[:{name}:]`"))),
        }
    }

    pub fn negate_if(&self, negated: bool, class: ClassUnicode) -> ClassUnicode {
        if !negated {
            return class;
        }
        let last = if self.unit == Unit::Byte { '\u{FF}' } else { char::MAX };
        let mut others = class_of(&[('\0', last)]);
        others.difference(&class);
        others
    }

    /// Adds the other cases where case is ignored. None crosses the border of ASCII, so that `k`
    /// does not match the Kelvin sign.
    pub fn fold(&self, mut class: ClassUnicode) -> ClassUnicode {
        if !self.flags.ignore_case {
            return class;
        }
        let beyond_ascii = (self.unit == Unit::Char).then_some(('\u{80}', char::MAX));
        for side in [('\0', '\x7F')].into_iter().chain(beyond_ascii) {
            let side = class_of(&[side]);
            let mut part = class.clone();
            part.intersect(&side);
            part.case_fold_simple();
            part.intersect(&side);
            class.union(&part);
        }
        class
    }

    pub fn class_hir(&mut self, class: &ClassUnicode) -> Parsed<Hir> {
        self.grow(class.ranges().len())?;
        let bytes =
            class.iter().map(|range| ClassBytesRange::new(range.start() as u8, range.end() as u8));
        Ok(Hir::class(match self.unit {
            Unit::Char => Class::Unicode(class.clone()),
            Unit::Byte => Class::Bytes(ClassBytes::new(bytes)),
        }))
    }
}
