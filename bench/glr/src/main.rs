//! Times GLR parsers on real files, beside our plain parser of the same language and bison's GLR.

use std::{
    hint::black_box,
    time::{Duration, Instant},
};

use flm_support::Span;
use harness::workload::Input;

const ROUNDS: usize = 15;
const TERMS: usize = 200;

/// A function that scans and parses a text, and gives a digest of its value.
macro_rules! parser {
    ($scanner:literal, $parser:literal) => {{
        mod both {
            use ::actions::fold as actions;

            mod scanner {
                flm_support::include_spec!($scanner);
            }
            mod parser {
                flm_support::include_spec!($parser);
            }

            pub fn parse(text: &str) -> u64 {
                actions::digest(
                    parser::parse(scanner::Scanner::new(text)).expect("the input is valid"),
                )
            }
        }
        both::parse
    }};
}

mod sum {
    flm_support::include_spec!("sum.y");
}

type Parse = fn(&str) -> u64;

fn main() {
    let plain: Parse = parser!("lua.l", "lua.y");
    let lua = inputs::lua();
    println!(
        "| conflict | input | GLR | of our LR speed | times bison's GLR |\n|---|---|---|---|---|"
    );
    compare("Lua, each `for`", &lua, plain, parser!("lua.l", "lua_for.y"), option_env!("lua_for"));
    compare(
        "Lua, each `local`",
        &lua,
        plain,
        parser!("lua.l", "lua_local.y"),
        option_env!("lua_local"),
    );
    let c: Vec<Input> = inputs::c().into_iter().map(inputs::preprocessed).collect();
    compare(
        "C, each `for`",
        &c,
        parser!("c.l", "c.y"),
        parser!("c.l", "c_for.y"),
        option_env!("c_for"),
    );

    let text = vec!["n"; TERMS].join("+");
    let tokens = || text.bytes().map(|byte| Ok((sum::Token::literal([byte]), Span::default())));
    let rounds = (0..ROUNDS).map(|_| timed(|| sum::parse(tokens()).expect("it is a sum")).1);
    println!("\nall trees of a sum of {TERMS} terms: {:.0?}", rounds.min().unwrap_or_default());
}

fn timed(work: impl FnOnce() -> u64) -> (u64, Duration) {
    let start = Instant::now();
    (black_box(work()), start.elapsed())
}

/// Prints a row for each input, from the best of the rounds. The contestants take turns.
fn compare(conflict: &str, inputs: &[Input], plain: Parse, glr: Parse, bison: Option<&str>) {
    let bison = bison.expect("this needs a release build, bison, flex and gcc");
    for Input { name, text } in inputs {
        let mut best = [f64::MAX; 3];
        for _ in 0..ROUNDS {
            let theirs =
                harness::program::run(bison, text).expect("bison's parser takes the input");
            let runs = [timed(|| plain(text)), timed(|| glr(text)), (theirs.digest, theirs.time)];
            for (best, (digest, time)) in best.iter_mut().zip(runs) {
                assert_eq!(digest, theirs.digest, "the parsers disagree on {name}");
                *best = best.min(time.as_secs_f64());
            }
        }
        let [plain, glr, bison] = best;
        let speed = text.len() as f64 / glr / 1e6;
        println!(
            "| {conflict} | {name} | {speed:.0} MB/s | {:.2} | {:.2} |",
            plain / glr,
            bison / glr
        );
    }
}
