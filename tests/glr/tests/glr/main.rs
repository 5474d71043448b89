//! The tests of GLR parsers, in one binary to link only once.

#[path = "../../../../yaccgen/tests/properties/earley.rs"]
mod earley;
mod owning;
mod random;
mod readings;

/// One token for each byte but the blanks, made by `token`.
fn scan<T>(
    text: &str,
    mut token: impl FnMut(u8) -> T,
) -> impl Iterator<Item = Result<(T, flm_support::Span), flm_support::Error>> {
    let bytes = text.bytes().enumerate().filter(|&(_, byte)| byte != b' ');
    bytes.map(move |(at, byte)| Ok((token(byte), flm_support::Span::new(at, at + 1))))
}
