//! Generates the scanners of `specs/`, some with each back end: `code-handle.l` and so on.

use std::{env, fs, path::PathBuf};

fn main() {
    println!("cargo::rerun-if-changed=specs");
    for name in ["borrowing", "interning", "marked_bytes"] {
        lexgen::build(format!("specs/{name}.l"));
    }
    let out_dir = PathBuf::from(env::var_os("OUT_DIR").unwrap());
    for name in ["handle", "whole", "streamed"] {
        let spec = fs::read_to_string(format!("specs/{name}.l")).unwrap();
        for backend in ["code", "table", "lazy"] {
            let path = out_dir.join(format!("{backend}-{name}.l"));
            let spec = format!("%option backend={backend}\n{spec}");
            flm_gencore::job::write_if_changed(&path, &spec).unwrap();
            lexgen::build(path);
        }
    }
}
