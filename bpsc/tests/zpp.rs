//! ZPP code and traces are those of the definition; the expected ones are worked out from it.

use bpsc::Conditions::{self, Jumping, Strict};
use runtime::zpp::{Machine, Program};
use runtime::{Fault, Limits};

use crate::values;

const INCREASE: &str = "in/out X; var Y; proc Increase(a; var v); v := v + a; Increase(2; X).";

fn compile(source: &str, conditions: Conditions) -> Program {
    bpsc::check(source).unwrap().to_zpp(conditions).unwrap()
}

/// Checks the code of the first block's command, which starts at address 7.
fn first_command_is(source: &str, conditions: Conditions, expected: &str) {
    let program = compile(source, conditions);
    let lines: Vec<_> = program.code()[6..]
        .iter()
        .map(ToString::to_string)
        .take_while(|line| line != "LOAD SP,FP")
        .collect();
    let expected: Vec<_> = expected.split(';').map(str::trim).collect();
    assert_eq!(lines, expected, "{source}");
}

#[test]
fn a_listing_and_its_trace() {
    let program = compile(INCREASE, Strict);
    assert_eq!(program.to_string(), include_str!("expected/increase.zpp"));

    let mut machine = Machine::new(&program, &values(&[5]), Limits::default()).unwrap();
    let mut trace = format!("{}\n", machine.state());
    while machine.step().unwrap() {
        trace += &format!("{}\n", machine.state());
    }
    assert_eq!(trace, include_str!("expected/increase-5.trace"));
    assert_eq!(machine.results(), values(&[7]));
}

#[test]
fn outer_frames_are_reached_by_static_links() {
    let within_q = |command: &str, code| {
        let source = format!(
            "in/out X, Y; var m; proc P(a, b; var v); var s, t;
               proc Q(c; var w); var u; {command}; Q(0; s);
             proc Other(x); m := x; P(1, 2; m)."
        );
        first_command_is(&source, Strict, code);
    };
    within_q("u := c", "PUSH <FP+4>; POP <FP-1>");
    within_q("t := a", "LOAD R,<FP+2>; PUSH <R+5>; LOAD R,<FP+2>; POP <R-2>");
    within_q("X := 1", "PUSH 1; LOAD R,<FP+2>; LOAD R,<R+2>; LOAD R,<R+2>; POP <R+4>");
    within_q("v := w", "LOAD R,<FP+3>; PUSH <R>; LOAD R,<FP+2>; LOAD R,<R+3>; POP <R>");
    within_q("Q(1; u)", "PUSH 1; PUSH FP-1; LOAD R,<FP+2>; PUSH R; CALL 4");
    within_q("Q(1; w)", "PUSH 1; PUSH <FP+3>; LOAD R,<FP+2>; PUSH R; CALL 4");
    within_q(
        "P(1, 2; v)",
        "PUSH 1; PUSH 2; LOAD R,<FP+2>; PUSH <R+3>; LOAD R,<FP+2>; LOAD R,<R+2>; PUSH R; CALL 18",
    );
}

#[test]
fn conditions_are_strict_or_jumping() {
    let source = "in/out X; var a; while a < 1 and not a = 2 do a := 3.";
    let strict = "PUSH <FP-1>; PUSH 1; LT; PUSH <FP-1>; PUSH 2; EQ; NOT; AND; JFALSE 19;
                  PUSH 3; POP <FP-1>; JMP 7";
    let jumping = "PUSH <FP-1>; PUSH 1; LT; JFALSE 20; JMP 12;
                   PUSH <FP-1>; PUSH 2; EQ; JFALSE 17; JMP 20; PUSH 3; POP <FP-1>; JMP 7";
    first_command_is(source, Strict, strict);
    first_command_is(source, Jumping, jumping);
}

#[test]
fn an_error_leads_back_to_the_source() {
    let source = "in/out X; proc P(n); if n > 0 then P(n - 1) else X := 1 / n; P(2).";
    let (program, map) = bpsc::check(source).unwrap().to_zpp_mapped(Strict).unwrap();
    let error = program.run(&values(&[0]), Limits::default()).unwrap_err();
    assert_eq!(error.fault(), &Fault::DivisionByZero);
    let places: Vec<_> = error
        .address()
        .iter()
        .chain(error.calls())
        .take(4)
        .map(|&at| (&source[map.span(at).unwrap().range()], map.procedure(at)))
        .collect();
    let again = ("P(n - 1)", Some("P"));
    assert_eq!(places, [("1 / n", Some("P")), again, again, ("P(2)", None)]);
}

#[test]
fn recursion_a_million_deep() {
    let source = "in/out X; proc P(n; var x); if n > 0 then begin P(n - 1; x); x := x + 1 end;
                  P(1000000; X).";
    let results = compile(source, Strict).run(&values(&[0]), Limits::default());
    assert_eq!(results, Ok(values(&[1_000_000])));
}

#[test]
fn what_the_machine_lacks_is_refused_where_it_first_occurs() {
    let refusals = |source: &str| -> Vec<String> {
        let errors = bpsc::check(source).unwrap().to_zpp(Strict).unwrap_err();
        let show = |e: &bpsc::Diagnostic| format!("{}: {}", &source[e.span().range()], e.message());
        errors.iter().map(show).collect()
    };
    let source = "in/out X: Bool; type L = pointer to N, N = record next: L end;
                  var a: array[1..2] of int, b: bool; if 1 < 1.5 then X := b.";
    let expected = [
        "Bool: the ZPP machine has no boolean variables",
        "pointer to N: the ZPP machine has no pointers",
        "record next: L end: the ZPP machine has no records",
        "array[1..2] of int: the ZPP machine has no arrays",
        "1.5: the ZPP machine has no reals",
    ];
    assert_eq!(refusals(source), expected);
    assert_eq!(
        refusals("in/out X; proc P(r: real); X := 1; P(1)."),
        ["real: the ZPP machine has no reals"]
    );
    assert_eq!(
        refusals("var x; x := 1"),
        ["x := 1: a program for the ZPP machine needs in/out variables"]
    );
    let deep = format!("in/out X; {}X := 1{}.", "proc P; ".repeat(5000), "; X := 1".repeat(5000));
    assert_eq!(
        refusals(&deep),
        ["X := 1: the procedures are nested too deeply for the ZPP machine"]
    );
}

#[test]
fn written_integer_types_are_no_obstacle() {
    let source = "in/out X: int; const on = true; type N = Int; var n: N; if on then X := n + 1.";
    let results = compile(source, Jumping).run(&values(&[7]), Limits::default());
    assert_eq!(results, Ok(values(&[1])));
}
