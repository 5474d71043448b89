//! Lua's tokens. Each parser also takes the blanks and comments after its token.

use winnow::{
    Parser,
    ascii::{digit0, digit1, hex_digit0, hex_digit1, multispace0},
    combinator::{alt, delimited, opt, repeat, terminated},
    error::EmptyError,
    token::{any, one_of, take_till, take_until, take_while},
};

use crate::Parsed;

pub fn blanks(input: &mut &[u8]) -> Parsed<()> {
    multispace0(input)?;
    while opt(b"--").parse_next(input)?.is_some() {
        (alt((long_bracket, take_till(0.., b'\n'))), multispace0).parse_next(input)?;
    }
    Ok(())
}

/// Punctuation that the caller knows not to be the start of a longer token.
#[inline]
pub fn symbol<'a>(text: &'static str) -> impl Parser<&'a [u8], (), EmptyError> {
    (text, blanks).void()
}

/// A name or a keyword.
#[inline]
pub fn word<'a>(input: &mut &'a [u8]) -> Parsed<&'a [u8]> {
    let first = one_of((b'a'..=b'z', b'A'..=b'Z', b'_'));
    let rest = take_while(0.., (b'a'..=b'z', b'A'..=b'Z', b'0'..=b'9', b'_'));
    terminated((first, rest).take(), blanks).parse_next(input)
}

#[inline]
pub fn keyword<'a>(text: &'static str) -> impl Parser<&'a [u8], (), EmptyError> {
    word.verify(move |word: &[u8]| word == text.as_bytes()).void()
}

#[inline]
#[rustfmt::skip]
pub fn is_keyword(word: &[u8]) -> bool {
    matches!(
        word,
        b"and" | b"break" | b"do" | b"else" | b"elseif" | b"end" | b"false" | b"for" | b"function"
            | b"goto" | b"if" | b"in" | b"local" | b"nil" | b"not" | b"or" | b"repeat" | b"return"
            | b"then" | b"true" | b"until" | b"while"
    )
}

#[inline]
pub fn name<'a>(input: &mut &'a [u8]) -> Parsed<&'a [u8]> {
    word.verify(|word: &[u8]| !is_keyword(word)).parse_next(input)
}

pub fn number<'a>(input: &mut &'a [u8]) -> Parsed<&'a [u8]> {
    let exponent = |letters: [u8; 2]| opt((one_of(letters), opt(one_of(*b"+-")), digit1));
    let hex = (b'0', one_of(*b"xX"), hex_digit1, opt((b'.', hex_digit0)), exponent(*b"pP"));
    let digits = alt(((digit1, opt((b'.', digit0))).void(), (b'.', digit1).void()));
    terminated(alt((hex.take(), (digits, exponent(*b"eE")).take())), blanks).parse_next(input)
}

pub fn quoted<'a>(quote: u8) -> impl Parser<&'a [u8], &'a [u8], EmptyError> {
    let plain = move || take_till(0.., (quote, b'\\', b'\n'));
    let escapes = repeat::<_, _, (), _, _>(0.., (b'\\', any, plain()));
    terminated((quote, plain(), escapes, quote).take(), blanks)
}

pub fn long_string<'a>(input: &mut &'a [u8]) -> Parsed<&'a [u8]> {
    terminated(long_bracket.take(), blanks).parse_next(input)
}

/// Yields the closing bracket.
fn long_bracket<'a>(input: &mut &'a [u8]) -> Parsed<&'a [u8]> {
    let level = delimited(b'[', take_while(0..=2, b'='), b'[').parse_next(input)?;
    let mut closer = ["]]", "]=]", "]==]"][level.len()];
    take_until(0.., closer).parse_next(input)?;
    closer.parse_next(input)
}

/// Takes `token` if it comes next.
#[inline]
pub fn takes<'a>(
    input: &mut &'a [u8],
    token: impl Parser<&'a [u8], (), EmptyError>,
) -> Parsed<bool> {
    Ok(opt(token).parse_next(input)?.is_some())
}
