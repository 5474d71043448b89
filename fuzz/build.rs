//! Generates the parsers of the `recover` target: one grammar, with and without its `error` rules,
//! in both back ends.

use std::{env, fs, path::PathBuf};

fn main() {
    let recovering = include_str!("specs/statements.y");
    let is_ordinary = |line: &&str| !line.contains(" error ");
    let repairing: String = recovering.split_inclusive('\n').filter(is_ordinary).collect();
    for (name, spec) in [("recovering", recovering), ("repairing", &repairing)] {
        for backend in ["code", "table"] {
            let path =
                PathBuf::from(env::var_os("OUT_DIR").unwrap()).join(format!("{name}-{backend}.y"));
            fs::write(&path, format!("%define api.backend {backend} {spec}")).unwrap();
            yaccgen::Builder::new(path).try_build().unwrap();
        }
    }
    println!("cargo::rerun-if-changed=specs");
}
