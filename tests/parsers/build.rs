//! Generates a parser for each spec in `specs/`, and for seeded random grammars.

#[path = "src/random.rs"]
mod random;

use std::{env, fmt::Write, fs, path::PathBuf};

fn main() {
    println!("cargo::rerun-if-changed=specs");
    println!("cargo::rerun-if-env-changed=FLM_SEED");
    for spec in fs::read_dir("specs").unwrap() {
        yaccgen::build(spec.unwrap().path());
    }

    let out_dir = PathBuf::from(env::var_os("OUT_DIR").unwrap());
    let seed = env::var("FLM_SEED").map_or(1, |seed| seed.parse().unwrap());
    let mut list = String::new();
    for (index, spec) in random::specs(seed).take(30).enumerate() {
        let name = format!("random{index}.y");
        flm_gencore::job::write_if_changed(&out_dir.join(&name), &spec).unwrap();
        yaccgen::Builder::new(out_dir.join(&name))
            .try_build()
            .unwrap();
        writeln!(list, "subject!({spec:?}, {name:?}),").unwrap();
    }
    fs::write(out_dir.join("subjects.rs"), format!("[{list}]")).unwrap();
}
