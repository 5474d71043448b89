//! Tells a spec with Rust actions from one with C actions, before either is read.
//!
//! A rule for `#include`, or a C program in a Rust string, does not make a spec C.

use crate::Span;

/// The language of a spec's actions.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Language {
    /// The only language that code is generated for.
    Rust,
    /// C, C++ and their like. Such a spec can be analysed, but no code comes of it.
    C,
}

const RUST_DIRECTIVES: &str = "%token-type %error-type %extra";
const RUST_ITEMS: &str = "use fn pub impl";
/// Text that hints at Rust, but that a comment or C++ may also hold.
const RUST_HINTS: &str = "'input|Token::|let mut |Vec<|vec![|Option<|Box<|<i64>|<i32>|<f64>|\
    println!(|format!(|.parse::<|.to_owned()|.to_string()|yyspan|yy.begin(|yy.push_state(|\
    yy.pop_state(|yy.state(|yy.less(|yy.more(|yy.line(|yy.terminate(|\
    <u8>|<u32>|<u64>|<usize>|<f32>|<&|Box::new(|Vec::new(|String::|.unwrap()|.into()|&mut |\
    -> i32|-> i64|-> f64|-> u32|-> u64|-> usize|-> String";

const C_DIRECTIVES: &str = "%union %language %skeleton";
const PREPROCESSOR: &str = "include define undef if ifdef ifndef pragma";
const C_HINTS: &str = "printf(|printf (|putchar(|atoi(|atof(|strdup(|cout <<|++;|int main|\
    yylval.|yylval->";

impl Language {
    /// The language of a spec that a command was given. One that shows neither is read as C,
    /// which takes more.
    pub fn guess(spec: &str) -> Self {
        let shows_rust = declares_rust(spec) || find_any(spec, RUST_HINTS).is_some();
        if shows_rust && sign_of_c(spec).is_none() { Self::Rust } else { Self::C }
    }
}

/// A place that shows the code in `spec` to be C, if there is one.
pub fn sign_of_c(spec: &str) -> Option<Span> {
    if declares_rust(spec) {
        return None;
    }
    let is_c = |line: &str| match line.strip_prefix('#') {
        Some(rest) => starts_with_any(rest.trim_start(), PREPROCESSOR),
        None => starts_with_any(line, C_DIRECTIVES),
    };
    match lines_outside_rules(spec).find(|&(_, line)| is_c(line)) {
        Some((start, line)) => Some(Span::new(start, start + line.len())),
        None if find_any(spec, RUST_HINTS).is_some() => None,
        None => find_any(spec, C_HINTS),
    }
}

fn declares_rust(spec: &str) -> bool {
    lines_outside_rules(spec).any(|(_, line)| {
        let code = line.trim_start_matches("%{").trim_end_matches("%}").trim();
        starts_with_any(line, RUST_DIRECTIVES)
            || starts_with_any(code, RUST_ITEMS)
                && code.ends_with([';', '{', '}'])
                && (code.contains("::") || code.contains("fn ") || code.starts_with("pub "))
    })
}

/// The lines of the first and the last section without the blanks around them, and their offsets.
fn lines_outside_rules(spec: &str) -> impl Iterator<Item = (usize, &str)> {
    let (mut end, mut section) = (0, 0);
    spec.split_inclusive('\n').filter_map(move |line| {
        end += line.len();
        section += usize::from(line.starts_with("%%"));
        (section != 1).then(|| (end - line.trim_start().len(), line.trim()))
    })
}

fn starts_with_any(line: &str, words: &str) -> bool {
    let end = line.find([' ', '\t', '<', '"', '{']).unwrap_or(line.len());
    words.split(' ').any(|word| word == &line[..end])
}

fn find_any(spec: &str, texts: &str) -> Option<Span> {
    texts
        .split('|')
        .filter_map(|text| spec.find(text).map(|at| Span::new(at, at + text.len())))
        .min_by_key(|span| span.start)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn c_is_known_by_its_code() {
        for (spec, sign) in [
            ("%{\n # include <a>\n%}\n%%\na Token::A;", "# include <a>"),
            ("%union {\n}\n%%\na: { Token::A };", "%union {"),
            ("/* lex.yy.c */\n%%\na n++;", "++;"),
        ] {
            assert_eq!(Language::guess(spec), Language::C);
            assert_eq!(&spec[sign_of_c(spec).unwrap().range()], sign);
        }
    }

    #[test]
    fn c_as_data_is_no_sign() {
        for spec in [
            "%%\n#include Token::Include\n\"printf(\" ;",
            "%token-type u8\n%%\n%%\nconst C: &str = \"\n#include <a>\n\";",
            "%%\na printf();\n%%\nfn printf() {}",
        ] {
            assert_eq!(Language::guess(spec), Language::Rust, "{spec}");
        }
        assert_eq!(sign_of_c("%%\na return 1;"), None);
    }
}
