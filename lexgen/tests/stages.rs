//! What each stage gives, also of a broken spec.

use lexgen::{
    Language, Severity, SourceFile, Span,
    spec::{ConditionId, Unit},
};

fn source(spec: &str) -> SourceFile {
    SourceFile::new("test.l", spec)
}

fn texts<'a>(source: &'a SourceFile, spans: &[Span]) -> Vec<&'a str> {
    spans.iter().map(|&span| source.slice(span)).collect()
}

fn lines(source: &SourceFile, spans: &[Span]) -> Vec<usize> {
    spans.iter().map(|span| source.position(span.start).line).collect()
}

/// The line of each diagnostic of this severity, from a check with Rust actions.
fn diagnosed(spec: &str, severity: Severity) -> Vec<usize> {
    let (Ok((_, all)) | Err(all)) = lexgen::analyse(&source(spec), Language::Rust);
    all.iter().filter(|it| it.severity() == severity).map(|it| it.line().unwrap()).collect()
}

#[test]
fn reading_keeps_each_comment_once() {
    let source = source(
        "/* a */\nD [/* ] /* b */\n%x S // c\n%token-type u8 /* d */\n%% // e\n  /* f */\n\
         <S>{ /* g */\n \"/*\" { /* code */ 1 } // h\n} // i\nx /* j */\ny /* code */ 2\n",
    );
    let (file, diagnostics) = lexgen::read(&source, Language::Rust);
    assert!(diagnostics.is_empty() && file.is_complete, "{diagnostics}");
    assert_eq!(
        texts(&source, &file.comments).join(" "),
        "/* a */ /* b */ // c /* d */ // e /* f */ /* g */ // h // i /* j */"
    );
}

const BROKEN: &str = "%option bytse
%x S
D [0-9]
N {D}+
%%
{N}{M}     yy.begin(S);
(a b) {
    f(
}
<T>{D}     { let = ; }
c          { g(1 }
<S>[z-a]   yy.push_state(S);
";

#[test]
fn one_run_reports_the_faults_of_every_stage() {
    assert_eq!(diagnosed(BROKEN, Severity::Error), [1, 6, 7, 10, 10, 11, 12]);
}

#[test]
fn a_broken_spec_still_has_its_names_bound() {
    let source = source(BROKEN);
    let (file, _) = lexgen::read(&source, Language::Rust);
    let (resolved, _) = lexgen::resolve(&source, &file, Unit::Char);
    assert_eq!(resolved.rules.len(), 5);
    let uses: Vec<_> = resolved.definitions.iter().map(|it| lines(&source, &it.uses)).collect();
    assert_eq!(uses, [vec![4, 10], vec![6]]);
    let condition = &resolved.conditions[ConditionId::new(1)];
    assert_eq!(texts(&source, &condition.uses), ["S"; 3]);
    assert_eq!(lines(&source, &condition.uses), [12, 6, 12]);
}

#[test]
fn faulty_code_does_not_hide_the_warnings_about_rules() {
    let spec = "%%\n[a-z] { let = ; }\nb ;";
    assert_eq!(diagnosed(spec, Severity::Error), [2]);
    assert_eq!(diagnosed(spec, Severity::Warning), [3]);
}

#[test]
fn the_language_is_told_by_syntax() {
    for (spec, language) in [
        ("%token-type u8\n%%\na n++;", Language::Rust),
        ("%option stream\n%%\na ;", Language::Rust),
        ("%%\n/* postfix, as in x++; */\n\"++\" Inc", Language::Rust),
        ("%%\n#include Token::Include\n\"printf(\" ;", Language::Rust),
        ("%%\na printf();\n%%\nfn printf() {}", Language::Rust),
        ("%%\na f(\n  1)\nb { let x = ; }", Language::Rust),
        ("%{\n # include <a>\n%}\n%%\na return Token::A;", Language::C),
        ("/* let mut x = vec![]; */\n%%\na n++;\n  [a-z]\n\"Token::\" ;", Language::C),
        ("%%\na return 1;", Language::C),
    ] {
        assert_eq!(lexgen::language_of(&source(spec)), language, "{spec}");
    }
}

#[test]
fn text_that_only_looks_like_a_use_is_none() {
    for spec in [
        "D a\n%%\n\"{D}\"|[{D}]|\\{D} ;",
        "%x S\n%%\na { a.S(\"S\"); } // S\n<*>b ;",
        "%x s\n%%\na { let s = yy.line(); f(s) }\n<*>b ;",
    ] {
        assert_eq!(diagnosed(spec, Severity::Warning), [1], "{spec}");
    }
    let unit = |spec| lexgen::analyse(&source(spec), Language::C).unwrap().0.spec.options.unit;
    assert_eq!(unit("/* \\xff, printf( */\n%%\na f(\"\\377\");"), Unit::Char);
}

#[test]
fn a_dropped_token_gets_a_warning() {
    let warnings = |action| diagnosed(&format!("%%\na {action}"), Severity::Warning).len();
    for action in [
        "Token::NAME(yytext);",
        "{ f(); Token::IF; }",
        "Token::literal(yytext);",
        "{ if a { crate::Token::A { b }; } }",
        "match yytext { \"a\" => Token::A, _ => Token::B };",
        "NUMBER;",
    ] {
        assert_eq!(warnings(action), 1, "{action}");
    }
    for action in [
        "return Token::NAME(yytext);",
        "{ yyextra2.push(Token::A); let _ = Token::B; Token::C }",
        "{ Token::log(yytext); Other::A(1); Err(1)?; f(vec![Token::A; 2]) }",
    ] {
        assert_eq!(warnings(action), 0, "{action}");
    }
}

#[test]
fn every_kind_of_property_is_known() {
    let errors = |name| diagnosed(&format!("%%\n\\p{{{name}}} ;"), Severity::Error).len();
    for name in ["Greek", "Script = Greek", "scx:Grek", "General_Category=Lu", "gc!=L", "Emoji"] {
        assert_eq!(errors(name), 0, "{name}");
    }
    for name in ["Age=6.0", "gcb=Extend", "Word_Break:ALetter", "sb=Upper"] {
        assert_eq!(errors(name), 0, "{name}");
    }
    assert_eq!(errors("Age=0.1"), 1);
}
