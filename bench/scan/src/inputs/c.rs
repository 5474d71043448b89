//! SQLite's amalgamation, from where cargo keeps the libsqlite3-sys crate.

use std::{error::Error, fs, path::Path, process::Command};

use harness::workload::Input;
use serde_json::Value;

pub fn sqlite() -> Input {
    let text = read().unwrap_or_else(|cause| panic!("cannot find sqlite3.c: {cause}"));
    // A Tcl script under `#if 0` has dollar signs, which are no tokens of C.
    let text = text.replace('$', "_");
    let name = "sqlite3.c".to_owned();
    Input { name, text }
}

fn read() -> Result<String, Box<dyn Error>> {
    let output = Command::new(env!("CARGO"))
        .args(["metadata", "--format-version=1"])
        .current_dir(env!("CARGO_MANIFEST_DIR"))
        .output()?;
    if !output.status.success() {
        return Err(String::from_utf8_lossy(&output.stderr).into());
    }
    let metadata: Value = serde_json::from_slice(&output.stdout)?;
    let mut packages = metadata["packages"].as_array().into_iter().flatten();
    let manifest = packages
        .find(|package| package["name"] == "libsqlite3-sys")
        .and_then(|package| package["manifest_path"].as_str())
        .ok_or("cargo does not list libsqlite3-sys")?;
    Ok(fs::read_to_string(Path::new(manifest).with_file_name("sqlite3/sqlite3.c"))?)
}
