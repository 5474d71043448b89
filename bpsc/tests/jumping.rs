//! Jumping code, with listings and results worked out from the manual.

use bpsc::Conditions;
use runtime::{Fault, Limits};

use crate::values;

/// The jumping code of `command` as the main block, which starts at the address 3.
fn code(command: &str) -> String {
    crate::code(&format!("in/out X; {command}."), Conditions::Jumping)
}

#[test]
fn conditions_inherit_their_targets() {
    assert_eq!(
        code("if X <> 0 and 10 / X > 1 then X := 7"),
        "LOAD(1,1) LIT(0) NE JFALSE(17) JMP(8) \
         LIT(10) LOAD(1,1) DIV LIT(1) GT JFALSE(17) JMP(15) \
         LIT(7) STORE(1,1) RET"
    );
    assert_eq!(
        code("while not (X < 1 or X = 2) do X := 0"),
        "LOAD(1,1) LIT(1) LT JFALSE(8) JMP(16) \
         LOAD(1,1) LIT(2) EQ JFALSE(13) JMP(16) \
         LIT(0) STORE(1,1) JMP(3) RET"
    );
    assert_eq!(
        code("if X < 1 and not X < 2 or X < 3 then X := 4 else X := 5"),
        "LOAD(1,1) LIT(1) LT JFALSE(13) JMP(8) \
         LOAD(1,1) LIT(2) LT JFALSE(18) JMP(13) \
         LOAD(1,1) LIT(3) LT JFALSE(21) JMP(18) \
         LIT(4) STORE(1,1) JMP(23) LIT(5) STORE(1,1) RET"
    );
    assert_eq!(
        code("var x; while not x < 1 and (x = 2 or x = 3) do x := 0"),
        "LOAD(0,1) LIT(1) LT JFALSE(8) JMP(21) \
         LOAD(0,1) LIT(2) EQ JFALSE(13) JMP(18) \
         LOAD(0,1) LIT(3) EQ JFALSE(21) JMP(18) \
         LIT(0) STORE(0,1) JMP(3) RET"
    );
}

#[test]
fn only_jumping_code_skips_a_guarded_division() {
    let source = "in/out x; if x <> 0 and 10 / x > 1 then x := 100 else x := 200.";
    let program = bpsc::check(source).unwrap();
    let zero = values(&[0]);
    let limits = Limits::default();
    for (conditions, expected) in [
        (Conditions::Strict, Err(Fault::DivisionByZero)),
        (Conditions::Jumping, Ok(values(&[200]))),
    ] {
        let am = program.to_am_with(conditions).run(&zero, limits);
        let zpp = program.to_zpp(conditions).unwrap().run(&zero, limits);
        for run in [am, zpp] {
            assert_eq!(run.map_err(|error| error.fault().clone()), expected);
        }
    }
}

#[test]
fn a_value_is_skipped_as_a_condition_is() {
    let program = bpsc::check("var x; b: bool; b := not (x = 0 or 10 / x > 1)").unwrap();
    let run = |conditions| program.to_am_with(conditions).run(&[], Limits::default());
    assert_eq!(run(Conditions::Strict).unwrap_err().fault(), &Fault::DivisionByZero);
    assert_eq!(run(Conditions::Jumping).unwrap()[1].to_string(), "false");
}
