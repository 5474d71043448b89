//! Lua's expressions, by precedence climbing.

use winnow::{
    Parser,
    combinator::{delimited, not, opt, preceded, terminated},
    error::EmptyError,
};

use super::{
    actions::*,
    statements::{body, commas},
};
use crate::{Parsed, lua::tokens::*};

pub fn exprs(input: &mut &[u8]) -> Parsed<List> {
    let first = expr(input)?;
    commas(input, first, expr)
}

pub fn expr(input: &mut &[u8]) -> Parsed<Value> {
    tighter_than(input, 0)
}

fn tighter_than(input: &mut &[u8], floor: u8) -> Parsed<Value> {
    let mut left = operand(input)?;
    while let Some((text, kind, level)) = operator(input).filter(|&(.., level)| level > floor) {
        symbol(text).parse_next(input)?;
        // Only `..` groups to the right.
        left = binary(kind, left, tighter_than(input, level - u8::from(text == ".."))?);
    }
    Ok(left)
}

/// The text, kind and level of the binary operator that comes next.
fn operator(mut input: &[u8]) -> Option<(&'static str, u64, u8)> {
    Some(match input {
        [b'o', b'r', ..] => keyword("or").value(("or", 40, 1)).parse_next(&mut input).ok()?,
        [b'a', b'n', ..] => keyword("and").value(("and", 41, 2)).parse_next(&mut input).ok()?,
        [b'<', b'=', ..] => ("<=", 44, 3),
        [b'>', b'=', ..] => (">=", 45, 3),
        [b'~', b'=', ..] => ("~=", 46, 3),
        [b'=', b'=', ..] => ("==", 47, 3),
        [b'<', b'<', ..] => ("<<", 51, 7),
        [b'>', b'>', ..] => (">>", 52, 7),
        [b'.', b'.', ..] => ("..", 53, 8),
        [b'/', b'/', ..] => ("//", 58, 10),
        [b'<', ..] => ("<", 42, 3),
        [b'>', ..] => (">", 43, 3),
        [b'|', ..] => ("|", 48, 4),
        [b'~', ..] => ("~", 49, 5),
        [b'&', ..] => ("&", 50, 6),
        [b'+', ..] => ("+", 54, 9),
        [b'-', ..] => ("-", 55, 9),
        [b'*', ..] => ("*", 56, 10),
        [b'/', ..] => ("/", 57, 10),
        [b'%', ..] => ("%", 59, 10),
        _ => return None,
    })
}

fn operand(input: &mut &[u8]) -> Parsed<Value> {
    let prefixed = |text, kind| preceded(symbol(text), operand).map(move |it| unary(kind, it));
    let simple = match input {
        [b'#', ..] => return prefixed("#", 61).parse_next(input),
        [b'-', ..] => return prefixed("-", 62).parse_next(input),
        [b'~', ..] => return prefixed("~", 63).parse_next(input),
        [b'0'..=b'9', ..] | [b'.', b'0'..=b'9', ..] => leaf(68, number(input)?),
        [b'.', ..] => symbol("...").map(|()| atom(69)).parse_next(input)?,
        [b'"' | b'\'' | b'[' | b'{', ..] => arguments(input)?,
        [b'(', ..] => parenthesized(input)?.0,
        _ => match word(input)? {
            b"not" => return Ok(unary(60, operand(input)?)),
            b"nil" => atom(65),
            b"true" => atom(66),
            b"false" => atom(67),
            b"function" => unary(70, body(input)?),
            word if is_keyword(word) => return Err(EmptyError),
            name => suffixes(input, leaf(71, name), NAMED)?.0,
        },
    };
    if takes(input, symbol("^"))? { Ok(binary(64, simple, operand(input)?)) } else { Ok(simple) }
}

/// The first of the four kinds of suffix after a name, and after parentheses.
pub const NAMED: u64 = 72;
const PARENTHESIZED: u64 = 76;

pub fn parenthesized(input: &mut &[u8]) -> Parsed<(Value, bool)> {
    let head = delimited(symbol("("), expr, symbol(")")).parse_next(input)?;
    suffixes(input, head, PARENTHESIZED)
}

/// `value` with its indices and calls, and whether a call came last.
pub fn suffixes(input: &mut &[u8], mut value: Value, kind: u64) -> Parsed<(Value, bool)> {
    let mut is_call = false;
    loop {
        (value, is_call) = match input {
            [b'.', b'.', ..] | [b':', b':', ..] => return Ok((value, is_call)),
            [b'(' | b'{' | b'"' | b'\'', ..] | [b'[', b'[' | b'=', ..] => {
                (binary(kind + 2, value, arguments(input)?), true)
            }
            [b'[', ..] => (binary(kind, value, index(input)?), false),
            [b'.', ..] => {
                let member = preceded(symbol("."), name).parse_next(input)?;
                (binary(kind + 1, value, leaf(1, member)), false)
            }
            [b':', ..] => {
                let method = preceded(symbol(":"), name).parse_next(input)?;
                (ternary(kind + 3, value, leaf(1, method), arguments(input)?), true)
            }
            _ => return Ok((value, is_call)),
        };
    }
}

fn index(input: &mut &[u8]) -> Parsed<Value> {
    delimited(symbol("["), expr, symbol("]")).parse_next(input)
}

/// A list in parentheses, a table or a string.
fn arguments(input: &mut &[u8]) -> Parsed<Value> {
    Ok(match **input {
        [quote @ (b'"' | b'\''), ..] => leaf(82, quoted(quote).parse_next(input)?),
        [b'[', ..] => leaf(83, long_string(input)?),
        [b'{', ..] => delimited(symbol("{"), fields, symbol("}")).parse_next(input)?,
        _ => {
            let values = delimited(symbol("("), opt(exprs), symbol(")")).parse_next(input)?;
            values.map_or_else(|| atom(80), |values| group(81, values))
        }
    })
}

fn fields(input: &mut &[u8]) -> Parsed<Value> {
    if input.starts_with(b"}") {
        return Ok(atom(84));
    }
    let mut fields = list(field(input)?);
    loop {
        let kind = match input {
            [b',', ..] => symbol(",").value(86).parse_next(input)?,
            [b';', ..] => symbol(";").value(87).parse_next(input)?,
            _ => return Ok(group(85, fields)),
        };
        if input.starts_with(b"}") {
            return Ok(group(kind, fields));
        }
        fields = append(fields, field(input)?);
    }
}

fn field(input: &mut &[u8]) -> Parsed<Value> {
    if matches!(input, [b'[', second, ..] if !b"[=".contains(second)) {
        return Ok(binary(88, index(input)?, preceded(symbol("="), expr).parse_next(input)?));
    }
    match opt(terminated(name, (not("=="), symbol("=")))).parse_next(input)? {
        Some(name) => Ok(binary(89, leaf(1, name), expr(input)?)),
        None => expr(input),
    }
}
