//! Each folder of `programs/` is a crate: `main.rs`, the specs `s.l` or `s.y` or both, and in
//! `expected.txt` what the program must print. To add a test, add a folder.
//!
//! A test does what cargo would do, without its overhead: it runs the build script, then rustc,
//! then the program.

use std::{env, fs, path::Path, process::Command};

use tempfile::TempDir;

include!(concat!(env!("OUT_DIR"), "/tests.rs"));

fn check(name: &str) {
    let folder = Path::new(env!("CARGO_MANIFEST_DIR")).join("programs").join(name);
    let scratch = TempDir::new_in(env!("CARGO_TARGET_TMPDIR")).unwrap();
    let out_dir = scratch.path().join("out");
    fs::create_dir(&out_dir).unwrap();
    let in_crate = |program: &str| {
        let mut command = Command::new(program);
        command.current_dir(&folder).env("CARGO_MANIFEST_DIR", &folder).env("OUT_DIR", &out_dir);
        command
    };

    output_of(&mut in_crate(env!("CARGO_BIN_EXE_build-case")));

    let program = scratch.path().join("program").with_extension(env::consts::EXE_EXTENSION);
    let support = concat!("flm_support=", env!("OUT_DIR"), "/libflm_support.rlib");
    let mut rustc = in_crate(env!("RUSTC"));
    output_of(rustc.args(["--edition=2024", "main.rs", "--extern", support, "-o"]).arg(&program));

    let printed = output_of(Command::new(program).current_dir(&folder));
    let expected = fs::read_to_string(folder.join("expected.txt")).unwrap();
    assert_eq!(printed, expected.replace("\r\n", "\n"));
}

/// Runs the command, which must succeed, and returns its standard output.
#[track_caller]
fn output_of(command: &mut Command) -> String {
    let output = command.output().unwrap();
    let stderr = String::from_utf8_lossy(&output.stderr);
    assert!(output.status.success(), "{:?} failed:\n{stderr}", command.get_program());
    String::from_utf8(output.stdout).unwrap()
}
