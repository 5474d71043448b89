//! How near what was typed is to a token's spelling.

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Likeness {
    /// As `retrun` is to `return`, or `=` to `==`.
    Close,
    /// As `=` is to `<=`, or `!=` to `~=`.
    Faint,
}

/// What one types for a token, given what messages call it.
pub(super) fn spelling(name: &str) -> Option<&[u8]> {
    Some(name.strip_prefix('`')?.strip_suffix('`')?.as_bytes())
}

pub(super) fn likeness(typed: &[u8], meant: &[u8]) -> Option<Likeness> {
    if typed.is_empty() || meant.is_empty() || typed.len().abs_diff(meant.len()) > 1 {
        return None;
    }
    let same = |(one, other): &(&u8, &u8)| one.eq_ignore_ascii_case(other);
    let head = typed.iter().zip(meant).take_while(same).count();
    let (typed_rest, meant_rest) = (&typed[head..], &meant[head..]);
    let tail = typed_rest.iter().rev().zip(meant_rest.iter().rev()).take_while(same).count();
    let is_word = meant.iter().any(u8::is_ascii_alphabetic);
    match (&typed_rest[..typed_rest.len() - tail], &meant_rest[..meant_rest.len() - tail]) {
        ([], []) => Some(Likeness::Close),
        ([a, b], [c, d]) if a == d && b == c => Some(Likeness::Close),
        ([] | [_], [] | [_]) if is_word => (head + tail >= 2).then_some(Likeness::Close),
        ([], [_]) | ([_], []) if tail == 0 => Some(Likeness::Close),
        ([] | [_], [] | [_]) if head + tail > 0 => Some(Likeness::Faint),
        _ => None,
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn one_slip_is_near_and_two_are_not() {
        let of = |typed: &str, meant: &str| likeness(typed.as_bytes(), meant.as_bytes());
        for (typed, meant) in [
            ("retrun", "return"),
            ("funtion", "function"),
            ("END", "end"),
            ("=", "=="),
            ("=>", ">="),
        ] {
            assert_eq!(of(typed, meant), Some(Likeness::Close), "{typed}");
        }
        assert_eq!([of("=", "<="), of("!=", "~=")], [Some(Likeness::Faint); 2]);
        assert_eq!([of("i", "if"), of("+", "-"), of("rtrn", "return"), of("x", "")], [None; 4]);
    }
}
