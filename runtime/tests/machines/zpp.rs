//! The ZPP machine does what its definition says, and refuses what it leaves undefined.

use runtime::zpp::Address::{Fp, R};
use runtime::zpp::Instruction::{self, *};
use runtime::zpp::{Machine, Program};
use runtime::{Error, Fault, Limits, Value};

#[rustfmt::skip]
const OPERATORS: [Instruction; 15] =
    [Add, Sub, Mult, Div, Mod, Neg, Lt, Le, Eq, Ne, Gt, Ge, Not, And, Or];

fn limits(max_steps: u64, max_cells: u64) -> Limits {
    let mut limits = Limits::default();
    limits.max_steps = Some(max_steps);
    limits.max_memory = 8 * max_cells;
    limits
}

/// Runs code for the one in/out variable at FP+3.
fn run(code: &str, input: i64, limits: Limits) -> Result<Vec<Value>, Error> {
    let program: Program = format!("in/out X; {code}").parse().unwrap();
    program.run(&[Value::Int(input)], limits)
}

#[test]
fn operators_take_the_left_operand_first() {
    #[rustfmt::skip]
    let cases = [
        ("ADD", -5), ("SUB", -9), ("MULT", -14), ("DIV", -3), ("MOD", -1), ("NEG", -2),
        ("LT", 1), ("LE", 1), ("EQ", 0), ("NE", 1), ("GT", 0), ("GE", 0),
        ("LT; NOT", 0), ("LT; PUSH 0; AND", 0), ("LT; PUSH 0; OR", 1),
    ];
    for (code, result) in cases {
        let text = format!("PUSH -7; PUSH 2; {code}; POP <FP+3>");
        let results = run(&text, 0, Limits::default());
        assert_eq!(results, Ok(vec![Value::Int(result)]), "{code}");
    }
}

#[test]
fn a_misuse_names_its_instruction() {
    use Fault::*;
    #[rustfmt::skip]
    let cases = [
        ("POP FP", EmptyStack, 1),
        ("POP <FP+3>", EmptyStack, 1),
        ("JFALSE 0", EmptyStack, 1),
        ("NEG", EmptyStack, 1),
        ("PUSH 1; ADD", EmptyStack, 2),
        ("RET 0", EmptyStack, 1),
        ("CALL 2; RET 1", EmptyStack, 2),
        ("CALL 2; RET 4294967295", EmptyStack, 2),
        ("PUSH -1; RET 0", BadReturnAddress(-1), 2),
        ("PUSH <FP+4>", WildAddress, 1),
        ("PUSH <FP-1>", WildAddress, 1),
        ("PUSH 9; LOAD R,<FP-1>; LOAD R,<R+2>", WildAddress, 3),
        ("PUSH -9223372036854775808; LOAD R,<FP-1>; POP <R>", WildAddress, 3),
        ("PUSH 9223372036854775807; LOAD R,<FP-1>; PUSH R+1", WildAddress, 3),
        ("PUSH -5; POP FP; LOAD SP,FP", BrokenLink, 3),
        ("PUSH 1; POP FP; LOAD SP,FP", BrokenLink, 3),
        ("PUSH 99; POP FP; LOAD R,<FP+2>", BrokenLink, 3),
        ("PUSH 2; NOT", NotATruthValue(2), 2),
        ("PUSH 1; PUSH 0; DIV", DivisionByZero, 3),
        ("PUSH 9223372036854775807; PUSH 1; ADD", Overflow, 3),
        ("SUB SP,4294967295", OutOfMemory, 1),
        ("CALL 1", OutOfMemory, 1),
        ("JMP 1", StepLimit, 1),
    ];
    for (code, fault, address) in cases {
        let error = run(code, 0, limits(1000, 100)).unwrap_err();
        let found = (error.fault(), error.address());
        assert_eq!(found, (&fault, Some(address)), "{code}");
    }
    let error = run("PUSH 1; POP <R-2>", 0, Limits::default()).unwrap_err();
    assert!(error.to_string().ends_with("at `2: POP <R-2>`"), "{error}");
}

#[test]
fn limits_are_exact() {
    let code = "PUSH 1; SUB SP,2";
    assert!(run(code, 0, limits(2, 7)).is_ok());
    let fault = |limits| run(code, 0, limits).unwrap_err().fault().clone();
    assert_eq!(fault(limits(1, 7)), Fault::StepLimit);
    assert_eq!(fault(limits(2, 6)), Fault::OutOfMemory);
    assert_eq!(fault(limits(2, 3)), Fault::OutOfMemory);
}

#[test]
fn an_error_lists_the_calls_that_have_not_returned() {
    let code = "CALL 3; JMP 0; CALL 5; CALL 6; RET 0; PUSH 2; NOT";
    let error = run(code, 0, Limits::default()).unwrap_err();
    assert_eq!(error.calls(), [4, 1]);
}

#[test]
fn a_depth_of_a_million_fits_the_default_memory() {
    let code = "CALL 3; JMP 0
        PUSH <FP+3>; JFALSE 10; PUSH <FP+3>; PUSH 1; SUB; POP <FP+3>; CALL 3; RET 0";
    let results = run(code, 1_000_000, Limits::default());
    assert_eq!(results, Ok(vec![Value::Int(0)]));
}

#[test]
fn spellings_from_notes_mean_the_same() {
    let code = vec![Push(-1), LoadR(Fp(2)), PopCell(R(-1)), SubSp(2), Ret(1)];
    for text in [
        "1: PUSH -1\n2: LOAD R,<FP+2>\n3: POP <R-1>\n4: SUB SP,2\n5: RET 1\n",
        "push(-1); load r, < fp + 2 >; pop <r - 1>; sub sp 2; ret(1);",
        "; mine\n1. Push - 1 // a\r\n2) LOAD(R, [FP+2])\nPOP <R+-1> (* b *)\nSUB SP, 2\nRET 1",
    ] {
        let expected = Program::new(vec![], code.clone());
        assert_eq!(text.parse(), Ok(expected), "{text}");
        assert!(Program::is_listing(text), "{text}");
    }
}

#[test]
fn listings_are_told_from_bps_and_from_the_am() {
    for other in [
        "in/out push; push := 1.",
        "in/out R; var FP; FP := R.",
        "1: CALL(3,0,0)\n2: JMP(0)\n3: RET",
        "LIT 1; PUSH 2; ADD; STO 0,1",
        "",
    ] {
        assert!(!Program::is_listing(other), "{other}");
    }
    assert!(Program::is_listing("in/out X; PUSH 1; LIT 2; POP <FP+3"));
}

#[test]
fn each_bad_line_is_one_error() {
    #[rustfmt::skip]
    let cases = [
        ("PSUH 1", "PSUH", "`PSUH` is not an instruction of the ZPP machine"),
        ("JMP 99", "99", "there is no instruction at 99"),
        ("POP R", "R", "expected `FP` or a cell such as `<FP-1>`, found `R`"),
        ("PUSH <SP>", "SP", "expected `FP` or `R`, found `SP`"),
        ("PUSH <FP+2", "+2", "expected `>` after `+2`"),
        ("PUSH FP+", "+", "expected an offset after `+`"),
        ("LOAD(0,1)", "0", "expected a register, found `0`"),
        ("LOAD FP,R", "R", "expected `SP`, found `R`"),
        ("SUB SP,-1", "-1", "expected an integer from 0 to 4294967295, found `-1`"),
        ("ADD 1", "1", "expected the end of the instruction, found `1`"),
        ("RET", "RET", "expected a number of cells after `RET`"),
    ];
    let text = cases.map(|(line, ..)| line).join("\n");
    let errors = text.parse::<Program>().unwrap_err();
    let found: Vec<_> =
        errors.iter().map(|error| (&text[error.span().range()], error.message())).collect();
    assert_eq!(found, cases.map(|(_, place, message)| (place, message)));
}

#[test]
fn an_unknown_mnemonic_gets_a_suggestion() {
    for (line, meant) in [("PSUH 1", "PUSH"), ("lit 1", "PUSH"), ("STO 0,1", "POP")] {
        let errors = line.parse::<Program>().unwrap_err();
        let help = errors.iter().next().unwrap().help();
        assert_eq!(help, Some(&*format!("did you mean `{meant}`?")));
    }
}

#[test]
fn noise_is_read_or_refused_at_a_place() {
    let pieces: Vec<_> = "PUSH |pop |LOAD |SUB |RET |FP|SP|R|<|>|+|-|1|2147483648|(|)|,|;| |\n|é"
        .split('|')
        .collect();
    let mut rng = fastrand::Rng::with_seed(1);
    for _ in 0..20_000 {
        let mut text = pieces[rng.usize(..5)].to_owned();
        text.extend((0..rng.usize(..7)).map(|_| pieces[rng.usize(..pieces.len())]));
        match text.parse::<Program>() {
            Ok(program) => assert_eq!(program.to_string().parse(), Ok(program)),
            Err(errors) => assert!(errors.iter().all(|e| text.get(e.span().range()).is_some())),
        }
    }
}

fn random_instruction(rng: &mut fastrand::Rng, len: u32) -> Instruction {
    let offset = [rng.i32(-3..5), rng.i32(-1..4), i32::MIN, i32::MAX][rng.usize(..4)];
    let address = if rng.bool() { Fp(offset) } else { R(offset) };
    let count = [0, 1, 2, u32::MAX][rng.usize(..4)];
    match rng.u8(..18) {
        0..3 => Push(rng.i64(-3..9)),
        3 => Push([i64::MIN, i64::MAX][rng.usize(..2)]),
        4 => PushAddress(address),
        5 => PushCell(address),
        6 => PopFp,
        7 => PopCell(address),
        8 => LoadFp,
        9 => LoadSp,
        10 => LoadR(address),
        11 => SubSp(count),
        12 => Jmp(rng.u32(..=len)),
        13 => JFalse(rng.u32(..=len)),
        14 => Call(rng.u32(..=len)),
        15 => Ret(count),
        _ => OPERATORS[rng.usize(..OPERATORS.len())],
    }
}

#[test]
fn random_code_reads_back_and_a_failed_step_changes_nothing() {
    let mut rng = fastrand::Rng::with_seed(2);
    for _ in 0..10_000 {
        let len = rng.u32(1..16);
        let code = (0..len).map(|_| random_instruction(&mut rng, len));
        let program = Program::new(vec!["X".into()], code.collect());
        assert_eq!(program.to_string().parse().as_ref(), Ok(&program));

        let mut machine = Machine::new(&program, &[Value::Int(1)], limits(60, 24)).unwrap();
        loop {
            let before = machine.state().clone();
            match machine.step() {
                Ok(true) => continue,
                Ok(false) => {}
                Err(error) => assert_eq!(error.address(), Some(before.counter()), "{program}"),
            }
            assert_eq!(machine.state().to_string(), before.to_string(), "{program}");
            break;
        }
    }
}
