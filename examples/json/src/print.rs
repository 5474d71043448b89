//! Prints a value as compact JSON, without recursion.

use std::fmt::{self, Formatter, Write};

use crate::Value;

/// Something still to be printed.
enum Piece<'a> {
    Value(&'a Value),
    Name(&'a str),
    Mark(char),
}

impl fmt::Display for Value {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        let mut pending = vec![Piece::Value(self)];
        while let Some(piece) = pending.pop() {
            match piece {
                Piece::Value(value) => begin(value, &mut pending, f)?,
                Piece::Name(name) => write_string(name, f).and_then(|()| f.write_char(':'))?,
                Piece::Mark(mark) => f.write_char(mark)?,
            }
        }
        Ok(())
    }
}

impl fmt::Debug for Value {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}

/// Prints a scalar whole. Of an array or object it prints the bracket and stacks the rest.
fn begin<'a>(value: &'a Value, pending: &mut Vec<Piece<'a>>, f: &mut Formatter<'_>) -> fmt::Result {
    let comma_before = |index: usize| (index > 0).then_some(Piece::Mark(','));
    match value {
        Value::Null => f.write_str("null"),
        Value::Bool(truth) => write!(f, "{truth}"),
        Value::Number(number) if *number == 0.0 || (1e-7..1e21).contains(&number.abs()) => {
            write!(f, "{number}")
        }
        Value::Number(number) => write!(f, "{number:e}"),
        Value::String(text) => write_string(text, f),
        Value::Array(elements) => {
            pending.push(Piece::Mark(']'));
            for (index, element) in elements.iter().enumerate().rev() {
                pending.push(Piece::Value(element));
                pending.extend(comma_before(index));
            }
            f.write_char('[')
        }
        Value::Object(members) => {
            pending.push(Piece::Mark('}'));
            for (index, (name, member)) in members.iter().enumerate().rev() {
                pending.extend([Piece::Value(member), Piece::Name(name)]);
                pending.extend(comma_before(index));
            }
            f.write_char('{')
        }
    }
}

fn write_string(text: &str, f: &mut Formatter<'_>) -> fmt::Result {
    f.write_char('"')?;
    for character in text.chars() {
        match character {
            '"' | '\\' => write!(f, "\\{character}")?,
            '\n' => f.write_str("\\n")?,
            ..' ' => write!(f, "\\u{:04x}", u32::from(character))?,
            _ => f.write_char(character)?,
        }
    }
    f.write_char('"')
}
