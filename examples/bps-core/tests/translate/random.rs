//! Random programs of the core, without errors. Few names, so that inner blocks often hide them.

use fastrand::Rng;

const CONSTANTS: [&str; 2] = ["j", "k"];
const VARIABLES: [&str; 4] = ["a", "b", "x", "y"];
const PROCEDURES: [&str; 3] = ["p", "q", "r"];

pub fn program(seed: u64) -> String {
    format!("in/out a, b; {}.", block(&mut Rng::with_seed(seed), 0))
}

fn pick<const N: usize>(rng: &mut Rng, choices: [&'static str; N]) -> &'static str {
    choices[rng.usize(..N)]
}

/// The main block declares every name that is not in/out. An inner one declares some again.
fn block(rng: &mut Rng, level: u32) -> String {
    let mut some = |names: &[&'static str]| -> Vec<_> {
        names.iter().copied().filter(|_| level == 0 || level < 3 && rng.u8(..3) == 0).collect()
    };
    let (constants, procedures) = (some(&CONSTANTS), some(&PROCEDURES));
    let variables = some(&VARIABLES[if level == 0 { 2 } else { 0 }..]);
    let mut text = String::new();
    if !constants.is_empty() {
        let list: Vec<_> =
            constants.iter().map(|name| format!("{name} = {}", rng.i32(-9..10))).collect();
        text += &format!("const {};\n", list.join(", "));
    }
    if !variables.is_empty() {
        text += &format!("var {};\n", variables.join(", "));
    }
    for name in procedures {
        text += &format!("proc {name};\n{};\n", block(rng, level + 1));
    }
    text + &format!("begin {}; a := a + {} end", command(rng, 3), expr(rng, 1))
}

fn command(rng: &mut Rng, depth: u32) -> String {
    let inner = |rng: &mut Rng| command(rng, depth - 1);
    match rng.u8(..if depth == 0 { 3 } else { 8 }) {
        0 | 1 => format!("{} := {}", pick(rng, VARIABLES), expr(rng, 2)),
        2 => format!("{}()", pick(rng, PROCEDURES)),
        3 => format!("if {} then {}", condition(rng, 2), inner(rng)),
        4 => format!("if {} then {} else {}", condition(rng, 2), inner(rng), inner(rng)),
        5 => format!(
            "while b < 5 and {} do begin b := b + 1; {}; end",
            condition(rng, 1),
            inner(rng)
        ),
        _ => format!("begin {}; {}; {} end", inner(rng), inner(rng), inner(rng)),
    }
}

fn condition(rng: &mut Rng, depth: u32) -> String {
    let inner = |rng: &mut Rng| condition(rng, depth - 1);
    match rng.u8(..if depth == 0 { 1 } else { 4 }) {
        0 => format!(
            "{} {} {}",
            expr(rng, 1),
            pick(rng, ["<", "<=", "=", "<>", ">", ">="]),
            expr(rng, 1)
        ),
        1 => format!("{} {} {}", inner(rng), pick(rng, ["and", "or"]), inner(rng)),
        2 => format!("not {}", inner(rng)),
        _ => format!("({})", inner(rng)),
    }
}

fn expr(rng: &mut Rng, depth: u32) -> String {
    let inner = |rng: &mut Rng| expr(rng, depth - 1);
    match rng.u8(..if depth == 0 { 3 } else { 7 }) {
        0 => rng.u8(1..10).to_string(),
        1 => pick(rng, CONSTANTS).to_owned(),
        2 => pick(rng, VARIABLES).to_owned(),
        3 => format!("-{}", inner(rng)),
        4 => format!("({})", inner(rng)),
        _ => format!("{} {} {}", inner(rng), pick(rng, ["+", "-", "*", "/", "mod"]), inner(rng)),
    }
}
