//! The forms that a spec can take. Expected values are flex 2.6.4's, where it has the form.

use lexgen::{
    Language, SourceFile,
    spec::{Spec, Unit},
    syntax::RuleAction,
};

/// The spec, whose code need not be valid.
fn read(spec: &str, language: Language) -> Spec {
    let source = SourceFile::new("test.l", spec);
    let (file, of_syntax) = lexgen::read(&source, language);
    let (resolved, of_names) = lexgen::resolve(&source, &file, Unit::Char);
    let (lowered, of_patterns) = lexgen::lower(&source, &resolved);
    let is_valid = !of_syntax.has_errors() && resolved.has_valid_names && !of_patterns.has_errors();
    assert!(is_valid, "{spec}\n{of_syntax}{of_names}{of_patterns}");
    lowered
}

/// Each rule as `pattern action`, with `_` for no action.
fn rules(spec: &str, language: Language) -> String {
    let rules = read(spec, language).rules;
    let lines = rules.iter().map(|rule| {
        let action = match rule.action {
            RuleAction::Skip => "_",
            RuleAction::Next => "|",
            RuleAction::Code(span) => spec[span.range()].trim(),
        };
        format!("{} {action}", &spec[rule.span.range()])
    });
    lines.collect::<Vec<_>>().join(", ")
}

/// What the patterns of a spec mean, whatever their spelling.
fn meaning(spec: &str, language: Language) -> Vec<String> {
    let rules = read(spec, language).rules;
    rules.iter().map(|it| format!("{:?}", it.trigger)).collect()
}

#[test]
fn forms_of_both_languages() {
    for (spec, expected) in [
        ("/* a\n%%\n*/\n  /* b\nc */\n%%\n  /* d */\na ; /* e */\n", "a _"),
        ("%%\na /* b\nc */ f();\nd | /* e */\nf\n", "a /* b\nc */ f();, d |, f _"),
        ("%%\na %{\n f();\n%}\nb %{ g(); %}\n", "a f();, b g();"),
        ("%%\na { f(\"}\"); } g();\nb {\n}\n", "a { f(\"}\"); } g();, b _"),
        ("%top {\n}\n#line 3 \"x\"\n%%\na ;\n%%\nb ;\n", "a _"),
        ("%array\n%pointer\n%p 3000\n%e3000\n%N 2\n%r\n%%\na ;", "a _"),
        ("%START A\n%X B\n%s A\n%%\n<A,\nB>a ;\n<B><<eof>> ;", "a _, <<eof>> _"),
        ("%s A\n%%\n<A>\n{\n a |\n /* c */\n b\n}\n<A>{}\nc ;", "a |, b _, c _"),
        ("%s A\nD a\n%%\n<A>{ /* c */\n%{\n%}\n {D} ;\n}\n<A>{D} ;", "{D} _, {D} _"),
        ("%OPTION NoYYwrap no unput header=\"a b\" noyyget_column\n%%\na ;", "a _"),
        ("UNUSED (\n%%\n#a ;\n%a ;\n$a ;", "#a _, %a _, $a _"),
    ] {
        for language in [Language::Rust, Language::C] {
            assert_eq!(rules(spec, language), expected, "{spec}");
        }
    }
}

#[test]
fn forms_of_c_alone() {
    for (spec, expected) in [
        ("%{\n#if 0\n\" /*\n#endif\n%} junk\n%% junk\na ;", "a _"),
        ("%%\n  if (x) {\na ;\n  b f();\n", "a _, b f();"),
        ("%xyz A\n%%\n<A>a | b\nc ;", "a |, c _"),
    ] {
        assert_eq!(rules(spec, Language::C), expected, "{spec}");
    }
}

#[test]
fn spellings_of_one_pattern() {
    for (spec, plain) in [
        ("D ^a\n%%\n{D}b{D} ;", r"^ab\^a"),
        ("D a$\nE {D}\n%%\n{E}({D}){E} ;", r"a\$a\$a$"),
        ("D ^a\nE {D}\n%%\n{E}+ ;", "^a+"),
        ("D[a-z]\n%%\n{D} ;", "[a-z]"),
        ("D a b\n%%\n(?x:{D}) ;", "ab"),
        ("%%\n(?x: [a-c] {-} [b]\n # \\  [ ] ) ;", "[ac]#\"  \""),
        ("%%\n(?I:a) ;", "[aA]"),
        ("%option posix-compat\n%%\nab{2}c|d ;", "(ab){2}c|d"),
        ("%option nonocaseless\n%%\na ;", "[aA]"),
    ] {
        let plain = meaning(&format!("%%\n{plain} ;"), Language::Rust);
        assert_eq!(meaning(spec, Language::Rust), plain, "{spec}");
    }
}

#[test]
fn a_spec_for_flex_scans_bytes_with_its_escapes() {
    assert_eq!(
        meaning("%%\n\\d\\xg[é].\\u{2} n++;", Language::C),
        meaning("%option bytes\n%%\ndxg[\\xC3\\xA9].u{2} ;", Language::Rust)
    );
    for (spec, unit) in [
        ("%%\n[\\200-\\377] ;", Unit::Byte),
        ("%%\n\\xff return 1;", Unit::Byte),
        ("%%\n\\p{L}\\\\xff return 1;", Unit::Char),
    ] {
        assert_eq!(
            read(spec, lexgen::language_of(&SourceFile::new("test.l", spec))).options.unit,
            unit
        );
    }
}

#[test]
fn typos_get_suggestions() {
    for (line, suggestion) in [
        ("%option noyywarp", "`noyywrap`"),
        ("%option case-insensitve", "`case-insensitive`"),
        ("%xtra u8", "`%extra`"),
    ] {
        let source = SourceFile::new("test.l", &format!("{line}\n%%"));
        let errors = lexgen::generate(&source).err().unwrap().to_string();
        assert!(errors.contains(suggestion), "{errors}");
    }
}
