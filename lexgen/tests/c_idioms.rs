//! The idioms of C get an error that says what to write, and the user's own names get none.

use lexgen::{Diagnostics, Severity, SourceFile};

fn generate(items: &str, action: &str) -> Result<(), Diagnostics> {
    let spec = format!("%%\na {action}\nb {action}\n%%\n{items}");
    lexgen::generate(&SourceFile::new("test.l", &spec)).map(drop)
}

fn only_error(items: &str, action: &str) -> String {
    let diagnostics = generate(items, action).expect_err(action);
    let errors = diagnostics.iter().filter(|it| it.severity() == Severity::Error);
    assert_eq!(errors.count(), 1, "{diagnostics}");
    diagnostics.to_string()
}

#[test]
fn each_idiom_is_answered_once() {
    for (action, advice) in [
        ("REJECT;", "yy.reject()"),
        ("{ unput('a'); }", "yy.push_input("),
        ("{ yypush_buffer_state(b); }", "yy.push_input("),
        ("{ f(yy_top_state()); }", "yy.top_state()"),
        ("{ yyless(1); }", "yy.less(n)"),
        ("yymore();", "yy.more()"),
        ("BEGIN(INITIAL);", "yy.begin("),
        ("BEGIN INITIAL;", "yy.begin("),
        ("ECHO;", "print!"),
        ("yyterminate();", "yy.terminate()"),
        ("Token::A(yylineno)", "yy.line()"),
        ("{ let n = &yytext[1..yyleng]; }", "yytext.len()"),
        ("{ yylval = 1; }", "in the token"),
        ("yy_push_state(INITIAL);", "yy.push_state("),
        ("{ if YY_START != INITIAL {} }", "yy.state()"),
    ] {
        for items in ["", "use super::*; enum Token { BEGIN, ECHO, REJECT }"] {
            let error = only_error(items, action);
            assert!(error.contains(advice) && error.contains("test.l:2:"), "{error}");
        }
    }
    assert!(only_error("", "{ let c = input(); }").contains("yy.advance(n)"));
}

#[test]
fn the_users_own_names_pass() {
    for (items, action) in [
        ("", "Token::BEGIN(a.input(), b.yyleng, \"ECHO;\") // REJECT;"),
        ("", "{ let (yyleng, input) = f(); g(yyleng, input()) }"),
        ("", "f(|yylval| yylval + 1, A { yylineno: 1 }, input)"),
        ("", "match f() { Some(yylval) => yylval, _ => ECHO!() }"),
        ("fn unput(c: char) {}", "unput('a');"),
        ("const REJECT: u8 = 1;", "REJECT"),
        ("use a::{input, b as yymore};", "{ input(); yymore(); }"),
        ("use Token::*;", "{ if a { return ECHO; } f(BEGIN); REJECT }"),
    ] {
        if let Err(diagnostics) = generate(items, action) {
            panic!("{diagnostics}");
        }
    }
}

#[test]
fn a_spec_in_c_gets_one_error() {
    let error = only_error("#include <stdio.h>\nint n;", "{ int c = *p; REJECT; }");
    assert!(error.contains("is C") && error.contains("test.l:5:1"), "{error}");
    assert!(error.contains("for `REJECT`"), "{error}");
}

#[test]
fn printf_is_only_a_warning_since_it_may_be_imported() {
    let warnings = |spec| lexgen::generate(&SourceFile::new("test.l", spec)).unwrap().1.to_string();
    assert!(warnings("%%\na printf(\"a\");").contains("is C"));
    assert_eq!(warnings("%%\na printf(\"a\");\n%%\nuse libc::printf;"), "");
}
