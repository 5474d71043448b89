//! The AM against its definition, on correct code and on every misuse.

use runtime::am::Instruction::{self, *};
use runtime::am::{Machine, Program};
use runtime::{Error, Fault, Limits, Value};

const STORE_X: Instruction = Store { dif: 0, off: 1 };

fn program(code: &[Instruction]) -> Program {
    Program::new(vec!["X".into()], code.to_vec())
}

fn run_within(code: &[Instruction], limits: Limits) -> Result<Vec<Value>, Error> {
    program(code).run(&[Value::Int(0)], limits)
}

fn failure(code: &[Instruction]) -> (u32, Fault) {
    let error = run_within(code, Limits::default()).unwrap_err();
    (error.address().unwrap(), error.fault().clone())
}

fn call(ca: u32, dif: u32, loc: u32) -> Instruction {
    Call { ca, dif, loc }
}

#[test]
fn operators_compute_their_definition() {
    let cases = [
        (7, Sub, 2, Ok(5)),
        (-7, Div, 2, Ok(-3)),
        (-7, Mod, 2, Ok(-1)),
        (7, Mod, -2, Ok(1)),
        (i64::MIN, Mod, -1, Ok(0)),
        (1, Lt, 2, Ok(1)),
        (2, Lt, 2, Ok(0)),
        (2, Le, 2, Ok(1)),
        (2, Gt, 2, Ok(0)),
        (2, Ge, 2, Ok(1)),
        (1, Eq, 2, Ok(0)),
        (1, Ne, 2, Ok(1)),
        (1, And, 0, Ok(0)),
        (1, Or, 0, Ok(1)),
        (i64::MAX, Add, 1, Err(Fault::Overflow)),
        (i64::MIN, Sub, 1, Err(Fault::Overflow)),
        (1 << 32, Mult, 1 << 31, Err(Fault::Overflow)),
        (i64::MIN, Div, -1, Err(Fault::Overflow)),
        (1, Div, 0, Err(Fault::DivisionByZero)),
        (1, Mod, 0, Err(Fault::DivisionByZero)),
        (0, And, 2, Err(Fault::NotATruthValue(2))),
    ];
    for (left, operator, right, expected) in cases {
        let result = run_within(&[Lit(left), Lit(right), operator, STORE_X], Limits::default());
        assert_eq!(
            result.map_err(|error| error.fault().clone()),
            expected.map(|value| vec![Value::Int(value)]),
            "{left} {operator} {right}"
        );
    }
    assert_eq!(failure(&[Lit(i64::MIN), Neg]), (2, Fault::Overflow));
}

#[test]
fn misuse_names_the_instruction() {
    for needs_one in [Neg, Not, STORE_X, JFalse(1)] {
        assert_eq!(failure(&[needs_one]), (1, Fault::EmptyStack));
    }
    assert_eq!(failure(&[Lit(1), Add]), (2, Fault::EmptyStack));
    assert_eq!(failure(&[Load { dif: 0, off: 0 }]), (1, Fault::WildAddress));
    assert_eq!(failure(&[Load { dif: 0, off: 2 }]), (1, Fault::WildAddress));
    assert_eq!(failure(&[Load { dif: 1, off: 1 }]), (1, Fault::BrokenLink));
    assert_eq!(failure(&[call(1, u32::MAX, 0)]), (1, Fault::BrokenLink));
    assert_eq!(failure(&[call(1, 0, u32::MAX)]), (1, Fault::OutOfMemory));
    assert_eq!(failure(&[Ret]), (1, Fault::BrokenLink));

    // From a frame without variables, offsets 2 and 3 are the caller's link and return address.
    let overwrite =
        |off| [call(3, 0, 0), Jmp(0), call(5, 0, 0), Ret, Lit(-9), Store { dif: 0, off }, Ret];
    assert_eq!(failure(&overwrite(2)), (4, Fault::BrokenLink));
    assert_eq!(failure(&overwrite(3)), (4, Fault::BadReturnAddress(-9)));
}

#[test]
fn limits_are_exact() {
    let code = [Lit(1), Lit(2), Add];
    let outcome = |max_steps, max_memory| {
        let mut limits = Limits::default();
        (limits.max_steps, limits.max_memory) = (Some(max_steps), max_memory);
        run_within(&code, limits).map(drop).map_err(|error| error.to_string())
    };
    assert_eq!(outcome(3, 6 * 8), Ok(()));
    assert_eq!(outcome(2, 6 * 8), Err("step limit reached at `3: ADD`".into()));
    assert_eq!(outcome(3, 6 * 8 - 1), Err("out of memory at `2: LIT(2)`".into()));
    assert_eq!(outcome(3, 0), Err("out of memory".into()));
}

#[test]
fn inputs_keep_their_order_and_are_counted() {
    let program = Program::new(vec!["A".into(), "B".into()], vec![Lit(7), STORE_X]);
    assert_eq!(program.to_string(), "in/out A, B;\n1: LIT(7)\n2: STORE(0,1)\n");

    let inputs = [1.into(), 2.into()];
    let limits = Limits::default();
    let machine = Machine::new(&program, &inputs, limits).unwrap();
    assert_eq!(machine.state().to_string(), "1\t-\t0:0:0:1:2");
    assert_eq!(program.run(&inputs, limits), Ok(vec![7.into(), 2.into()]));
    assert_eq!(
        program.run(&inputs[..1], limits).unwrap_err().to_string(),
        "the program takes 2 values (A, B), but got 1"
    );
}

#[test]
fn random_code_never_panics_and_a_failed_step_changes_nothing() {
    let mut rng = fastrand::Rng::with_seed(1);
    let mut limits = Limits::default();
    (limits.max_steps, limits.max_memory) = (Some(200), 1024);
    for _ in 0..20_000 {
        let code: Vec<_> = (0..12).map(|_| random_instruction(&mut rng)).collect();
        let program = program(&code);
        let mut machine = Machine::new(&program, &[Value::Int(3)], limits).unwrap();
        let mut before = machine.state().clone();
        while machine.step() == Ok(true) {
            before = machine.state().clone();
        }
        assert_eq!(machine.state().to_string(), before.to_string(), "{program}");
        assert_eq!(machine.results().len(), 1);
    }
}

fn random_instruction(rng: &mut fastrand::Rng) -> Instruction {
    let dif = rng.u32(..3) / 2;
    let off = rng.u32(..6);
    let target = rng.u32(..14);
    match rng.u8(..12) {
        0..=2 => Lit(rng.i64(-1..9)),
        3 => Lit(rng.choice([i64::MIN, i64::MAX]).unwrap()),
        4 => Load { dif, off },
        5 | 6 => Store { dif, off },
        7 | 8 => call(target, dif, rng.u32(..2)),
        9 => Ret,
        10 => JFalse(target),
        _ => rng.choice([Add, Mult, Div, Mod, Neg, Not, And, Lt]).unwrap(),
    }
}
