//! Generates the contestants from everything in `specs/`, so that a new spec is only a new file.

use std::{
    env,
    error::Error,
    fs,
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
