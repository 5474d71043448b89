//! Builds the stored specs with today's generators, once for each back end.

use std::{env, fs, path::PathBuf};

fn main() {
    lexgen::build("frozen/specs/calc.l");
    yaccgen::build("frozen/specs/calc.y");
    yaccgen::build("frozen/specs/packed.y");
    yaccgen::build("frozen/specs/raising.y");
    for name in ["calls", "script"] {
        lexgen::build(format!("frozen/specs/{name}.l"));
        yaccgen::build(format!("frozen/specs/{name}.y"));
    }

    for backend in ["code", "table"] {
        for name in ["borrowing.l", "bytes.l", "calc.l", "handle.l", "words.l"] {
            let spec = with_first_line(name, backend, &format!("%option backend={backend}"));
            lexgen::Builder::new(spec).name(format!("{backend}-{name}")).build();
        }
        for name in ["attributes.y", "calc.y", "extensions.y", "recovery.y"] {
            let spec = with_first_line(name, backend, &format!("%define api.backend {backend}"));
            yaccgen::Builder::new(spec).name(format!("{backend}-{name}")).build();
        }
    }
}

/// Writes a copy of the stored spec that starts with `line`, and returns the copy's path.
fn with_first_line(name: &str, backend: &str, line: &str) -> PathBuf {
    let stored = format!("frozen/specs/{name}");
    println!("cargo::rerun-if-changed={stored}");
    let text = format!("{line}\n{}", fs::read_to_string(stored).unwrap());
    let folder = PathBuf::from(env::var_os("OUT_DIR").unwrap()).join("specs").join(backend);
    fs::create_dir_all(&folder).unwrap();
    let copy = folder.join(name);
    if fs::read_to_string(&copy).ok().as_ref() != Some(&text) {
        fs::write(&copy, text).unwrap();
    }
    copy
}
