//! How the time and the memory of scanners and of bpsc grow with their input.
//!
//! No figure is reported unless the scanner found the number of tokens that the input was built of.

mod command;
mod compiler;
mod memory;
mod scanners;
mod usage;

use std::{io::Write, time::Duration};

use crate::{Result, table};
use command::Lexgen;
use scanners::{C_LIKE, REPEATS, Scanners};

/// How often the piece stands in the smaller input.
const REPETITIONS: usize = 100_000;
const FACTOR: usize = 10;

/// An input on which a scanner without memory of its failures takes quadratic time.
struct WorstCase {
    name: &'static str,
    scanners: &'static Scanners,
    /// The input is this, repeated.
    piece: &'static str,
    tokens_per_piece: usize,
}

const CASES: [WorstCase; 3] = [
    WorstCase {
        name: "`abc` under `(abc)*d`",
        scanners: &REPEATS,
        piece: "abc",
        tokens_per_piece: 1,
    },
    WorstCase { name: "unclosed comments", scanners: &C_LIKE, piece: "/* ", tokens_per_piece: 3 },
    WorstCase {
        name: "unclosed string of `\\\"`",
        scanners: &C_LIKE,
        piece: "\\\"",
        tokens_per_piece: 2,
    },
];

/// Measures the parts whose name contains `filter`, each time as the best of `rounds`.
pub fn run<W: Write>(filter: &str, rounds: usize, out: &mut W) -> Result {
    type Part<W> = fn(usize, &mut W) -> Result;
    // The worst cases come last, because their inputs raise the peak that the others measure.
    let parts: [(&str, Part<W>); 3] = [
        ("scan/stream", |_, out| memory::run(out)),
        ("bpsc", compiler::run),
        ("scan/worst", worst_cases),
    ];
    if !parts.iter().any(|(name, _)| name.contains(filter)) {
        let names = parts.map(|(name, _)| name).join(", ");
        return Err(format!("none of {names} contains `{filter}`").into());
    }
    let mut chosen = parts.iter().filter(|(name, _)| name.contains(filter));
    chosen.try_for_each(|(_, part)| part(rounds, out))
}

fn worst_cases(rounds: usize, out: &mut impl Write) -> Result {
    let lexgen = Lexgen::build()?;
    let header = ["worst case", "code", "table", "stream", "lexgen scan"];
    let mut rows = vec![header.map(String::from).to_vec()];
    for case in &CASES {
        let mut row = vec![case.name.to_owned()];
        for count in case.scanners.generated {
            row.push(case.growth(rounds, &|text| Ok(count(text)))?);
        }
        row.push(case.growth(rounds, &|text| lexgen.count(case.scanners.spec, text))?);
        rows.push(row);
    }
    writeln!(
        out,
        "\nCPU time for {} repetitions, and its ratio to that for {REPETITIONS}. Best of {rounds} rounds.\n",
        REPETITIONS * FACTOR
    )?;
    Ok(table::write_aligned(out, &rows)?)
}

/// Scans a text and counts its tokens.
type Count<'a> = &'a dyn Fn(&str) -> Result<usize>;

impl WorstCase {
    fn growth(&self, rounds: usize, count: Count<'_>) -> Result<String> {
        let mut small = Duration::MAX;
        let mut large = Duration::MAX;
        for _ in 0..rounds {
            small = small.min(self.time(REPETITIONS, count)?);
            large = large.min(self.time(REPETITIONS * FACTOR, count)?);
        }
        let milliseconds = large.as_secs_f64() * 1e3;
        let ratio = large.div_duration_f64(small);
        Ok(format!("{milliseconds:.0} ms, {ratio:.1}x"))
    }

    fn time(&self, repetitions: usize, count: Count<'_>) -> Result<Duration> {
        let text = self.piece.repeat(repetitions);
        let before = usage::cpu_time()?;
        let tokens = count(std::hint::black_box(&text))?;
        let time = usage::cpu_time()? - before;
        expect_tokens(self.name, tokens, repetitions * self.tokens_per_piece)?;
        Ok(time)
    }
}

fn expect_tokens(input: &str, found: usize, expected: usize) -> Result {
    if found != expected {
        return Err(format!("{input}: {found} tokens instead of {expected}").into());
    }
    Ok(())
}
