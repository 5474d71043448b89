//! Generates the contestants from everything in `specs/`, so that a new spec is only a new file.

use std::{
    env,
    error::Error,
    fs,
    io::Write,
    path::{Path, PathBuf},
};

fn main() -> Result<(), Box<dyn Error>> {
    println!("cargo::rerun-if-changed=specs");
    for entry in fs::read_dir("specs")? {
        let spec = entry?.path();
        match spec.extension().and_then(|extension| extension.to_str()) {
            Some("l") => lexgen::build(&spec),
            Some("y") => yaccgen::build(&spec),
            Some("lalrpop") => build_lalrpop(&spec)?,
            _ => {}
        }
    }
    for entry in fs::read_dir("specs/scaling")? {
        build_forms(&entry?.path())?;
    }
    Ok(())
}

/// Compiles `NAME.l` to `code_NAME.l`, `table_NAME.l` and `stream_NAME.l`.
fn build_forms(spec: &Path) -> Result<(), Box<dyn Error>> {
    let out_dir = PathBuf::from(env::var("OUT_DIR")?);
    let name = spec.file_name().unwrap_or_default().display();
    let text = fs::read_to_string(spec)?;
    for (form, option) in [
        ("code", "backend=code"),
        ("table", "backend=table"),
        ("stream", "stream"),
    ] {
        let copy = out_dir.join(format!("{form}_{name}"));
        let mut file = fs::File::create(&copy)?;
        write!(file, "%option {option}\n{text}")?;
        // Cargo watches the copy, and would take a new time stamp for an edit.
        file.set_modified(fs::metadata(spec)?.modified()?)?;
        lexgen::build(&copy);
    }
    Ok(())
}

/// Compiles `NAME.lalrpop` with both back ends, to `NAME_table.rs` and `NAME_ascent.rs`.
fn build_lalrpop(spec: &Path) -> Result<(), Box<dyn Error>> {
    let out_dir = PathBuf::from(env::var("OUT_DIR")?);
    let name = spec.file_stem().unwrap_or_default().display();
    let text = fs::read_to_string(spec)?;
    let (imports, grammar) = text
        .split_once("\ngrammar")
        .ok_or_else(|| format!("{}: no line starts with `grammar`", spec.display()))?;
    for (suffix, attribute) in [("table", "table_driven"), ("ascent", "recursive_ascent")] {
        let copy = out_dir.join(format!("{name}_{suffix}.lalrpop"));
        fs::write(&copy, format!("{imports}\n#[{attribute}] grammar{grammar}"))?;
        lalrpop::Configuration::new()
            .set_out_dir(&out_dir)
            .process_file(&copy)?;
    }
    Ok(())
}
