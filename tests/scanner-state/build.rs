//! Generates the scanners of `specs/`, that of `handle.l` with each back end.

use std::{env, fs, path::PathBuf};

fn main() {
    println!("cargo::rerun-if-changed=specs");
    lexgen::build("specs/borrowing.l");
    let spec = fs::read_to_string("specs/handle.l").unwrap();
    for backend in ["code", "table"] {
        let path = PathBuf::from(env::var_os("OUT_DIR").unwrap()).join(format!("{backend}.l"));
        flm_gencore::job::write_if_changed(&path, &format!("%option backend={backend}\n{spec}"))
            .unwrap();
        lexgen::build(path);
    }
}
