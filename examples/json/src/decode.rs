//! The values of lexemes whose syntax the scanner has already checked.

const LONE_SURROGATE: &str = "half of a surrogate pair";

pub fn number(lexeme: &str) -> Result<f64, &'static str> {
    let number = lexeme.parse().ok().filter(|number: &f64| number.is_finite());
    number.ok_or("number out of range")
}

/// The text between the quotes, with its escapes replaced.
pub fn string(lexeme: &str) -> Result<String, &'static str> {
    let mut rest = &lexeme[1..lexeme.len() - 1];
    let mut text = String::with_capacity(rest.len());
    while let Some(backslash) = rest.find('\\') {
        text.push_str(&rest[..backslash]);
        rest = &rest[backslash..];
        text.push(take_escape(&mut rest)?);
    }
    text.push_str(rest);
    Ok(text)
}

/// Takes one character's escape off `rest`: two `\uXXXX` for a surrogate pair.
fn take_escape(rest: &mut &str) -> Result<char, &'static str> {
    let character = match rest.as_bytes()[1] {
        b'u' => {
            let units = std::iter::from_fn(|| take_code_unit(rest));
            let decoded = char::decode_utf16(units).next();
            return decoded.and_then(Result::ok).ok_or(LONE_SURROGATE);
        }
        b'b' => '\u{8}',
        b'f' => '\u{c}',
        b'n' => '\n',
        b'r' => '\r',
        b't' => '\t',
        itself => char::from(itself),
    };
    *rest = &rest[2..];
    Ok(character)
}

fn take_code_unit(rest: &mut &str) -> Option<u16> {
    let (digits, after) = rest.strip_prefix("\\u")?.split_at(4);
    *rest = after;
    u16::from_str_radix(digits, 16).ok()
}
