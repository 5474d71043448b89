use super::*;
use crate::code::Language;

fn action(code: &str) -> CheckedAction {
    check_action(code, 0, "LEAVE").unwrap()
}

/// In `code`, `RETURN` leaves the action and `return` does not.
#[test]
fn only_the_actions_own_returns_are_rewritten() {
    for code in [
        r#"{ f("é return", || return 1); fn g() { return } async { return 1 }; RETURN 2 }"#,
        "vec![match a { 1 => RETURN 5, _ => (|| return 1)() }; 2]",
        "own!(key => RETURN 1, { a: RETURN 2 }, inner![RETURN 3], |x| { return x })",
        "{ macro_rules! m { ($($x:expr),*) => { $(if $x { RETURN $x; })* fn f() { return 1 } } } m!(1) }",
        "{ macro_rules! m { (return) => { return 1 } } f(|| m!(return)) }",
        "(stringify!(return 1), quote::quote! { return #x; }, T![return])",
        "matches!(RETURN 1, Some(x) if RETURN 2)",
        "{ macro_rules! bail { () => { return Err(e) } } bail!() }",
    ] {
        let rewritten = action(&code.replace("RETURN", "return")).code;
        assert_eq!(rewritten, code.replace("RETURN", "break 'y"));
    }
    assert_eq!(action("{ or!(a, return); return }").code, "{ or!(a, LEAVE); LEAVE }");
    assert_eq!(check_action("{ return }", 7, None).unwrap().code, "{ break 'y }");
    let both = "{ macro_rules! m { () => { return 1 } } m!(); f(|| m!()) }";
    assert!(check_action(both, 0, None).unwrap_err().message().contains("both"));
}

#[test]
fn the_label_is_not_one_of_the_actions() {
    let checked = action("'y: loop { 'y1: { return 1 } }");
    assert_eq!(checked.code, "'y: loop { 'y1: { break 'y2 1 } }");
    assert_eq!(checked.label, "'y2");
}

#[test]
fn a_question_mark_may_fail_unless_it_is_in_a_closure() {
    for code in ["{ f()? }", "{ vec![f()?] }", "{ own!() }"] {
        assert!(action(code).may_fail, "{code}");
    }
    for code in ["{ g(|| f()?) }", r#"{ format!("{a:?}") }"#] {
        assert!(!action(code).may_fail, "{code}");
    }
}

#[test]
fn a_use_is_free_by_the_rules_of_scope() {
    for code in [
        "x",
        "r#x",
        "S { x }",
        "let x = x;",
        "{ let x = 1; } x",
        "for x in x {}",
        "x.f()",
        "1..x",
        "if let Some(x) = a {} else { x }",
        "let Some(x) = a else { x };",
        "match a { x => 1, _ => x }",
        "vec![0; x]",
        "own!(a => x { 1 })",
        "own!(..x)",
        "quote!(#x)",
        "macro_rules! m { () => { x } }",
        r#"format!("{x}")"#,
        r#"format!("{:x$}", 1)"#,
        r#"format!("{0:}>0x$}", 1)"#,
        r#"println!("{{{:.x$}", 1.0)"#,
        r#"log::info!("\x7bx:?}")"#,
        r#"format!("{x}", x = x)"#,
    ] {
        assert!(action(code).facts.uses("x"), "{code}");
    }
    for code in [
        "a.x",
        "a.x()",
        "x::a",
        "a::x",
        "S { x: 1 }",
        "let x = 1; x",
        "|x| x",
        "x!()",
        "f(\"{x}\") // x",
        "x(); fn x() {}",
        "fn f(x: u8) { x }",
        "use a::x; x",
        "if let Some(x) = a && x { x }",
        "matches!(a, Some(x) if x)",
        "own!(a.x, a::x)",
        "macro_rules! m { ($x:expr) => { $x } }",
        r#"format!("{{x}} {:x}", 1)"#,
        r#"format!("{x}", x = 1)"#,
        "'x: loop { break 'x }",
    ] {
        assert!(!action(code).facts.uses("x"), "{code}");
    }
}

#[test]
fn a_handle_that_escapes_may_do_anything() {
    let may_call = |code| action(code).facts.may_call("yy", "more");
    for code in ["yy.more()", "f(yy)", "own!(yy)", "let h = &mut *yy;", "vec![yy.more()]"] {
        assert!(may_call(code), "{code}");
    }
    for code in ["yy.less(more) // more", "a.more()", "|yy| yy.more()", "print!(\"{}\", yy.line())"]
    {
        assert!(!may_call(code), "{code}");
    }
    assert!(action("if a { own!(YYERROR!()) }").facts.invokes("YYERROR"));
}

#[test]
fn nesting_is_accepted_up_to_the_cap_and_refused_beyond() {
    for (start, open, close) in [
        ("", "(", ")"),
        ("", "{", "}"),
        ("", "-", ""),
        ("", "&mut ", ""),
        ("", "#[a]-", ""),
        ("", "|a,b|", ""),
        ("", "||", ""),
        ("", "return ", ""),
        ("", "a=", ""),
        ("", "m!(", ")"),
        ("", "f::<A<B,", ">>()"),
        ("let a: ", "A<B,", ">"),
        ("type A = ", "(B,A<", ">)"),
        ("", "if ", " {} else {}"),
        ("", "for S{} in ", "{}"),
        ("use ", "a::", ""),
        ("", "a+", ""),
        ("", "a||b&&c==d|e^f&g<<h+i*(", ")"),
        ("", "", ".f()"),
        ("", "if a {} else ", ""),
    ] {
        let nest = |depth| format!("{start}{}x{}", open.repeat(depth), close.repeat(depth));
        let check = |depth| with_deep_stack(|| check_action(&nest(depth), 0, "").map(drop));
        for depth in [180, 660, 1990] {
            let _valid_or_not_but_no_overflow = check(depth);
        }
        assert!(check(60_000).unwrap_err().message().contains("too deeply"), "{open}");
    }
}

#[test]
fn long_flat_code_is_not_nested() {
    for (start, link, end) in [
        (
            "const T: [i32; 9] = [",
            "-1, f::A | f::B, A << 2, a < b, A as u8 | B << C, |a, b| a,",
            "];",
        ),
        ("", "fn f() -> Vec<u8> { g() }", ""),
        ("struct S {", "a: Map<u8, Vec<u8>>,", "}"),
        ("match c {", "'a' | 'b'..='c' |", "'d' => 1 }"),
        ("match c {", "1 => {} ", "}"),
        ("", "if let A = *b && c < d { 1 } else ", "{ 2 }"),
        ("a", ".b::<u8>(1)?", ""),
        ("a", " || -b < c && d >= e", ""),
        ("html! {", "<a b=c> if ", "}"),
    ] {
        let code = format!("{start}{}{end}", link.repeat(2100));
        let error = with_deep_stack(|| check_action(&code, 0, "").err());
        assert!(error.is_none(), "{link}: {error:?}");
    }
    let longest = format!("a{}", ".b".repeat(49_990));
    assert!(with_deep_stack(|| action(&longest).facts.uses("a") && sign_in(&longest, 0).is_some()));
}

#[test]
fn a_fragment_shows_its_language_by_its_syntax() {
    let (rust, c) = (Some(Language::Rust), Some(Language::C));
    for (code, language) in [
        ("\n # include <a>\n", c),
        ("n++;", c),
        ("{ $$ = $1->next; }", c),
        ("static int n;", c),
        ("printf(\"let x = 1\");", c),
        ("{ if (a) yylval.n = 1; }", c),
        ("use a::b;", rust),
        ("Inc /* x++; */", rust),
        ("{ $1 + $3 }", rust),
        ("yy.begin(A);", rust),
        ("const C: &str = \"\n#include <a>\n\";", rust),
        ("{ let x = ; }", rust),
        ("f(a?);", rust),
        ("{ $$ = $1 + $3; }", None),
        ("{ $$ = f($1) }", None),
        ("return 1; // Token::A", None),
        ("enum e { A, B };", None),
        ("if (a) { b(); }", None),
        ("/* int main */", None),
    ] {
        assert_eq!(sign_in(code, 0).map(Sign::language), language, "{code}");
    }
}

#[test]
fn some_final_expressions_cannot_be_unit() {
    for code in ["{ 1 }", "{ a + b }", "{ f(); A::B(a) }", "{ vec![] }", "{ (a, b) }"] {
        assert!(action(code).ends_in_value, "{code}");
    }
    for code in ["{ 1; }", "{ a += b }", "{ f(a) }", "{ println!() }", "{ () }"] {
        assert!(!action(code).ends_in_value, "{code}");
    }
}
