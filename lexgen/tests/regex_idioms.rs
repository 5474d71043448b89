//! What the regex crate reads differently gets a warning, and what flex's users write gets none.

use lexgen::{Diagnostics, Language, SourceFile};

fn diagnostics(spec: &str, language: Language) -> Diagnostics {
    lexgen::analyse(&SourceFile::new("test.l", spec), language).unwrap().1
}

/// The texts that the warnings point at.
fn culprits(spec: &str, language: Language) -> Vec<&str> {
    diagnostics(spec, language).iter().map(|it| &spec[it.span().unwrap().range()]).collect()
}

#[test]
fn each_idiom_is_pointed_at_with_what_to_write() {
    for (pattern, culprit, advice) in [
        (r"a.*?b", "*?", "(r*)?"),
        (r"a.+?b", "+?", "exclude the closer"),
        (r"ab??", "??", "(r?)?"),
        (r"ab{2,3}?", "{2,3}?", "(r{2,3})?"),
        (r"ab*+", "*+", "drop the `+`"),
        (r"c++", "++", "in quotes"),
        (r"ab?+", "?+", "drop the `+`"),
        (r"ab{2,}+", "{2,}+", "drop the `+`"),
        (r"\u00e9", r"\u00e9", r"`\u{E9}`"),
        (r#""\u00e9""#, r"\u00e9", r"`\u{E9}`"),
        (r"[!-\uFFFF]", r"\uFFFF", r"`\u{FFFF}`"),
        (r"\U0001F600", r"\U0001F600", r"`\u{1F600}`"),
        (r"\uD83D", r"\uD83D", "whole character"),
        (r"\U{80}", r"\U", r"`\u{1F600}`"),
        (r"\bif\b", r"\b", r#"`"\b"`"#),
        (r"if/\b", r"\b", "longest match"),
        (r"a\B", r"\B", "r/[a-z]"),
        (r"\pL+", r"\pL", r"`\p{L}`"),
        (r"[_\PN]", r"\PN", r"`\P{N}`"),
        (r"\Aa", r"\A", "`^`"),
        (r"a\z", r"\z", "<<EOF>>"),
        (r"a\Z", r"\Z", "<<EOF>>"),
        (r"\e\[", r"\e", r"\x1B"),
        (r"(a|b)c\1", r"\1", "yy.rest()"),
        (r"[a-z&&[^aeiou]]", "&&", "{-}"),
        (r"[a-z--[aeiou]]", "--", "{-}"),
        (r"[a-f~~d-k]", "~~", "{-}"),
        (r"[x[a-c]]", "[", "{+}"),
        (r"[[a-c][0-9]]", "[", "{+}"),
        (r"(^|,)a", "^", "rule of its own"),
        (r"a|^b", "^", "rule of its own"),
        (r"a(,|$)", "$", "rule of its own"),
    ] {
        let spec = format!("%%\n{pattern} ;\n");
        assert_eq!(culprits(&spec, Language::Rust), [culprit], "{pattern}");
        let found = diagnostics(&spec, Language::Rust);
        assert!(found.iter().flat_map(|it| it.help()).any(|it| it.contains(advice)), "{found}");
    }
}

#[test]
fn what_flex_users_mean_gets_no_warning() {
    let patterns = r#"[\b] "\b" \b a\\b \1 a\1 (a)\2 (a)\101 (a)[\1] (a)"\1" (a)\0 a(b*)? a(b+)+ "*?"
        [*?+] a*\? a*"?" \<a\> && [&|] [&&] [|&&] [+--] [a-z-] [[a] [][] [[]] \[[^[\]]*]
        [[:alpha:]] \u{e9} \p{L} \usepackage "\pL" \d\w\s ^a$ a^b a$b ^^a (\^|"$") \uaéé"#;
    for pattern in patterns.split_whitespace() {
        let found = diagnostics(&format!("%%\n{pattern} ;\n"), Language::Rust);
        assert!(found.is_empty(), "{found}");
    }
}

#[test]
fn a_definition_is_warned_of_once() {
    assert_eq!(culprits("L \\pL\n%%\na{L} ;\nb{L}{L} ;\n", Language::Rust), [r"\pL"]);
}

#[test]
fn in_a_spec_for_flex_the_added_escapes_are_idioms_too() {
    let spec = "%{\n#include <stdio.h>\n%}\n%%\n\\d+ ;\n[\\s,] ;\n\"\\w\" ;\n\\x{41} ;\n";
    assert_eq!(culprits(spec, Language::C), [r"\d", r"\s", r"\x"]);
}

#[test]
fn what_flex_cannot_read_at_all_is_an_error_with_what_to_write() {
    for (pattern, advice) in [
        (r"(?i)a", "`(?i:r)`"),
        (r"(?P<name>a)", "`(r)`"),
        (r"(?<name>a)", "`(r)`"),
        (r"a(?=b)", "`r/s`"),
        (r"(?<!a)b", "start condition"),
        (r"\x{41}", r"`\u{…}`"),
    ] {
        let source = SourceFile::new("test.l", &format!("%%\n{pattern} ;\n"));
        let found = lexgen::analyse(&source, Language::Rust).unwrap_err();
        assert!(found.iter().flat_map(|it| it.help()).any(|it| it.contains(advice)), "{found}");
    }
}
