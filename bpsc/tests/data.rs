//! Parameters and data structures, with code and results worked out from the manual.

use bpsc::Conditions::Strict;

use crate::{code, run, values};

fn results(source: &str) -> String {
    let shown: Vec<_> = run(source, &[]).iter().map(ToString::to_string).collect();
    shown.join(" ")
}

#[test]
fn all_spellings_of_parameters_agree() {
    let headings = [
        "(a, b; var x, y);",
        "(a, b; var x, y;)",
        "(a, b; var x, y)",
        "(a: int; b: Int; var x; var y: int;);",
        "(a, b, var x, y);",
    ];
    for heading in headings {
        for call in ["(1, 2; v, v)", "(1, 2, v, v)"] {
            assert_eq!(
                code(&format!("var v; proc P{heading} x := y; P{call}"), Strict),
                "STORE(0,4) STORE(0,3) STORE(0,2) STORE(0,1) LOAD(0,3) LOAD(0,4) LODI STOI RET \
                 LIT(1) LIT(2) LODA(0,1) LODA(0,1) CALL(3,0,4) RET"
            );
        }
    }
}

#[test]
fn either_part_of_the_parameters_may_be_empty() {
    let source = "in/out X;
        proc A(); X := X + 1;  proc B(;) X := X * 2;  proc C(n;); X := X + n;
        proc D(var v); v := v * 3;  proc E(; var v); D(v);
        begin A(;); B(); C(3;); D(; X); E(X) end";
    assert_eq!(run(source, &[0]), values(&[45]));
}

#[test]
fn components_lie_in_order() {
    let variables =
        "var X: int; Y: array[1..20] of bool, Z: array[-1..1] of record a: int; b: real; end;";
    assert_eq!(
        code(&format!("{variables} Z[X].b := X."), Strict),
        "LODA(0,22) LOAD(0,1) JAC(-1,1) LIT(-1) SUB LIT(2) MULT ADD LIT(1) ADD LOAD(0,1) FLOAT STOI RET"
    );
}

#[test]
fn a_last_period_selects_nothing() {
    for value in ["n", "r.f", "a[1]", "p^", "7"] {
        for end in ["", ".", " . (* done *)\n"] {
            let source = format!(
                "in/out X, n; var r: record f: int end; a: array[1..1] of int; p: pointer to int;
                 proc P; begin r.f := 7; a[1] := 7; new(p); p^ := 7 end;
                 while X <> 7 do if p = nil then P() else X := {value}{end}"
            );
            assert_eq!(run(&source, &[0, 7]), values(&[7, 7]));
        }
    }
}

#[test]
fn integers_widen_only_beside_reals() {
    let source = "const Half = -0.5, Yes = true; var a: real; b: Real; c: bool;
                  begin a := 7 / 2 + Half; b := -(7 / 2e0); c := (3 = -b + Half) = Yes end";
    assert_eq!(results(source), "2.5 -3.5 true");
}

#[test]
fn pointers_are_equal_by_their_targets() {
    let source = "in/out X;
        type A = pointer to B, B = pointer to int, C = pointer to int, Loop = pointer to Loop;
        var a: A; c: pointer to C; l: Loop; m: pointer to Loop;
        begin new(a); new(a^); c := a; c^^ := 4; new(l); l^ := l; m := l^^;
              if (m = l) and (nil <> m) then X := a^^ end";
    assert_eq!(run(source, &[0]), values(&[4]));
}

#[test]
fn predeclared_names_can_be_hidden() {
    assert_eq!(
        results("type int = bool; var real; b: int; begin real := 1; b := true end"),
        "1 true"
    );
}

#[test]
fn addresses_lead_back_to_the_source() {
    let source = "var x; proc P(n); x := 1 / n; P(0)";
    let (_, map) = bpsc::check(source).unwrap().to_am_mapped(Strict);
    let origin =
        |address| map.span(address).map(|span| (&source[span.range()], map.procedure(address)));
    assert_eq!(origin(6), Some(("1 / n", Some("P"))));
    assert_eq!(origin(10), Some(("P(0)", None)));
    assert_eq!([origin(0), origin(12)], [None, None]);
}
