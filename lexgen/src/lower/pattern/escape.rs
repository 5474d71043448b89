//! Single characters, escapes and quoted strings.

use flm_gencore::{code::unclosed, collections::Gather, escape};
use regex_syntax::hir::{Class, ClassUnicode, Hir, HirKind};

use super::{
    class::{class_of, named_class},
    parser::{Parsed, Parser},
    regex_idioms::Place,
};
use crate::spec::Unit;

/// What one character or escape stands for.
pub enum Element {
    Char(char),
    /// A byte above ASCII, where bytes are scanned.
    Byte(u8),
    Class(ClassUnicode),
}

impl<'a> Parser<'a> {
    /// A character or an escape outside classes.
    pub fn single(&mut self, place: Place) -> Parsed<Hir> {
        match self.element(place)? {
            Element::Byte(byte) => Ok(Hir::literal([byte])),
            Element::Class(class) => self.class_hir(&class),
            Element::Char(c)
                if self.flags.ignore_case && (c.is_ascii() || self.unit == Unit::Char) =>
            {
                self.class_hir(&self.fold(class_of(&[(c, c)])))
            }
            Element::Char(c) => Ok(Hir::literal(c.to_string().into_bytes())),
        }
    }

    pub fn quoted(&mut self) -> Parsed<Hir> {
        let opener = self.cursor.next_span();
        self.cursor.bump();
        let mut parts = Vec::new();
        while !self.cursor.eat("\"") {
            match self.cursor.rest().as_bytes() {
                [] | [b'\n', ..] => return Err(unclosed("string", opener, "\"")),
                // A string is one fixed text, so `"\d"` is `d`, as in flex.
                [b'\\', next, ..] if b"dDsSwWpP".contains(next) => drop(self.cursor.bump()),
                _ => {}
            }
            self.grow(1)?;
            parts.push(self.single(Place::Quotes)?);
        }
        Ok(Hir::concat(parts))
    }

    pub fn element(&mut self, place: Place) -> Parsed<Element> {
        self.check_escape(place);
        let start = self.cursor.offset();
        let is_escaped = self.cursor.eat("\\");
        let Some(c) = self.cursor.peek().filter(|&c| c != '\n') else {
            return Err(self.error_from(start, "the line ends in the middle of a pattern"));
        };
        if is_escaped && c.is_digit(8) {
            return self.byte_escape(start, 8, 3);
        }
        self.cursor.bump();
        if let Some(control) = escape::control(c).filter(|_| is_escaped) {
            return Ok(Element::Char(control));
        }
        let has_digit = self.cursor.peek().is_some_and(|c| c.is_ascii_hexdigit());
        Ok(Element::Char(match c {
            _ if !is_escaped => c,
            'x' if has_digit || !self.patterns.flex_escapes => {
                return self.byte_escape(start, 16, 2);
            }
            _ if self.patterns.flex_escapes => c,
            'u' if self.cursor.looking_at("{") => self.code_point(start)?,
            'p' | 'P' if self.cursor.looking_at("{") => return self.property(start, c == 'P'),
            'd' | 'D' => return Ok(self.shorthand("digit", c == 'D')),
            's' | 'S' => return Ok(self.shorthand("space", c == 'S')),
            'w' | 'W' => return Ok(self.shorthand("word", c == 'W')),
            _ => c,
        }))
    }

    fn shorthand(&self, name: &str, negated: bool) -> Element {
        let class = named_class(name).expect("shorthands stand for named classes");
        Element::Class(self.negate_if(negated, class))
    }

    fn byte_escape(&mut self, start: usize, radix: u32, max_digits: usize) -> Parsed<Element> {
        let number = escape::number(&mut self.cursor, radix, max_digits);
        match number.and_then(|number| u8::try_from(number).ok()) {
            Some(byte) if byte.is_ascii() => Ok(Element::Char(byte.into())),
            Some(byte) if self.unit == Unit::Byte => Ok(Element::Byte(byte)),
            Some(byte) => Err(self
                .error_from(start, "this is a byte above ASCII, but the scanner reads characters")
                .with_help(format!(
                    "write `\\u{{{byte:X}}}` for the character, or use `%option bytes`"
                ))),
            None if radix == 16 && self.cursor.looking_at("{") => Err(self
                .error_from(start, "`\\x` takes two hexadecimal digits, without braces")
                .with_help("for a character by its number, write `\\u{…}`")),
            None => {
                Err(self
                    .error_from(start, "expected a byte: `\\x00` to `\\xFF`, or `\\0` to `\\377`"))
            }
        }
    }

    /// The text between the `{` here and its `}`.
    fn argument(&mut self) -> Parsed<&'a str> {
        let opener = self.cursor.next_span();
        self.cursor.bump();
        let argument = self.cursor.eat_while(|c| c != '}' && c != '\n');
        if self.cursor.eat("}") { Ok(argument) } else { Err(unclosed("escape", opener, "}")) }
    }

    fn code_point(&mut self, start: usize) -> Parsed<char> {
        let value = u32::from_str_radix(self.argument()?, 16).ok().and_then(char::from_u32);
        value.ok_or_else(|| {
            self.error_from(start, "this is not the hexadecimal number of a character")
        })
    }

    fn property(&mut self, start: usize, negated: bool) -> Parsed<Element> {
        let name = self.argument()?;
        if self.unit == Unit::Byte {
            return Err(self.error_from(
                start,
                "a Unicode property needs characters, but the scanner reads bytes",
            ));
        }
        let parsed = regex_syntax::parse(&format!("\\p{{{name}}}")).ok();
        let class = match parsed.map(Hir::into_kind) {
            Some(HirKind::Class(Class::Unicode(class))) => class,
            // A property of one character, such as `Zl`.
            Some(HirKind::Literal(literal)) => {
                let ranges: Vec<_> =
                    String::from_utf8_lossy(&literal.0).chars().map(|c| (c, c)).gather();
                class_of(&ranges)
            }
            _ => return Err(self.error_from(start, format!("unknown Unicode property `{name}`"))),
        };
        Ok(Element::Class(self.negate_if(negated, self.fold(class))))
    }
}
