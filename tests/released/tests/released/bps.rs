//! The documented items of the libraries `bpsc` and `runtime`.

use std::{error::Error, fs};

use bpsc::{Conditions, Style};
use flm_support::Span;
use runtime::{Fault, Interface, Limits, Type, Value, am, zpp};

use crate::frozen;

type Outcome = Result<(), Box<dyn Error + Send + Sync>>;

#[test]
fn programs_and_their_stored_listings_run_alike() -> Outcome {
    let read = |name| fs::read_to_string(frozen("programs").join(name));
    let program: bpsc::Program = bpsc::check(&read("factorial.bps")?)?;
    let inputs = [Value::from(5)];
    for code in [
        program.to_am(),
        program.to_am_with(Conditions::Jumping),
        bpsc::read_listing(&read("factorial.am")?)?,
        read("factorial-jumping.am")?.parse()?,
    ] {
        assert_eq!(code.run(&inputs, Limits::default())?, [Value::Int(120)]);
        assert_eq!(code.to_string().parse::<am::Program>()?, code);
    }
    for code in [program.to_zpp(Conditions::default())?, read("factorial.zpp")?.parse()?] {
        assert_eq!(code.run(&inputs, Limits::default())?, [Value::Int(120)]);
        assert_eq!(code.to_string().parse::<zpp::Program>()?, code);
    }
    Ok(())
}

#[test]
fn errors_in_programs_and_listings() {
    const { assert!(bpsc::MAX_SOURCE_LEN >= 256 << 20) };
    let source = "var count; cont := 1.";
    let errors: bpsc::Diagnostics = bpsc::check(source).unwrap_err();
    let error: &bpsc::Diagnostic = errors.iter().next().unwrap();
    assert_eq!((errors.iter().len(), error.span()), (1, Span::new(11, 15)));
    assert!(error.message().contains("cont") && error.help().unwrap().contains("count"));
    assert!(errors.render("f", source, Style::Plain).contains("f:1:12"));
    assert!(errors.render("f", source, Style::Colored).contains('\x1b'));

    let errors: runtime::ListingErrors = "1: MLT".parse::<am::Program>().unwrap_err();
    let error: &runtime::ListingError = errors.iter().next().unwrap();
    assert_eq!(error.span(), Span::new(3, 6));
    assert!(error.message().contains("MLT") && error.help().is_some());
    assert_eq!(bpsc::Diagnostics::from(errors).iter().len(), 1);
}

#[test]
fn a_fault_leads_back_to_the_source() -> Outcome {
    let source = "in/out X; proc P; X := 1 / X; P().";
    let program = bpsc::check(source)?;
    let (code, map): (_, bpsc::SourceMap) = program.to_am_mapped(Conditions::Strict);
    let error: runtime::Error = code.run(&[Value::Int(0)], Limits::default()).unwrap_err();
    let address = error.address().unwrap();
    assert_eq!(error.fault(), &Fault::DivisionByZero);
    assert_eq!(&source[map.span(address).unwrap().range()], "1 / X");
    assert_eq!(map.procedure(address), Some("P"));
    assert_eq!(&source[map.span(error.calls()[0]).unwrap().range()][..1], "P");
    assert!(map.render_fault(&error, "f", source, Style::Plain).contains("f:1:24"));
    assert!(bpsc::render_listing_fault(&error).contains(&address.to_string()));

    let (code, map) = program.to_zpp_mapped(Conditions::Strict)?;
    let error = code.run(&[Value::Int(0)], Limits::default()).unwrap_err();
    assert_eq!(map.procedure(error.address().unwrap()), Some("P"));
    Ok(())
}

#[test]
fn machines_run_step_by_step() -> Outcome {
    let inputs = [Value::Int(21)];
    let code = {
        use am::Instruction::{Lit, Load, Mult, Store};
        vec![Load { dif: 0, off: 1 }, Lit(2), Mult, Store { dif: 0, off: 1 }]
    };
    let program = am::Program::new(vec!["X".into()], code.clone());
    assert_eq!((program.code(), &program.in_out()[0][..]), (&code[..], "X"));
    assert_eq!(program.interface(), &Interface::of_integers(vec!["X".into()]));
    let mut machine = am::Machine::new(&program, &inputs, Limits::default())?;
    assert!(machine.step()?);
    let state: &am::State = machine.state();
    assert_eq!((state.counter(), &state.to_string()[..]), (2, "2\t21\t0:0:0:21"));
    machine.finish()?;
    assert_eq!(machine.results(), [Value::Int(42)]);

    let code = {
        use zpp::Instruction::{Mult, PopCell, Push, PushCell};
        vec![PushCell(zpp::Address::Fp(3)), Push(2), Mult, PopCell(zpp::Address::R(3))]
    };
    let program = zpp::Program::new(vec!["X".into()], code.clone());
    assert_eq!((program.code(), &program.in_out()[0][..]), (&code[..], "X"));
    let mut machine = zpp::Machine::new(&program, &inputs, Limits::default())?;
    assert!(machine.step()?);
    let state: &zpp::State = machine.state();
    assert_eq!((state.counter(), &state.to_string()[..]), (2, "2\t-1\t0\t0\t21:0:0:0:21"));
    machine.finish()?;
    assert_eq!(machine.results(), [Value::Int(42)]);
    Ok(())
}

#[test]
fn every_instruction_keeps_its_name() -> Outcome {
    let code = {
        use am::Instruction::*;
        let mut code = vec![Add, Sub, Mult, Div, Mod, Neg, Lt, Le, Eq, Ne, Gt, Ge, Not, And, Or];
        code.extend([FAdd, FSub, FMult, FDiv, FNeg, FLt, FLe, FEq, FNe, FGt, FGe, Float]);
        code.extend([LitReal(1.5), Jmp(1), JFalse(1), Call { ca: 1, dif: 0, loc: 0 }, Ret]);
        code.extend([Loda { dif: 0, off: 1 }, Lodi, Stoi, Jac { lo: 1, hi: 2 }, New(1)]);
        code
    };
    let listing = "ADD;SUB;MULT;DIV;MOD;NEG;LT;LE;EQ;NE;GT;GE;NOT;AND;OR;\
        FADD;FSUB;FMULT;FDIV;FNEG;FLT;FLE;FEQ;FNE;FGT;FGE;FLOAT;\
        FLIT(1.5);JMP(1);JFALSE(1);CALL(1,0,0);RET;LODA(0,1);LODI;STOI;JAC(1,2);NEW(1)";
    assert_eq!(listing.parse::<am::Program>()?.code(), code);

    let code = {
        use zpp::{Address::Fp, Instruction::*};
        let mut code = vec![Add, Sub, Mult, Div, Mod, Neg, Lt, Le, Eq, Ne, Gt, Ge, Not, And, Or];
        code.extend([PushAddress(Fp(0)), PopFp, LoadFp, LoadSp, LoadR(Fp(2)), SubSp(1)]);
        code.extend([Jmp(1), JFalse(1), Call(1), Ret(1)]);
        code
    };
    let listing = "ADD;SUB;MULT;DIV;MOD;NEG;LT;LE;EQ;NE;GT;GE;NOT;AND;OR;\
        PUSH FP;POP FP;LOAD FP,SP;LOAD SP,FP;LOAD R,<FP+2>;SUB SP,1;JMP 1;JFALSE 1;CALL 1;RET 1";
    assert_eq!(listing.parse::<zpp::Program>()?.code(), code);
    Ok(())
}

#[test]
fn every_fault_keeps_its_name() {
    let mut limits = Limits::default();
    limits.max_steps = Some(1000);
    limits.max_memory = 800;
    let fault = |listing: &str, inputs: &[Value]| {
        listing.parse::<am::Program>().unwrap().run(inputs, limits).unwrap_err().fault().clone()
    };
    for (listing, expected) in [
        ("LIT(9223372036854775807); LIT(1); ADD", Fault::Overflow),
        ("JMP(1)", Fault::StepLimit),
        ("NEW(1000)", Fault::OutOfMemory),
        ("LIT(0); LODI", Fault::Nil),
        ("ADD", Fault::EmptyStack),
        ("LIT(2); NOT", Fault::NotATruthValue(2)),
        ("LOAD(0,9)", Fault::WildAddress),
    ] {
        assert_eq!(fault(listing, &[]), expected, "{listing}");
    }
    assert_ne!(Fault::BrokenLink, Fault::BadReturnAddress(-1));
    assert!(matches!(
        fault("LIT(3); JAC(1,2)", &[]),
        Fault::OutOfBounds { index: 3, lo: 1, hi: 2, .. }
    ));
    assert!(matches!(
        fault("in/out X; ADD", &[]),
        Fault::InputCount { names, given: 0, .. } if names == ["X"]
    ));
    assert!(matches!(
        fault("in/out X; ADD", &[Value::Bool(true)]),
        Fault::InputType { name, expected, .. } if name == "X" && !expected.is_empty()
    ));
}

#[test]
fn interfaces_and_values() -> Outcome {
    let mut interface = Interface::default();
    let link = interface.pointer();
    let flags = interface.array(1, 2, Type::BOOL).unwrap();
    let node = interface.record([("key", Type::INT), ("flags", flags), ("next", link)]).unwrap();
    interface.set_target(link, node);
    interface.add_result("Node", node);
    assert_eq!(interface.results(), ["Node"]);
    interface.add_in_out("R", Type::REAL);
    assert_eq!(interface.in_out(), ["R"]);
    let program = am::Program::with_interface(interface, Vec::new());
    assert_eq!(program.run(&["1.5".parse()?], Limits::default())?, [Value::Real(1.5)]);

    let _: runtime::ParseValueError = "one".parse::<Value>().unwrap_err();
    let parts = vec![Value::Nil, Value::Repeated, Value::Wild(7), Value::Omitted];
    let value = Value::Pointer(Box::new(Value::Record(vec![("a".into(), Value::Array(parts))])));
    assert_eq!(value.to_string(), "-> (a: [nil, -> <shown before>, -> <nothing at 7>, ...])");
    Ok(())
}
