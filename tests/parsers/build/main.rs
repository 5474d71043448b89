//! Generates parsers with both back ends: for the specs in `specs/`, for the cases recorded from
//! bison, and for seeded random grammars.

mod large;
#[path = "../src/random.rs"]
mod random;
mod recorded;

use std::{env, fmt::Write, fs, path::PathBuf};

fn main() {
    println!("cargo::rerun-if-changed=specs");
    println!("cargo::rerun-if-env-changed=FLM_SEED");
    for entry in fs::read_dir("specs").unwrap() {
        let path = entry.unwrap().path();
        yaccgen::build(&path);
        let name = format!("table-{}", path.file_name().unwrap().display());
        generate(
            &name,
            &format!("%define api.backend table {}", fs::read_to_string(&path).unwrap()),
        );
    }

    generate("keywords.y", &large::keywords());
    generate("long-rule.y", &large::long_rule());
    println!("cargo::rerun-if-changed={}", recorded::FOLDER);
    write("recorded.rs", &format!("[{}]", recorded::cases().join(",\n")));

    let seed = env::var("FLM_SEED").map_or(1, |seed| seed.parse().unwrap());
    let mut list = String::new();
    // Large parsers are laid out differently from small ones.
    let specs = random::specs(seed, 1).take(20).chain(random::specs(seed, 4).take(3));
    for (index, spec) in specs.enumerate() {
        for (backend, spec) in with_each_backend(&spec) {
            let name = format!("random-{index}-{backend}.y");
            generate(&name, &spec);
            writeln!(list, "subject!({spec:?}, {name:?}),").unwrap();
        }
    }
    write("subjects.rs", &format!("[{list}]"));
}

fn with_each_backend(spec: &str) -> [(&str, String); 2] {
    ["code", "table"].map(|backend| (backend, format!("%define api.backend {backend}\n{spec}")))
}

/// Many of these specs have conflicts on purpose, so the warnings do not go to cargo.
fn generate(name: &str, spec: &str) {
    yaccgen::Builder::new(write(name, spec)).try_build().unwrap();
}

fn write(name: &str, text: &str) -> PathBuf {
    let path = PathBuf::from(env::var_os("OUT_DIR").unwrap()).join(name);
    flm_gencore::job::write_if_changed(&path, text).unwrap();
    path
}
