//! On any code, also such as no compiler would write, the fast engine ends as single steps do.

use fastrand::Rng;
use runtime::am::{Instruction, Instruction::*, Machine, Program};
use runtime::{Limits, Value};

const NUMBERS: [i64; 14] = [0, 0, 1, 1, 2, 3, 4, 7, -1, -5, -8, 1 << 62, i64::MIN, i64::MAX];

/// Mostly a variable of the frame, at times a link or a cell beyond the stack.
fn place(rng: &mut Rng) -> (u32, u32) {
    (u32::from(rng.u8(..4) == 0), if rng.u8(..30) == 0 { rng.u32(..14) } else { rng.u32(1..4) })
}

fn address(rng: &mut Rng, code: &mut Vec<Instruction>, depth: u32) {
    let (dif, off) = place(rng);
    code.push(Loda { dif, off });
    match rng.u8(..8) {
        0..4 => {
            let lo = rng.i64(-2..1);
            value(rng, code, depth);
            code.extend([
                Jac { lo, hi: lo + rng.i64(2..9) },
                Lit(lo),
                Sub,
                Lit(rng.choice([1, 1, 1, 2]).unwrap()),
                Mult,
                Add,
            ]);
        }
        4 => code.extend([Lit(rng.i64(-8..8)), Add]),
        _ => {}
    }
}

fn value(rng: &mut Rng, code: &mut Vec<Instruction>, depth: u32) {
    let (dif, off) = place(rng);
    match rng.u8(..if depth == 0 { 4 } else { 9 }) {
        0 => code.push(Lit(rng.choice(NUMBERS).unwrap())),
        1..4 => code.push(Load { dif, off }),
        4 => {
            address(rng, code, depth - 1);
            code.push(Lodi);
        }
        5 => {
            value(rng, code, depth - 1);
            code.push(rng.choice([Neg, Neg, Not, Float]).unwrap());
        }
        _ => {
            value(rng, code, depth - 1);
            value(rng, code, depth - 1);
            code.push(
                rng.choice([
                    Add, Add, Sub, Sub, Mult, Div, Mod, Lt, Le, Eq, Ne, Gt, Ge, And, Or, FAdd, FLt,
                ])
                .unwrap(),
            );
        }
    }
}

/// Statements, with jumps that go to their starts, but for a few that go anywhere.
fn program(rng: &mut Rng) -> Program {
    let mut code = vec![Call { ca: 3, dif: 0, loc: 4 }, Jmp(0)];
    let mut starts = vec![3];
    for _ in 0..rng.usize(3..16) {
        starts.push(code.len() as u32 + 1);
        let (dif, off) = place(rng);
        let (operands, last): (_, &[Instruction]) = match rng.u8(..14) {
            0..4 => (1, &[Store { dif, off }]),
            4 | 5 => {
                address(rng, &mut code, 1);
                (1, &[Stoi])
            }
            6..9 => (1, &[JFalse(0)]),
            9 => (0, &[Jmp(0)]),
            10 => (0, &[Ret]),
            11 => (0, &[Call { ca: 0, dif, loc: rng.u32(3..7) }]),
            12 => (0, &[New(2), Store { dif, off }]),
            _ => {
                let ca = code.len() as u32 + 5;
                code.extend([
                    Load { dif, off },
                    Lit(rng.i64(-2..3)),
                    Call { ca, dif, loc: rng.u32(1..5) },
                    Ret,
                ]);
                (0, &[Store { dif: 0, off: 2 }, Store { dif: 0, off: 1 }])
            }
        };
        (0..operands).for_each(|_| value(rng, &mut code, 2));
        code.extend(last);
    }
    code.push(Ret);
    let length = code.len() as u32;
    for instruction in &mut code[2..] {
        if let Jmp(target @ 0) | JFalse(target @ 0) | Call { ca: target @ 0, .. } = instruction {
            *target = if rng.u8(..20) == 0 {
                rng.u32(..length + 3)
            } else {
                *rng.choice(&starts).unwrap()
            };
        }
    }
    Program::new(["A", "B", "C"].map(String::from).into(), code)
}

#[test]
fn the_engine_and_single_steps_agree() {
    let mut rng = Rng::with_seed(6);
    let mut halted = 0;
    for _ in 0..20_000 {
        let program = program(&mut rng);
        let mut limits = Limits::default();
        limits.max_steps = Some(rng.u64(..600));
        if rng.bool() {
            limits.max_memory = 8 * rng.u64(100..200);
        }
        let start = |limits| Machine::new(&program, &[1, -3, 2].map(Value::Int), limits).unwrap();
        let outcome = |machine: Machine, end| {
            (end, machine.state().counter(), machine.in_out_cells(), machine.main_cells().to_vec())
        };
        let mut reference = start(limits);
        let end = std::iter::repeat_with(|| reference.step())
            .find(|step| *step != Ok(true))
            .unwrap()
            .map(drop);
        let expected = outcome(reference, end);
        let check = |limits| {
            let mut fast = start(limits);
            let end = fast.finish();
            assert_eq!(outcome(fast, end), expected, "{limits:?}\n{program}");
        };
        check(limits);
        if expected.0.as_ref().err().map(runtime::Error::fault) != Some(&runtime::Fault::StepLimit)
        {
            limits.max_steps = None;
            check(limits);
        }
        halted += usize::from(expected.0.is_ok());
    }
    assert!(halted > 2000, "only {halted} programs halt");
}
