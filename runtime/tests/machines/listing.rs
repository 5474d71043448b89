//! Listings read back as they were written, however people spell them.

use runtime::am::Instruction::*;
use runtime::am::Program;

#[test]
fn every_instruction_reads_back() {
    #[rustfmt::skip]
    let code = vec![
        Lit(i64::MIN), Lit(i64::MAX), Load { dif: 0, off: 1 }, Store { dif: u32::MAX, off: 7 },
        Add, Sub, Mult, Div, Mod, Neg, Lt, Le, Eq, Ne, Gt, Ge, Not, And, Or,
        Jmp(0), JFalse(24), Call { ca: 3, dif: 2, loc: 1 }, Ret,
    ];
    for names in [vec![], vec!["X".into(), "add".into()]] {
        let program = Program::new(names, code.clone());
        assert_eq!(program.to_string().parse(), Ok(program));
    }
}

#[test]
fn spellings_from_notes_mean_the_same() {
    let code = vec![Lit(-1), Store { dif: 0, off: 1 }, Ret];
    for text in [
        "LIT -1\nSTO(0, 1);\nRET",
        "lit(-1); sto 0,1; ret;",
        "1 : Lit (-1) ;\r2. store 0 1\r\n\r\n3) RET()\t \n",
        "; mine\nLIT -1 // a\n# b\n2 STORE(0,(* c *)1) % d\n/* e\nf */ RET -- g",
    ] {
        assert_eq!(text.parse(), Ok(Program::new(vec![], code.clone())), "{text}");
        assert!(Program::is_listing(text), "{text}");
    }
    for bps in ["in/out X; add := 1.", "in/out X,\nret; ret().", ""] {
        assert!(!Program::is_listing(bps), "{bps}");
    }
}

#[test]
fn each_bad_line_is_one_error() {
    let text = "1: LTI 1\n2: JMP 7\n3: LOAD 1\n5: JMP 8\n6: LIT x";
    let errors = text.parse::<Program>().unwrap_err();
    let places: Vec<_> = errors.iter().map(|error| &text[error.span().range()]).collect();
    assert_eq!(places, ["LTI", "LOAD 1", "5", "8", "x"]);
}

#[test]
fn noise_is_read_or_refused_at_a_place() {
    let pieces: Vec<_> = "LIT|jmp|CALL|RET|in/out|X|1|2|-3|4294967295|(|)|,|:|;| |\n|\r|(*|*)|#|é"
        .split('|')
        .collect();
    let mut rng = fastrand::Rng::with_seed(1);
    for _ in 0..20_000 {
        let text: String =
            (0..rng.usize(..12)).map(|_| pieces[rng.usize(..pieces.len())]).collect();
        match text.parse::<Program>() {
            Ok(program) => assert_eq!(program.to_string().parse(), Ok(program)),
            Err(errors) => {
                assert!(errors.iter().all(|error| text.get(error.span().range()).is_some()));
            }
        }
    }
}
