//! Generates flm's contestants, and those by flex and bison, from `specs/`.

use std::{
    env, fs,
    io::{self, Write},
    path::{Path, PathBuf},
};

use translate::{Language, bison};

fn main() -> io::Result<()> {
    let out_dir = PathBuf::from(env::var_os("OUT_DIR").expect("a build script has OUT_DIR"));
    for name in ["json", "arithmetic", "bps", "sql"] {
        lexgen::build(format!("specs/{name}.l"));
        yaccgen::build(format!("specs/{name}.y"));
        build_table(name, &out_dir)?;
        let language = Language::read("specs", name)?;
        let scanner = bison::scanner(&language, include_str!("specs/parse_text.c"));
        build_bison(name, &language, &scanner, &out_dir)?;
    }
    let sql = Language::read("specs", "sql")?;
    let scanner = bison::scanner(&sql, include_str!("specs/parse_tokens.c"));
    let scanner = format!("%{{\n#define YY_DECL static int scan(void)\n%}}\n{scanner}");
    build_bison("sql_tokens", &sql, &scanner, &out_dir)
}

/// Compiles `NAME.y` with the table back end, to `table_NAME.y`.
fn build_table(name: &str, out_dir: &Path) -> io::Result<()> {
    let spec = fs::read_to_string(format!("specs/{name}.y"))?;
    let copy = out_dir.join(format!("table_{name}.y"));
    write_derived(&copy, &format!("%define api.backend table\n{spec}"))?;
    yaccgen::build(&copy);
    Ok(())
}

/// Builds the program that `BISON_NAME` names.
fn build_bison(name: &str, language: &Language, scanner: &str, out_dir: &Path) -> io::Result<()> {
    let folder = out_dir.join(name);
    fs::create_dir_all(&folder)?;
    let sources = [folder.join("parser.bison"), folder.join("scanner.flex")];
    let parser = bison::parser(language, include_str!("specs/fold.h"));
    write_derived(&sources[0], &parser)?;
    write_derived(&sources[1], scanner)?;
    harness::c_peer(&format!("BISON_{}", name.to_uppercase()), &sources);
    Ok(())
}

/// Cargo watches the file, and would take a new time stamp for an edit.
fn write_derived(path: &Path, text: &str) -> io::Result<()> {
    let mut file = fs::File::create(path)?;
    file.write_all(text.as_bytes())?;
    file.set_modified(fs::metadata("build.rs")?.modified()?)
}
