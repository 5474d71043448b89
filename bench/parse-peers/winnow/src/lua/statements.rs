//! Lua's statements, by recursive descent.

use winnow::{
    Parser,
    combinator::{delimited, opt, preceded, terminated},
    error::EmptyError,
};

use super::{
    actions::*,
    expressions::{NAMED, expr, exprs, parenthesized, suffixes},
};
use crate::{Parsed, lua::tokens::*};

pub fn parse(text: &str) -> Result<u64, String> {
    let result = preceded(blanks, block).parse(text.as_bytes());
    result.map(digest).map_err(|error| format!("error at byte {}", error.offset()))
}

/// Appends an `item` for each comma.
pub fn commas(
    input: &mut &[u8],
    first: Value,
    item: fn(&mut &[u8]) -> Parsed<Value>,
) -> Parsed<List> {
    let mut items = list(first);
    while takes(input, symbol(","))? {
        items = append(items, item(input)?);
    }
    Ok(items)
}

fn block(input: &mut &[u8]) -> Parsed<Value> {
    let mut items = if input.starts_with(b"(") { list(paren_call(input)?) } else { empty() };
    loop {
        let start = *input;
        let item = match opt(word).parse_next(input)? {
            Some(b"return") => break,
            Some(b"end" | b"else" | b"elseif" | b"until") => {
                *input = start;
                return Ok(group(3, items));
            }
            Some(word) => statement(input, word)?,
            None if takes(input, symbol(";"))? => match input {
                [b'(', ..] => unary(9, paren_call(input)?),
                _ => atom(8),
            },
            None if takes(input, symbol("::"))? => {
                leaf(25, terminated(name, symbol("::")).parse_next(input)?)
            }
            None => return Ok(group(3, items)),
        };
        items = append(items, item);
    }
    let results = opt(exprs).parse_next(input)?.map_or_else(|| atom(6), |it| group(7, it));
    let kind = if takes(input, symbol(";"))? { 5 } else { 4 };
    Ok(binary(kind, group(2, items), results))
}

fn block_to_end(input: &mut &[u8]) -> Parsed<Value> {
    terminated(block, keyword("end")).parse_next(input)
}

fn do_block(input: &mut &[u8]) -> Parsed<Value> {
    preceded(keyword("do"), block_to_end).parse_next(input)
}

/// What follows the first word of a statement.
fn statement(input: &mut &[u8], first: &[u8]) -> Parsed<Value> {
    Ok(match first {
        b"local" => local(input)?,
        b"function" => function(input)?,
        b"do" => unary(16, block_to_end(input)?),
        b"if" => branches(input, 17)?,
        b"while" => binary(18, expr(input)?, do_block(input)?),
        b"repeat" => binary(19, block(input)?, preceded(keyword("until"), expr).parse_next(input)?),
        b"for" => for_loop(input)?,
        b"break" => atom(23),
        b"goto" => leaf(24, name(input)?),
        _ if is_keyword(first) => return Err(EmptyError),
        _ => match suffixes(input, leaf(71, first), NAMED)? {
            (call, true) => call,
            (variable, false) => {
                let targets = commas(input, variable, target)?;
                let values = preceded(symbol("="), exprs).parse_next(input)?;
                binary(10, group(2, targets), group(2, values))
            }
        },
    })
}

fn target(input: &mut &[u8]) -> Parsed<Value> {
    let head = leaf(71, name(input)?);
    let (variable, is_call) = suffixes(input, head, NAMED)?;
    if is_call { Err(EmptyError) } else { Ok(variable) }
}

fn paren_call(input: &mut &[u8]) -> Parsed<Value> {
    let (call, is_call) = parenthesized(input)?;
    if is_call { Ok(call) } else { Err(EmptyError) }
}

fn local(input: &mut &[u8]) -> Parsed<Value> {
    if input.starts_with(b"function") && takes(input, keyword("function"))? {
        return Ok(binary(15, leaf(1, name(input)?), body(input)?));
    }
    let first = binding(input)?;
    let bindings = commas(input, first, binding)?;
    if takes(input, symbol("="))? {
        return Ok(binary(12, group(2, bindings), group(2, exprs(input)?)));
    }
    Ok(group(11, bindings))
}

fn binding(input: &mut &[u8]) -> Parsed<Value> {
    Ok(match (name, opt(delimited(symbol("<"), name, symbol(">")))).parse_next(input)? {
        (name, Some(attribute)) => binary(30, leaf(1, name), leaf(1, attribute)),
        (name, None) => leaf(29, name),
    })
}

fn function(input: &mut &[u8]) -> Parsed<Value> {
    let mut path = list(leaf(31, name(input)?));
    while takes(input, symbol("."))? {
        path = append(path, leaf(32, name(input)?));
    }
    if takes(input, symbol(":"))? {
        return Ok(ternary(14, group(2, path), leaf(1, name(input)?), body(input)?));
    }
    Ok(binary(13, group(2, path), body(input)?))
}

/// What follows `if` or `elseif`, with the `end`.
fn branches(input: &mut &[u8], kind: u64) -> Parsed<Value> {
    let (condition, _, then, next) = (expr, keyword("then"), block, word).parse_next(input)?;
    let otherwise = match next {
        b"end" => atom(26),
        b"else" => unary(27, block_to_end(input)?),
        b"elseif" => branches(input, 28)?,
        _ => return Err(EmptyError),
    };
    Ok(ternary(kind, condition, then, otherwise))
}

fn for_loop(input: &mut &[u8]) -> Parsed<Value> {
    let first = name(input)?;
    if !takes(input, symbol("="))? {
        let names =
            terminated(|it: &mut &[u8]| names(it, first), keyword("in")).parse_next(input)?;
        return Ok(ternary(22, group(2, names), group(2, exprs(input)?), do_block(input)?));
    }
    let (start, _, limit) = (expr, symbol(","), expr).parse_next(input)?;
    Ok(if takes(input, symbol(","))? {
        ternary(21, leaf(1, first), start, ternary(21, limit, expr(input)?, do_block(input)?))
    } else {
        ternary(20, leaf(1, first), start, binary(20, limit, do_block(input)?))
    })
}

fn names(input: &mut &[u8], first: &[u8]) -> Parsed<List> {
    let mut names = list(leaf(33, first));
    while let Some(next) = opt(preceded(symbol(","), name)).parse_next(input)? {
        names = append(names, leaf(34, next));
    }
    Ok(names)
}

pub fn body(input: &mut &[u8]) -> Parsed<Value> {
    let parameters = match preceded(symbol("("), opt(name)).parse_next(input)? {
        Some(first) => {
            let names = names(input, first)?;
            group(if takes(input, (symbol(","), symbol("...")).void())? { 38 } else { 37 }, names)
        }
        None => atom(if takes(input, symbol("..."))? { 39 } else { 36 }),
    };
    Ok(binary(35, parameters, preceded(symbol(")"), block_to_end).parse_next(input)?))
}
