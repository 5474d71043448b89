//! Declares a test for each folder of `programs/`, and compiles the flm-support that all link to.

use std::{env, fs, path::PathBuf, process::Command};

const SUPPORT: &str = "../../support/src";

fn main() {
    let out_dir = PathBuf::from(env::var_os("OUT_DIR").unwrap());

    println!("cargo::rerun-if-changed=programs");
    let mut tests = Vec::new();
    for folder in fs::read_dir("programs").unwrap() {
        let name = folder.unwrap().file_name().into_string().unwrap();
        let function = name.replace(|c: char| !c.is_ascii_alphanumeric(), "_");
        tests.push(format!("#[test] fn r#{function}() {{ check({name:?}); }}\n"));
    }
    tests.sort();
    fs::write(out_dir.join("tests.rs"), tests.concat()).unwrap();

    // Cargo does not tell a test where the libraries that it built are, so this builds another.
    println!("cargo::rerun-if-changed={SUPPORT}");
    let rustc = env::var("RUSTC").unwrap();
    println!("cargo::rustc-env=RUSTC={rustc}");
    let status = Command::new(rustc)
        .args(["--edition=2024", "--crate-type=rlib", "--crate-name=flm_support"])
        .args(["--cfg", "feature=\"std\"", "--out-dir"])
        .arg(out_dir)
        .arg(format!("{SUPPORT}/lib.rs"))
        .status();
    assert!(status.unwrap().success(), "flm-support does not compile");
}
