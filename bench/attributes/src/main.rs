//! Times `evaluate`, with the drop of its result, against a hand-written recursive walk through
//! the typed views of the same tree. An argument selects the rows whose name contains it.

mod bps;
mod crossed;
mod knuth;
mod sums;

use std::hint::black_box;
use std::time::{Duration, Instant};

use fastrand::Rng;

/// The size of the smaller input, in bytes. Its values, too, must not fit in the processor's caches,
/// or the growth would measure those.
const SIZE: usize = 1_000_000;
/// How long the two contestants take turns on one input.
const BUDGET: Duration = Duration::from_millis(1200);

/// The best time of each contestant.
struct Times {
    evaluate: Duration,
    walk: Duration,
}

fn main() {
    // The walks recurse as deep as a left-recursive list is long.
    std::thread::Builder::new().stack_size(256 << 20).spawn(table).unwrap().join().unwrap();
}

fn table() {
    println!("| grammar | input | `evaluate` | walk | ratio | growth |\n|---|--:|--:|--:|--:|--:|");
    rows("BPS", |size| bps::program(&text(size, bps::piece)), bps::measure);
    rows("binary numbers", |size| text(size, knuth::piece), knuth::measure);
    rows("S-attributed", |size| text(size, sums::piece), sums::measure);
    rows("on demand", |size| text(size, crossed::piece), crossed::measure);
}

fn rows(name: &str, input: fn(usize) -> String, measure: fn(&str) -> Times) {
    if std::env::args().nth(1).is_some_and(|filter| !name.contains(&filter)) {
        return;
    }
    let mut smaller = None;
    for size in [SIZE, 10 * SIZE] {
        let times = measure(&input(size));
        let [evaluate, walk] = [times.evaluate, times.walk].map(|time| time.as_secs_f64() * 1e3);
        let growth = smaller
            .replace(evaluate)
            .map_or(String::new(), |smaller| format!("{:.1}", evaluate / smaller));
        let (kilobytes, ratio) = (size / 1000, evaluate / walk);
        println!(
            "| {name} | {kilobytes} kB | {evaluate:.2} ms | {walk:.2} ms | {ratio:.2} | {growth} |"
        );
    }
}

/// Random pieces, until there are `size` bytes.
fn text(size: usize, piece: fn(&mut Rng) -> String) -> String {
    let (mut rng, mut text) = (Rng::with_seed(1), String::new());
    while text.len() < size {
        text += &piece(&mut rng);
    }
    text
}

/// Checks that both give the same result, and then times them in turn.
fn compare<T>(evaluate: impl Fn() -> T, walk: impl Fn() -> T, same: fn(&T, &T) -> bool) -> Times {
    assert!(same(&evaluate(), &walk()), "the results differ");
    let time = |run: &dyn Fn() -> T| {
        let start = Instant::now();
        drop(black_box(black_box(run)()));
        start.elapsed()
    };
    let (start, mut best) =
        (Instant::now(), Times { evaluate: Duration::MAX, walk: Duration::MAX });
    while start.elapsed() < BUDGET {
        best.evaluate = best.evaluate.min(time(&evaluate));
        best.walk = best.walk.min(time(&walk));
    }
    best
}
