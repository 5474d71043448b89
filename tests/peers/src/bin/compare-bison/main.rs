//! Compares yaccgen with the installed bison, on random grammars or on a collection of files.
//!
//! The two automata must be the same but for the numbers of their states. Some of the random
//! grammars also become C parsers, which must reduce as yaccgen's interpreter does.

mod bison;
mod files;
mod isomorphism;
mod random;
mod report;
mod runs;

use std::{path::PathBuf, process::ExitCode};

use clap::Parser;
use flm_gencore::{SourceFile, code::Language};
use flm_test_peers::{Outcome, conclude};
use yaccgen::options::Algorithm;

use crate::{bison::Verdict, random::RandomGrammar};

/// Those that bison has too.
const ALGORITHMS: [Algorithm; 3] = [Algorithm::Lalr, Algorithm::Ielr, Algorithm::CanonicalLr];

/// One seed in so many is also compiled and run, which takes far longer than a report.
const RUN_EVERY: u64 = 20;

/// Compares yaccgen with the installed bison. Needs bison, and gcc for random grammars.
#[derive(Parser)]
struct Arguments {
    /// Grammars, or folders to search for .y and .yy files. Without any, grammars are random.
    paths: Vec<PathBuf>,
    /// lalr, ielr or canonical-lr. By default a file's own, and all three for random grammars.
    #[arg(long, value_parser = algorithm)]
    algorithm: Option<Algorithm>,
    /// The seed of the first random grammar.
    #[arg(long, default_value_t = 0, conflicts_with = "paths")]
    seed: u64,
    /// How many random grammars to try.
    #[arg(long, default_value_t = 200, conflicts_with = "paths")]
    #[arg(value_parser = clap::value_parser!(u64).range(1..))]
    count: u64,
}

fn algorithm(name: &str) -> Result<Algorithm, &'static str> {
    Algorithm::named(name)
        .filter(|algorithm| ALGORITHMS.contains(algorithm))
        .ok_or("bison has lalr, ielr and canonical-lr")
}

#[derive(Default)]
struct Tally {
    equal: usize,
    states: usize,
    conflicts: usize,
    runs: usize,
    refused_by_bison: usize,
    crashes_of_bison: usize,
    differences: usize,
}

impl Tally {
    fn add_equal(&mut self, ours: &yaccgen::Analysis) {
        self.equal += 1;
        self.states += ours.table.rows.len();
        self.conflicts +=
            ours.table.shift_reduce_conflicts() + ours.table.reduce_reduce_conflicts();
    }
}

fn main() -> ExitCode {
    conclude(compare_all(&Arguments::parse()))
}

fn compare_all(arguments: &Arguments) -> Outcome<()> {
    let version = bison::version()?;
    let tally = if arguments.paths.is_empty() {
        compare_random(arguments)?
    } else {
        files::compare(&arguments.paths, arguments.algorithm)?
    };
    println!(
        "{version} agrees on {} automata ({} states, {} conflicts) and {} runs; \
        it refuses {} and crashes on {}",
        tally.equal,
        tally.states,
        tally.conflicts,
        tally.runs,
        tally.refused_by_bison,
        tally.crashes_of_bison
    );
    match tally {
        Tally { differences: 1.., .. } => {
            Err(format!("grammars that differ: {}", tally.differences).into())
        }
        Tally { equal: 0, .. } => Err("nothing was compared".into()),
        _ => Ok(()),
    }
}

fn compare_random(arguments: &Arguments) -> Outcome<Tally> {
    let mut tally = Tally::default();
    let algorithms = arguments.algorithm.map_or(ALGORITHMS.into(), |it| vec![it]);
    for seed in (0..arguments.count).map(|index| arguments.seed.wrapping_add(index)) {
        let grammar = RandomGrammar::new(seed);
        for &algorithm in &algorithms {
            compare_seed(&grammar, seed, algorithm, &mut tally).map_err(|error| {
                let name = algorithm.name();
                let source = grammar.source();
                format!("seed {seed}, {name}: {error}\n{source}")
            })?;
        }
    }
    Ok(tally)
}

fn compare_seed(
    grammar: &RandomGrammar,
    seed: u64,
    algorithm: Algorithm,
    tally: &mut Tally,
) -> Outcome<()> {
    // Except under lalr, useless rules make bison 3.8.2 lose lookaheads or fail an assertion, though
    // they should change nothing. So there only yaccgen gets them.
    let text = match algorithm {
        Algorithm::Lalr => grammar.source(),
        _ => grammar.reduced().source(),
    };
    let source = SourceFile::new("random.y", &grammar.source());
    let ours = yaccgen::analyse_with(&source, Language::C, Some(algorithm));
    match (bison::analyse_bare(&text, algorithm)?, ours) {
        (Verdict::Crashed, _) => tally.crashes_of_bison += 1,
        (Verdict::Refused(_), Err(_)) => tally.refused_by_bison += 1,
        (Verdict::Refused(why), Ok(_)) => return Err(format!("only bison refuses: {why}").into()),
        (Verdict::Accepted(_), Err(why)) => {
            return Err(format!("only yaccgen refuses:\n{why}").into());
        }
        (Verdict::Accepted(theirs), Ok(ours)) => {
            isomorphism::check(&ours, &theirs)?;
            tally.add_equal(&ours);
            if seed.is_multiple_of(RUN_EVERY) {
                tally.runs += runs::check(&text, &ours, &grammar.inputs(seed))?;
            }
        }
    }
    Ok(())
}
