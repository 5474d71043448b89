// What the stored specs do. Each suite of main.rs includes these tests beside its own modules.

use std::io::{self, Read};

use flm_support::{Error, ErrorKind, Span};

use crate::spanned;

fn tokens<T, E: std::fmt::Debug>(
    scanner: impl Iterator<Item = Result<(T, Span), Error<E>>>,
) -> Vec<T> {
    scanner.map(|item| item.unwrap().0).collect()
}

/// Gives one byte for each read, and fails at a NUL.
struct Trickle<'a>(&'a [u8]);

impl Read for Trickle<'_> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        match self.0.first() {
            Some(0) => Err(io::ErrorKind::BrokenPipe.into()),
            _ => self.0.read(&mut buffer[..1]),
        }
    }
}

#[test]
fn the_longest_match_wins_and_then_the_first_rule() {
    let long = format!("\"{}\"", "x".repeat(200));
    let text = format!("if iffy SeLeCt Characteristic λογος 1..2 <=<> {long} #a0c // no\n--> !\n");
    let expected = [
        ("keyword", "if"),
        ("name", "iffy"),
        ("sql", "SeLeCt"),
        ("sql", "Characteristic"),
        ("greek", "λογος"),
        ("from", "1"),
        ("dots", ".."),
        ("number", "2"),
        ("arrow", "<=<>"),
        ("string", long.as_str()),
        ("odd", "#a0c"),
        ("last", "!"),
    ];
    assert_eq!(tokens(words_l::Scanner::new(&text)), expected);

    // Each `<` starts an arrow that never ends, so the scanner has to back up.
    let text = "<=".repeat(300);
    assert_eq!(tokens(words_l::Scanner::new(&text)), [("sign", "<"), ("sign", "=")].repeat(300));
    assert_ne!(words_l::Condition::INITIAL, words_l::Condition::AFTER);
}

#[test]
fn a_scan_goes_on_after_an_error() {
    let items: Vec<_> = calc_l::Scanner::new("é99999999999999999999 7").collect();
    let [Err(unmatched), Err(too_large), Ok(last)] = &items[..] else { panic!("{items:?}") };
    assert!(matches!(unmatched.kind(), ErrorKind::NoMatch));
    assert!(matches!(too_large.kind(), ErrorKind::Action(_)));
    assert_eq!([unmatched.span(), too_large.span()], [Span::new(0, 2), Span::new(2, 22)]);
    assert_eq!(*last, (calc_y::Token::NUM(7), Span::new(23, 24)));
}

#[test]
fn bytes_need_not_be_text() {
    let items: Vec<_> = bytes_l::Scanner::new(b"\xC3\xA9\0\xFF\xFE").collect();
    let [Ok((first, _)), Ok((second, _)), Err(error)] = &items[..] else { panic!("{items:?}") };
    assert_eq!([*first, *second], [b"\xC3\xA9", b"\0\xFF"]);
    assert!(matches!(error.kind(), ErrorKind::Action(core::str::Utf8Error { .. })));
}

#[test]
fn tokens_and_extra_state_borrow_from_the_input() {
    let mut scanner = borrowing_l::Scanner::new("#one\ncall (x) αβ #no", vec!["zero"]);
    assert_eq!(tokens(scanner.by_ref()), ["call", "α", "β"]);
    assert_eq!(scanner.extra(), &["zero", "#one"]);
    scanner.extra_mut().remove(0);
    assert_eq!(scanner.into_extra(), ["#one"]);
}

#[test]
fn the_handle_steers_scanners_of_text_and_of_streams() {
    let cases: [(&str, &[&str]); 6] = [
        ("a /* b /* c */ */\nd", &["a@1", "d@2", "end"]),
        ("\"a b\" 12345", &["\"a b\"", "12:2", "34:2", "5:1", "end"]),
        ("%;", &["again", ";", "end"]),
        ("!a", &["last"]),
        ("/*", &["unclosed, now in INITIAL", "end"]),
        ("\"a", &["open \"a"]),
    ];
    for (text, expected) in cases {
        assert_eq!(tokens(handle_l::Scanner::new(text, &mut 0)), expected);
        assert_eq!(tokens(handle_l::ReadScanner::new(Trickle(text.as_bytes()), &mut 0)), expected);
    }
    for text in ["*/", "<", "?"] {
        let error = handle_l::Scanner::new(text, &mut 0).next().unwrap().unwrap_err();
        assert!(matches!(error.kind(), ErrorKind::Misuse(_)), "{text}");
    }

    let mut words = 0;
    let mut scanner = handle_l::ReadScanner::new(&b"a b"[..], &mut words);
    assert_eq!(scanner.by_ref().count(), 3);
    **scanner.extra_mut() += 10;
    assert_eq!(**scanner.extra(), 12);
    assert_eq!(*scanner.into_extra(), 12);
}

#[test]
fn a_stream_reports_bad_bytes_and_failed_reads() {
    let errors = calc_l::ReadScanner::new(Trickle(b"1 \xFF 2 \0")).filter_map(Result::err);
    let kinds: Vec<_> = errors.map(Error::into_kind).collect();
    assert!(matches!(kinds[..], [ErrorKind::InvalidUtf8, ErrorKind::Io(_)]), "{kinds:?}");
}

#[test]
fn precedence_decides_and_parameters_reach_actions() {
    let text = "1 + 2 * 3, 8 - 2 - 1, -(2 * 2) <= 0";
    let mut products = 0;
    assert_eq!(calc_y::parse(calc_l::Scanner::new(text), &mut products).unwrap(), [7, 5, 1]);
    assert_eq!(products, 2);
    let stream = calc_l::ReadScanner::new(Trickle(text.as_bytes()));
    assert_eq!(calc_y::parse(stream, &mut 0).unwrap(), [7, 5, 1]);

    assert_eq!(calc_y::Token::literal("<="), calc_y::Token::LE);
    assert_eq!(calc_y::Token::literal("?"), calc_y::Token::YYUNDEF);
}

#[test]
fn a_parse_stops_at_the_first_error() {
    let error = |text: &str| calc_y::parse(calc_l::Scanner::new(text), &mut 0).unwrap_err();
    let misplaced = error("1 + )");
    let ErrorKind::Syntax { found, expected, repair: None, .. } = misplaced.kind() else {
        panic!("{misplaced:?}")
    };
    assert_eq!((*found, &expected[..]), ("`)`", &["number", "`-`", "`(`"][..]));
    assert_eq!(misplaced.span(), Span::new(4, 5));
    assert_eq!(error("1 <= 2 <= 3").span(), Span::new(7, 9));
    assert!(matches!(error("1 + ?").kind(), ErrorKind::NoMatch));
    assert!(matches!(error(&"(".repeat(1000)).kind(), ErrorKind::TooDeep));
}

#[test]
fn recovery_repairs_the_input() {
    let (value, errors) = calc_y::parse_recovering(calc_l::Scanner::new("2 * (3 + 4"), &mut 0);
    assert_eq!(value.unwrap(), [14]);
    let [error] = &errors[..] else { panic!("{errors:?}") };
    let ErrorKind::Syntax { repair: Some(repair), .. } = error.kind() else { panic!("{error:?}") };
    let repair: flm_support::Repair = repair.clone();
    assert_eq!(repair.inserted(), ["`)`"]);
    assert_eq!((repair.deleted(), repair.removes_previous()), (0, false));
    assert!(repair.to_string().contains("`)`"));
}

#[test]
fn recovery_follows_error_rules() {
    use recovery_y::Token;
    let read = |text: &'static str| {
        spanned(text.chars().map(|c| match c {
            'a'..='z' => Token::ID(c),
            '0'..='9' => Token::N(i64::from(c as u8 - b'0')),
            _ => Token::literal(&c.to_string()),
        }))
    };
    let cases: [(&str, &[&str], usize); 4] = [
        ("a;b;", &["a", "b"], 0),
        ("a;12;b;c;", &["a", "2..4", "b", "c"], 1),
        ("1!2!a;", &["ok", "ok", "a"], 2),
        ("{1a;", &["cleared", "a?"], 1),
    ];
    for (text, expected, error_count) in cases {
        let (value, errors) = recovery_y::parse_recovering_statements(read(text));
        assert_eq!(value.unwrap(), expected, "{text}");
        assert_eq!(errors.len(), error_count, "{text}");
    }
    assert!(recovery_y::parse_statements(read("1;")).is_err());
    assert_eq!(recovery_y::parse_e(read("1+2*3")).unwrap(), 7);
    assert_eq!(recovery_y::parse_recovering_e(read("(1+2")).0, Some(3));
}

#[test]
fn a_push_parser_survives_a_syntax_error() {
    use calc_y::{PushParser, Token};
    let span = Span::default();
    let mut products = 0;
    let mut parser = PushParser::new();
    parser.push(Token::NUM(6), span, &mut products).unwrap();
    assert!(parser.is_complete());
    parser.push(Token::literal("*"), span, &mut products).unwrap();
    assert!(!parser.is_complete());
    assert_eq!(parser.expected(), ["number", "`-`", "`(`"]);
    assert!(parser.push(Token::LE, span, &mut products).is_err());
    parser.push(Token::NUM(7), span, &mut products).unwrap();
    assert_eq!(parser.finish(&mut products).unwrap(), [42]);
    assert_eq!(products, 1);
}

#[test]
fn actions_see_what_stands_before_their_rule() {
    use attributes_y::Token;
    let text = "int a , b ; while c { break } = de f . + g h ;";
    let words = text.split(' ').map(|word| match Token::literal(word) {
        Token::YYUNDEF => Token::NAME(word),
        token => token,
    });
    let mut out = Vec::new();
    attributes_y::parse(spanned(words), &mut out, &mut 0).unwrap();
    let expected = [
        "a: int at 0..1",
        "b: int",
        "L1: unless c goto L2",
        "goto L2",
        "goto L1; L2:",
        "de2f 2 de",
        "g+h",
    ];
    assert_eq!(out, expected);
}

#[test]
fn repetitions_groups_and_inlined_rules_give_their_values() {
    use extensions_y::{Token, Word};
    let cases = [
        ("? 1 a b ; ;", r#"Some(1) [Word("a"), Word("b")] 2"#),
        ("( 1 : a ; 2", r#"[(1, Word("a"))] Some(2)"#),
        (", 1 , 2 ,", "[1, 2]"),
        ("& 1 a b 2 ;", r#"(1, Word("a")) (Word("b"), (2, ()))"#),
        ("= 9 - 2 * 2 ^ 2 + 1", "2"),
    ];
    for (text, expected) in cases {
        let words = text.split(' ').map(|word| match word.parse() {
            Ok(number) => Token::NUM(number),
            Err(_) if word.starts_with(char::is_alphabetic) => Token::WORD(Word(word)),
            Err(_) => Token::literal(word),
        });
        assert_eq!(extensions_y::parse(spanned(words), &mut Vec::new(), 0).unwrap(), expected);
    }
}
