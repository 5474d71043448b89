// What packed.y and raising.y do. main.rs includes these tests beside both sets of their modules.

use flm_support::ErrorKind;

use crate::spanned;

#[test]
fn packed_tables_parse_and_recover() {
    use packed_y::Token;
    let words = [Token::T0, Token::T165, Token::T329];
    let sentence = words.into_iter().chain([Token::literal(";")]);
    assert_eq!(packed_y::parse(spanned(sentence)).unwrap(), 3);
    let (count, errors) = packed_y::parse_recovering(spanned(words));
    assert_eq!((count, errors.len()), (Some(3), 1));
}

#[test]
fn an_action_starts_a_recovery() {
    use raising_y::Token;
    let input = [1, 8, 2, 3, 9].into_iter().flat_map(|n| [Token::N(n), Token::literal(";")]);
    let (value, errors) = raising_y::parse_recovering_guarded(spanned(input));
    assert_eq!(value.unwrap(), [1, -1, 2, 3, -1]);
    let kinds: Vec<_> = errors.iter().map(|error| error.kind()).collect();
    assert!(matches!(kinds[..], [ErrorKind::Rejected, ErrorKind::Action(_)]), "{kinds:?}");
    assert_eq!(raising_y::parse_bare(spanned([Token::N(7)])).unwrap_err().to_string(), "fatal");
}
