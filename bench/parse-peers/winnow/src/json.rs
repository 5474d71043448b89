//! JSON.

use winnow::{
    Parser,
    ascii::{digit0, digit1, multispace0},
    combinator::{alt, delimited, dispatch, fail, opt, peek, preceded, repeat},
    stream::AsChar,
    token::{any, one_of, take_till, take_while},
};

use crate::Parsed;

fn number<'a>(input: &mut &'a [u8]) -> Parsed<&'a [u8]> {
    let whole = alt((b'0'.void(), (one_of(b'1'..=b'9'), digit0).void()));
    let exponent = (one_of(*b"eE"), opt(one_of(*b"+-")), digit1);
    (opt(b'-'), whole, opt((b'.', digit1)), opt(exponent)).take().parse_next(input)
}

fn string<'a>(input: &mut &'a [u8]) -> Parsed<&'a [u8]> {
    let plain = || take_till(0.., |byte| matches!(byte, b'"' | b'\\' | ..0x20));
    let code_point = (b'u', take_while(4, AsChar::is_hex_digit));
    let escape = (b'\\', alt((one_of(*b"\"\\/bfnrt").void(), code_point.void())));
    let escapes = repeat::<_, _, (), _, _>(0.., (escape, plain()));
    (b'"', plain(), escapes, b'"').take().parse_next(input)
}

/// A module whose `parse` runs the actions of the same name.
macro_rules! parser {
    ($actions:ident) => {
        pub mod $actions {
            use actions::$actions::*;

            use super::*;

            pub fn parse(text: &str) -> Result<u64, String> {
                let result = preceded(multispace0, value).parse(text.as_bytes());
                result.map(digest).map_err(|error| format!("error at byte {}", error.offset()))
            }

            /// A value and the blanks after it.
            fn value(input: &mut &[u8]) -> Parsed<Value> {
                let value = dispatch! { peek(any);
                    b'n' => b"null".map(|_| atom(1)),
                    b'f' => b"false".map(|_| atom(2)),
                    b't' => b"true".map(|_| atom(3)),
                    b'-' | b'0'..=b'9' => number.map(|text| leaf(4, text)),
                    b'"' => string.map(|text| leaf(5, text)),
                    b'[' => |input: &mut &[u8]| items(input, value, b']', 6),
                    b'{' => |input: &mut &[u8]| items(input, member, b'}', 8),
                    _ => fail,
                }
                .parse_next(input)?;
                multispace0(input)?;
                Ok(value)
            }

            fn member(input: &mut &[u8]) -> Parsed<Value> {
                let colon = delimited(multispace0, b':', multispace0);
                (string, colon, value).map(|(name, _, value)| named(name, value)).parse_next(input)
            }

            /// Brackets and what is between them. `kind` is for empty ones, and the next for others.
            fn items(
                input: &mut &[u8],
                item: impl Fn(&mut &[u8]) -> Parsed<Value>,
                mut closer: u8,
                kind: u64,
            ) -> Parsed<Value> {
                if preceded((any, multispace0), opt(closer)).parse_next(input)?.is_some() {
                    return Ok(atom(kind));
                }
                let mut items = list(item(input)?);
                while opt((b',', multispace0)).parse_next(input)?.is_some() {
                    items = append(items, item(input)?);
                }
                closer.parse_next(input)?;
                Ok(group(kind + 1, items))
            }
        }
    };
}

parser!(fold);
parser!(tree);
