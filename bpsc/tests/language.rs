//! Corners of the language and the translation schemes, with results worked out from the manual.

use crate::{run, values};

/// The instructions of `command` as the main block, which starts at the address 3.
fn code(command: &str) -> String {
    crate::code(&format!("in/out X; {command}."), bpsc::Conditions::Strict)
}

#[test]
fn commands_follow_their_schemes() {
    assert_eq!(
        code("while X > 0 do X := -5"),
        "LOAD(1,1) LIT(0) GT JFALSE(11) LIT(5) NEG STORE(1,1) JMP(3) RET"
    );
    assert_eq!(
        code("const C = -2; if X = C then X := 1 else X := 2"),
        "LOAD(1,1) LIT(-2) EQ JFALSE(10) LIT(1) STORE(1,1) JMP(12) LIT(2) STORE(1,1) RET"
    );
    assert_eq!(
        code("if not 1 < 2 or 3 <= 4 and 5 <> 6 then X := 7"),
        "LIT(1) LIT(2) LT NOT LIT(3) LIT(4) LE LIT(5) LIT(6) NE AND OR JFALSE(18) LIT(7) STORE(1,1) RET"
    );
}

#[test]
fn blocks_follow_their_procedures() {
    assert_eq!(
        code("proc A; var V, W; proc B; C(); B(); proc C; A(); C()"),
        "CALL(7,2,0) RET CALL(3,0,0) RET CALL(5,1,2) RET CALL(7,0,0) RET"
    );
}

#[test]
fn else_goes_with_the_nearest_if() {
    let source = "in/out X; if X > 0 then if X > 5 then X := 100 else X := 200.";
    assert_eq!(run(source, &[0]), values(&[0]));
    assert_eq!(run(source, &[1]), values(&[200]));
}

#[test]
fn comments_end_at_the_first_close() {
    let source = "(**)in/out X;(***) X := 2 (* (* é\r\n * ) **) * (X)(*)*).(* end *)";
    assert_eq!(run(source, &[4]), values(&[8]));
}

#[test]
fn names_may_resemble_keywords() {
    let source = "in/out in, out, If, ends, do_1; do_1 := in / out + If + ends.";
    assert_eq!(run(source, &[8, 2, 10, 20, 0]), values(&[8, 2, 10, 20, 34]));
}

#[test]
fn integers_span_64_bits() {
    let source = "in/out A, B; const Min = -9223372036854775808;
                  begin A := Min; B := 9223372036854775807; end.";
    assert_eq!(run(source, &[0, 0]), values(&[i64::MIN, i64::MAX]));
}
