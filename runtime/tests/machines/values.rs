//! Typed inputs and results, and the header that carries their types.

use runtime::am::{Machine, Program};
use runtime::{Interface, Limits, Type, Value};

const NODES: &str = "type Link = pointer to Node; type Node = record key, next: Link;";

/// The results as text. The listing must also read back from its own display.
fn run(listing: &str, inputs: &[&str]) -> Result<Vec<String>, String> {
    let program = listing.parse::<Program>().map_err(|it| it.to_string())?;
    assert_eq!(program.to_string().parse(), Ok(program.clone()));
    let inputs: Vec<Value> = inputs.iter().map(|text| text.parse().unwrap()).collect();
    let results = program.run(&inputs, Limits::default());
    let results = results.map_err(|error| error.to_string())?;
    Ok(results.iter().map(Value::to_string).collect())
}

#[test]
fn inputs_must_fit_their_variables() {
    let listing = "in/out N, B: bool, R: real; JMP 0";
    for (inputs, outcome) in [
        (["-1", "true", "2"], Ok("-1 true 2.0")),
        (["0", "false", "-2.5e300"], Ok("0 false -2.5e300")),
        (["1.0", "true", "2"], Err("`N` takes an integer")),
        (["1", "1", "2"], Err("`B` takes `true` or `false`")),
        (["1", "true", "nil"], Err("`R` takes a number")),
    ] {
        let results = run(listing, &inputs).map(|values| values.join(" "));
        assert_eq!(results.as_deref().map_err(String::as_str), outcome);
    }
    for text in ["inf", "NaN", "1e999", "9223372036854775808", ""] {
        assert!(text.parse::<Value>().is_err(), "{text}");
    }
}

#[test]
fn real_literals_read_back() {
    for real in ["1.5", "-0.0", "1e-7", "-1.25e300", "5e-324"] {
        let listing = format!("in/out R: real; FLIT({real}); STO 0 1");
        assert_eq!(run(&listing, &["1"]).unwrap(), [real]);
    }
}

#[test]
fn components_lie_in_order() {
    let listing = "type P = record x, on: bool; type A = array[-1..0] of P; result Y: A, Z;
        CALL 3 0 5; JMP 0; LIT 1; STO 0 2; LIT 7; STO 0 3; LIT 9; STO 0 5; RET";
    let expected = ["[(x: 0, on: true), (x: 7, on: false)]", "9"];
    assert_eq!(run(listing, &[]).unwrap(), expected);
}

#[test]
fn a_cycle_and_a_wild_pointer_are_shown_as_such() {
    let listing = format!(
        "{NODES} result L: Link, W: Link, N: Link; CALL 3 0 3; JMP 0;
        NEW 2; STO 0 1; LOD 0 1; LIT 1; ADD; LOD 0 1; STOI; LIT 5; STO 0 2; RET"
    );
    let cycle = "-> (key: 0, next: -> <shown before>)";
    let expected = [cycle, "-> <nothing at 5>", "nil"];
    assert_eq!(run(&listing, &[]).unwrap(), expected);
}

#[test]
fn a_long_list_is_cut_short() {
    let listing = format!(
        "{NODES} in/out N, L: Link, New: Link;
        NEW 2; STO 0 3; LOD 0 3; LIT 1; ADD; LOD 0 2; STOI; LOD 0 3; STO 0 2;
        LOD 0 1; LIT 1; SUB; STO 0 1; LOD 0 1; LIT 0; EQ; JFALSE 1"
    );
    let list = &run(&listing, &["50000", "nil", "nil"]).unwrap()[1];
    assert_eq!(list.matches("key: 0").count(), 99);
    assert!(list.contains("..."));
}

#[test]
fn deep_and_huge_types_cost_little() {
    let chain = (1..10_000).map(|n| format!("type A{n} = array[1..1] of A{};", n - 1));
    let chain: String = chain.collect();
    let listing = format!("type A0 = record x; {chain} result X: A9999; CALL 3 0 1; JMP 0; RET");
    let nested = format!("{}...{}", "[".repeat(200), "]".repeat(200));
    assert_eq!(run(&listing, &[]).unwrap(), [nested]);

    let promised = "type A = array[1..2000000000] of int; result X: A, Y; CALL 3 0 2; JMP 0; RET";
    assert_eq!(run(promised, &[]).unwrap(), ["[0, 0, ...]", "..."]);
}

#[test]
fn a_faulty_header_is_one_error() {
    let size = "`A` must have from 1 to 2147483647 cells";
    for (header, message) in [
        ("type A = array[2..1] of int; result X: A", size),
        ("type A = array[0..9223372036854775807] of int", size),
        ("type A = array[1..2] of A", "there is no type `A`"),
        ("type P = pointer to Q", "there is no type `Q`"),
        ("type R = record x, x", "`x` is declared twice"),
        ("type int = record x", "`int` is declared twice"),
        ("type A = array[1..", "expected an integer after this"),
        ("RET; type R = record x", "`type` comes before the first instruction"),
        ("in/out X; result Y", "a listing has one `in/out` line or one `result` line"),
        ("type R = record x; in/out X: R", "an in/out variable cannot be an array or a record"),
    ] {
        assert_eq!(run(&format!("{header}; RET"), &[]), Err(message.into()));
    }
}

#[test]
fn a_trace_shows_real_inputs_as_reals() {
    let program: Program = "in/out R: real, N, S: real; LOAD 0 1".parse().unwrap();
    let inputs = [Value::Real(2.5), Value::Int(7), Value::Int(1)];
    let mut machine = Machine::new(&program, &inputs, Limits::default()).unwrap();
    machine.step().unwrap();
    assert_eq!(machine.state().to_string(), "2\t2.5\t0:0:0:2.5:7:1.0");
}

#[test]
fn results_that_in_out_variables_hide_are_not_listed() {
    let mut interface = Interface::of_integers(vec!["X".into()]);
    interface.add_result("Y", Type::BOOL);
    assert_eq!(interface.to_string(), "in/out X;\n");
}
