//! Generates a scanner and two parsers for each language: one builds a tree, and one runs actions.

mod twin;

use std::{env, fs, path::Path};

use flm_gencore::{SourceFile, code::Language};

use twin::Twin;

fn main() {
    language("../../examples/lua/specs/lua", &["NAME", "NUMERAL", "STRING"], &["COMMENT"]);
    language("../../bench/trees/specs/json", &["NUMBER", "STRING"], &[]);
    language("../../specs/bps", &["NAME", "INTEGER", "REAL"], &[]);
    language("specs/proto", &["NAME", "INTEGER", "FLOAT", "STRING"], &[]);
}

/// `valued` are the tokens whose text matters, and `trivia` those that no parser sees.
fn language(stem: &str, valued: &[&str], trivia: &[&str]) {
    let path = format!("{stem}.y");
    println!("cargo::rerun-if-changed={path}");
    let source = SourceFile::new(&path, &fs::read_to_string(&path).unwrap());
    let analysis = yaccgen::analyse(&source, Language::Rust).unwrap();
    let twin = Twin { grammar: &analysis.grammar, valued, trivia };
    let name = stem.rsplit('/').next().unwrap();

    lexgen::build(format!("{stem}.l"));
    build(&format!("{name}_actions.y"), &twin.with_actions());
    match analysis.tree() {
        Some(_) => yaccgen::build(&path),
        None => build(&format!("{name}.y"), &twin.with_tree()),
    }
}

/// Warnings are dropped: the original spec has had them, or has declared its conflicts.
fn build(name: &str, spec: &str) {
    let folder = Path::new(&env::var_os("OUT_DIR").unwrap()).join("specs");
    fs::create_dir_all(&folder).unwrap();
    let path = folder.join(name);
    // Cargo watches the file, so writing the same text again would cause another build.
    if !fs::read_to_string(&path).is_ok_and(|old| old == spec) {
        fs::write(&path, spec).unwrap();
    }
    if let Err(errors) = yaccgen::Builder::new(path).try_build() {
        panic!("{errors}");
    }
}
