//! Generates the scanners of `specs/scaling/`, so that a new spec is only a new file.

use std::{
    env,
    error::Error,
    fs,
    io::Write,
    path::{Path, PathBuf},
};

fn main() -> Result<(), Box<dyn Error>> {
    println!("cargo::rerun-if-changed=specs");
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
    for (form, option) in
        [("code", "backend=code"), ("table", "backend=table"), ("stream", "stream")]
    {
        let copy = out_dir.join(format!("{form}_{name}"));
        let mut file = fs::File::create(&copy)?;
        write!(file, "%option {option}\n{text}")?;
        // Cargo watches the copy, and would take a new time stamp for an edit.
        file.set_modified(fs::metadata(spec)?.modified()?)?;
        lexgen::build(&copy);
    }
    Ok(())
}
