//! What patterns and specs mean, seen through the interpreter.

use lexgen::{Language, SourceFile, interpret::Interpreter, spec::ConditionId};

/// The input with each match in `‹›`. Text that no rule matches stays bare.
fn marked(spec: &str, condition: usize, input: &str) -> String {
    let (analysis, _) = lexgen::analyse(&SourceFile::new("test.l", spec), Language::Rust).unwrap();
    let interpreter = Interpreter::new(&analysis);
    let matches = interpreter.scan(ConditionId::new(condition), input.as_bytes());
    let texts = matches.map(|it| (it.rule.is_some(), &input[it.span.range()]));
    texts.map(|(found, text)| if found { format!("‹{text}›") } else { text.into() }).collect()
}

fn check(cases: &[(&str, &str)]) {
    for (pattern, expected) in cases {
        let input = expected.replace(['‹', '›'], "");
        let spec = format!("AB {{A}}|b\nA a\n%%\n{pattern}  ;\n");
        assert_eq!(marked(&spec, 0, &input), *expected, "{pattern}");
    }
}

/// flex 2.6.4 gives the same results.
#[test]
fn flex_syntax() {
    check(&[
        (r"ab{2}", "ab‹abb›b"),
        (r#""ab"{2}"#, "‹abab›ab"),
        (r"a{2,}", "a ‹aaaa›"),
        (r"a+?b", "‹b›‹aab›"),
        (r"{AB}{2}", "‹ba›b"),
        (r#"a""b"#, "‹ab›"),
        (r#""a\"\n\d""#, "‹a\"\nd›"),
        (r"a\ b\/", "‹a b/›"),
        (r"a^b$c<]", "‹a^b$c<]›"),
        (r"[]a]+", "‹]a›["),
        (r"[^]a]+", "]a‹[\n›"),
        (r"[-a][a-]", "‹--›‹aa›"),
        (r"[+--]+", "‹+,-›."),
        (r"[[a]+", "‹[a›]"),
        (r"[\x41-\103\b]+", "‹ABC\x08›D"),
        (r"\x411\1011", "‹A1A1›"),
        (r"[[:^alpha:]]+", "a‹1 ›b"),
        (r"[[:punct:]]+", "a‹!/:@[`{~›0"),
        (r"[a-c]{-}[b]{+}[x]+", "‹acx›b"),
        (r"(?i:a[b-c])d", "‹ABd›ABD"),
        (r"(?i:[^a])", "aA‹b›"),
        (r"(?i:{AB}(?-i:c))", "‹Ac›AC"),
        (r"(?s:a.)", "‹a\n›"),
        (r#"(?x: a " " /* no */ b + )"#, "‹a bb›"),
        (r"a(?# no )b", "‹ab›"),
        (r"^a", "‹a›a\n‹a›"),
    ]);
}

#[test]
fn additions_to_flex() {
    check(&[
        (r"\d+\s\w+", "‹12 a_1›é"),
        (r"[\D]+", "1‹é ›2"),
        (r"\u{20AC}[\u{E0}-\u{FF}]", "‹€é›€a"),
        (r"\p{Greek}+\P{L}", "‹αβ1›a1"),
        (r"\p{Zl}", " ‹\u{2028}›"),
        (r"(?i:é|k)", "‹É›‹K›\u{212A}"),
    ]);
}

#[test]
fn start_conditions_choose_the_rules() {
    let spec =
        "%s A\n%x B C\n%%\nu ;\n<A,B>v ;\n<*>w ;\n<B>{\n  x ;\n  <C>{\n y ;\n }\n}\n<INITIAL>z ;\n";
    let expected = ["‹u›v‹w›xy‹z›", "‹u›‹v›‹w›xyz", "u‹v›‹w›‹x›‹y›z", "uv‹w›x‹y›z"];
    for (condition, expected) in expected.into_iter().enumerate() {
        assert_eq!(marked(spec, condition, "uvwxyz"), expected);
    }
}

#[test]
fn a_spec_may_match_nothing() {
    for spec in ["%%", "%%\n\"\" ;\n", "%%\na[b]{-}[b] ;\n"] {
        assert_eq!(marked(spec, 0, "ab"), "ab");
        lexgen::generate(&SourceFile::new("test.l", spec)).unwrap();
    }
}
