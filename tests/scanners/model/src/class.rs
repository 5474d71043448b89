//! The classes that random patterns are made of, each as a spec writes it and as a predicate.

/// The characters that inputs consist of. They are few, so that rules overlap, and have every
/// length in UTF-8. Each has the same properties in all versions of Unicode.
pub const ALPHABET: &str = "abcoxzABZ07_-<> \n\r\0\x7FéÉ×πΠж٣\u{A0}€中\u{FFFD}𐐀𐐨😀\u{10FFFF}";

/// Where bytes are scanned, the characters up to U+00FF stand for them.
#[derive(Debug)]
pub struct Class {
    pub source: &'static str,
    pub lists: fn(char) -> bool,
    /// Whether it matches what it does not list. Case is folded first.
    pub negated: bool,
}

const fn of(source: &'static str, lists: fn(char) -> bool) -> Class {
    Class { source, lists, negated: false }
}

const fn all_but(source: &'static str, lists: fn(char) -> bool) -> Class {
    Class { source, lists, negated: true }
}

pub static ANY: Class = all_but("(?s:.)", |_| false);
pub static LOWER: Class = of("[a-z]", |c| c.is_ascii_lowercase());
pub static WORD_START: Class = of("[a-zA-Z_]", |c| c.is_ascii_alphabetic() || c == '_');
pub static WORD: Class = of("[[:alnum:]_]", |c| c.is_ascii_alphanumeric() || c == '_');
pub static VISIBLE: Class = all_but(r"[^ \n]", |c| " \n".contains(c));
pub static UNTIL_CLOSER: Class = all_but("[^>]", |c| c == '>');
pub static ALPHABETIC: Class = of(r"\p{Alphabetic}", char::is_alphabetic);
pub static ALPHANUMERIC: Class = of(r"[\p{Alphabetic}\p{N}]", char::is_alphanumeric);

/// These mean the same to flex, and for characters and bytes.
pub static COMMON: &[Class] = &[
    of("a", |c| c == 'a'),
    of("b", |c| c == 'b'),
    of(r"\143", |c| c == 'c'),
    of(r"\n", |c| c == '\n'),
    of("[ab]", |c| "ab".contains(c)),
    of("[a-c]", |c| "abc".contains(c)),
    of("[0-9]", |c| c.is_ascii_digit()),
    of(r"[ \n]", |c| " \n".contains(c)),
    of(r"[\0-\x1F]", |c| c < ' '),
    of("[acegikmo]", |c| "acegikmo".contains(c)),
    of("[a-z]{-}[b-o]", |c| matches!(c, 'a' | 'p'..='z')),
    all_but("[^a]", |c| c == 'a'),
    all_but(r"[^b\n-]", |c| "b\n-".contains(c)),
    all_but(".", |c| c == '\n'),
];

pub static BYTES: &[Class] = &[
    of(r"\xC3", |c| c == '\u{C3}'),
    of(r"[\x80-\xFF]", |c| c >= '\u{80}'),
    all_but(r"[^\x80-\xBF]", |c| ('\u{80}'..='\u{BF}').contains(&c)),
];

pub static SMALL_UNICODE: &[Class] = &[
    of("é", |c| c == 'é'),
    of("[aé€😀]", |c| "aé€😀".contains(c)),
    of("[α-ω]", |c| ('α'..='ω').contains(&c)),
    of(r"\p{White_Space}", char::is_whitespace),
    all_but("[^é€b]", |c| "é€b".contains(c)),
    all_but(r"[^\0-\x7F]", |c| c.is_ascii()),
];

pub static LARGE_UNICODE: &[Class] = &[
    of(r"\p{N}", char::is_numeric),
    of(r"[\p{Lowercase}]", char::is_lowercase),
    all_but(r"[^\p{Alphabetic}]", char::is_alphabetic),
];
