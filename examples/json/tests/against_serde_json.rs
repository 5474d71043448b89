//! The parser accepts exactly what serde_json accepts, and builds and prints the same values. The
//! one difference is a leading byte-order mark, which every generated scanner skips.

use fastrand::Rng;
use json::Value;
use serde_json::Value as Reference;

fn same(value: &Value, reference: &Reference) -> bool {
    match (value, reference) {
        (Value::Null, Reference::Null) => true,
        (Value::Bool(a), Reference::Bool(b)) => a == b,
        (Value::Number(a), Reference::Number(b)) => {
            Some(a.to_bits()) == b.as_f64().map(f64::to_bits)
        }
        (Value::String(a), Reference::String(b)) => a == b,
        (Value::Array(a), Reference::Array(b)) => {
            a.len() == b.len() && a.iter().zip(b).all(|(a, b)| same(a, b))
        }
        (Value::Object(a), Reference::Object(b)) => {
            a.len() == b.len() && a.iter().all(|(name, a)| b.get(name).is_some_and(|b| same(a, b)))
        }
        _ => false,
    }
}

/// Whether both accept `text`. Panics if they differ.
fn both_accept(text: &str) -> bool {
    match (json::parse(text), serde_json::from_str::<Reference>(text)) {
        (Ok(value), Ok(reference)) => {
            assert!(same(&value, &reference), "{text:?} gives {value}");
            let printed = serde_json::from_str(&value.to_string()).unwrap();
            assert!(same(&value, &printed), "{text:?} prints as {value}");
            true
        }
        (Err(error), Err(_)) => {
            assert!(text.get(error.span().range()).is_some(), "{text:?} gives {error:?}");
            false
        }
        (ours, theirs) => panic!("{text:?} gives {ours:?}, but serde_json {theirs:?}"),
    }
}

#[test]
fn valid_documents() {
    let blank_separated = r#"
        null true false 0 -0 -0.0 10 1.5 1E2 1e+2 1e-02 5e-324 1e-999 1.7976931348623157e308
        18446744073709551616 9007199254740993 "" "\"\\\/\b\f\n\r\t" "\u0000\u00e9\uFFFF"
        "\ud83d\uDE00\u0041" "\udbff\udfff" "é€😀" "\\u12" [] {} [[],{}] {"":0} {"a":1,"a":[2]}
    "#;
    let others = [" [ 1 ,\t2\r\n] ", "\"\u{7f}\u{2028}\""];
    for text in blank_separated.split_whitespace().chain(others) {
        assert!(both_accept(text), "{text:?}");
    }
}

#[test]
fn invalid_documents() {
    let blank_separated = r#"
        nul True nullnull NaN Infinity - +1 01 -01 1. .5 1.e1 1e 1e+ 0x1 1e999 -1e999 ١
        " "a "\" "\x41" "\u12" "\u12g4" "\U0041" "\é" 'a' "\ud800" "\udc00" "\ud800a" "\ud800\n"
        "\ud800\u0041" "\ud800\ud800" "\udc00\ud800" [ ] [1,] [,1] [1,,2] [1} [1]] [1:2] {"a"} {"a":}
        {"a":1,} {1:2} {a:1} {"a":1"b":2} [1]/**/
    "#;
    let others = ["", " ", "1 2", "\"\n\"", "\"\t\"", "\"\0\"", "1\0", "1\u{feff}", "\u{c}1"];
    for text in blank_separated.split_whitespace().chain(others) {
        assert!(!both_accept(text), "{text:?}");
    }
}

#[test]
fn a_leading_byte_order_mark_is_skipped() {
    assert_eq!(json::parse("\u{feff}1").unwrap().to_string(), "1");
}

#[test]
fn random_documents() {
    let mut rng = Rng::with_seed(1);
    for _ in 0..2_000 {
        let text = document(&mut rng, 4);
        assert!(both_accept(&text), "{text:?}");
    }
}

#[test]
fn damaged_documents() {
    let mut rng = Rng::with_seed(2);
    let alphabet: Vec<char> = "[]{}:,\"\\/-+.019eEdDu tn\n\0é".chars().collect();
    let mut refused = 0;
    for _ in 0..10_000 {
        let mut text: Vec<char> = document(&mut rng, 2).chars().collect();
        let at = rng.usize(..text.len());
        match rng.u8(..4) {
            0 => text.truncate(at),
            1 => _ = text.remove(at),
            2 => text.insert(at, pick(&mut rng, &alphabet)),
            _ => text[at] = pick(&mut rng, &alphabet),
        }
        refused += usize::from(!both_accept(&String::from_iter(text)));
    }
    assert!((4_000..9_000).contains(&refused), "{refused} were refused");
}

fn pick<T: Copy>(rng: &mut Rng, choices: &[T]) -> T {
    choices[rng.usize(..choices.len())]
}

fn repeat(rng: &mut Rng, most: usize, item: impl Fn(&mut Rng) -> String) -> Vec<String> {
    (0..rng.usize(..=most)).map(|_| item(rng)).collect()
}

fn document(rng: &mut Rng, depth: usize) -> String {
    let inner = |rng: &mut Rng| document(rng, depth - 1);
    let member = |rng: &mut Rng| format!("{}{}:{}", string(rng), blanks(rng), inner(rng));
    let value = match rng.u8(..if depth == 0 { 3 } else { 7 }) {
        0 => pick(rng, &["null", "true", "false"]).to_owned(),
        1 => number(rng),
        2 => string(rng),
        3 | 4 => format!("[{}]", repeat(rng, 4, inner).join(",")),
        _ => format!("{{{}}}", repeat(rng, 4, member).join(",")),
    };
    blanks(rng) + &value + &blanks(rng)
}

fn blanks(rng: &mut Rng) -> String {
    let most = pick(rng, &[0, 0, 0, 1, 1, 20]);
    repeat(rng, most, |rng| pick(rng, &[" ", "\t", "\r", "\n"]).to_owned()).concat()
}

fn number(rng: &mut Rng) -> String {
    let digits = |rng: &mut Rng| repeat(rng, 20, |rng| rng.digit(10).into()).concat();
    let mut text = pick(rng, &["", "-"]).to_owned();
    match rng.u8(..10) {
        0 => text += "0",
        first => text += &format!("{first}{}", digits(rng)),
    }
    if rng.bool() {
        text += &format!(".{}{}", rng.digit(10), digits(rng));
    }
    if rng.bool() {
        text += &format!("{}{}", pick(rng, &["e", "E", "e+", "E-", "e-0"]), rng.u8(..));
    }
    text
}

fn string(rng: &mut Rng) -> String {
    let most = pick(rng, &[1, 8, 40]);
    let pieces = repeat(rng, most, |rng| match rng.u8(..16) {
        0 => format!("\\{}", pick(rng, &['"', '\\', '/', 'b', 'f', 'n', 'r', 't'])),
        1 => escaped(rng.char(..='\u{ffff}')),
        2 => escaped(rng.char(..)),
        3 => rng.char('\u{7f}'..).into(),
        4 => rng.char('\u{7f}'..'\u{1000}').into(),
        _ => rng.alphanumeric().into(),
    });
    format!("\"{}\"", pieces.concat())
}

fn escaped(character: char) -> String {
    let mut buffer = [0; 2];
    let units = character.encode_utf16(&mut buffer).iter();
    units.map(|unit| format!("\\u{unit:04x}")).collect()
}
