//! Generates the parsers for `specs/`, and for seeded random grammars with conflicts.

#[path = "src/random.rs"]
mod random;

use std::{env, fmt::Write, fs, path::PathBuf};

use flm_gencore::{SourceFile, code::Language, job::write_if_changed};
use random::RandomGrammar;
use yaccgen::{FrontEnd, lr, options::Algorithm};

const GRAMMARS: usize = 36;

fn main() {
    println!("cargo::rerun-if-changed=specs");
    println!("cargo::rerun-if-env-changed=FLM_SEED");
    for entry in fs::read_dir("specs").unwrap() {
        yaccgen::build(entry.unwrap().path());
    }

    let out_dir = PathBuf::from(env::var_os("OUT_DIR").unwrap());
    let first = env::var("FLM_SEED").map_or(0, |seed| seed.parse::<u64>().unwrap() << 32);
    let specs = (first..).map(|seed| (seed, RandomGrammar::new(seed).spec("u64", "")));
    let mut list = String::new();
    for (seed, spec) in specs.filter(|(_, spec)| is_interesting(spec)).take(GRAMMARS) {
        let name = format!("random-{seed}.y");
        let path = out_dir.join(&name);
        write_if_changed(&path, &format!("%parse-param {{ weights: &[u64] }}\n{spec}")).unwrap();
        // The conflicts are meant, so the warnings do not go to cargo.
        yaccgen::Builder::new(path).try_build().unwrap();
        writeln!(list, "subject!({seed}, {name:?}),").unwrap();
    }
    write_if_changed(&out_dir.join("subjects.rs"), &format!("[{list}]")).unwrap();
}

/// Whether it has conflicts, but no useless or cyclic rule, of which the front end would warn.
fn is_interesting(spec: &str) -> bool {
    let front_end = FrontEnd::new(&SourceFile::new("", spec), Language::C);
    front_end.diagnostics.is_empty()
        && front_end.lowered.is_some_and(|lowered| {
            let built = lr::build(&lowered.grammar, Algorithm::Lalr);
            built.is_ok_and(|built| built.table.conflicts().count() > 1)
        })
}
