//! Builds a peer written in C. A missing tool leaves the peer out; any other failure fails the build.

use std::{
    env, fs,
    io::ErrorKind,
    path::{Path, PathBuf},
    process::Command,
};

const HARNESS: &str = env!("CARGO_MANIFEST_DIR");

/// For build scripts: compiles `sources` to a program, and sets `variable` to its path.
///
/// `.flex` goes through `flex -Cf`, and `NAME.bison` through bison, which also writes `NAME.tab.h`.
/// One source defines the `run` of `peer.h`. A debug build, which measures nothing, compiles nothing.
pub fn c_peer(variable: &str, sources: &[impl AsRef<Path>]) {
    peer(variable, sources, &[]);
}

/// The same for a `.re2c` file, which goes through re2c with `flag`.
pub fn re2c_peer(variable: &str, source: &str, flag: &str) {
    peer(variable, &[source], &[flag]);
}

fn peer(variable: &str, sources: &[impl AsRef<Path>], re2c_flags: &[&str]) {
    for source in sources {
        println!("cargo::rerun-if-changed={}", source.as_ref().display());
    }
    println!("cargo::rerun-if-changed={HARNESS}/peer.h");
    println!("cargo::rerun-if-changed={HARNESS}/peer.c");
    if env::var("PROFILE").is_ok_and(|profile| profile == "release")
        && let Some(program) = build(variable, sources, re2c_flags)
    {
        println!("cargo::rustc-env={variable}={}", program.display());
    }
}

fn build(name: &str, sources: &[impl AsRef<Path>], re2c_flags: &[&str]) -> Option<PathBuf> {
    let folder = Path::new(&env::var_os("OUT_DIR").expect("a build script has OUT_DIR")).join(name);
    fs::create_dir_all(&folder).expect("OUT_DIR is writable");
    let program = folder.join("peer");
    let mut gcc = Command::new("gcc");
    gcc.args(["-O2", "-I", HARNESS, "-I"]).arg(&folder);
    gcc.arg(Path::new(HARNESS).join("peer.c"));
    for source in sources {
        let source = source.as_ref();
        gcc.arg("-I").arg(source.parent()?);
        gcc.arg(translate(source, &folder, re2c_flags)?);
    }
    run(gcc.arg("-o").arg(&program)).then_some(program)
}

/// The C file for `source`.
fn translate(source: &Path, folder: &Path, re2c_flags: &[&str]) -> Option<PathBuf> {
    let (tool, flags, extension): (_, &[&str], _) = match source.extension()?.to_str()? {
        // Full tables have only seven bits unless told otherwise.
        "flex" => ("flex", &["-Cf", "-8"], "yy.c"),
        "re2c" => ("re2c", re2c_flags, "re.c"),
        "bison" => ("bison", &["-d"], "tab.c"),
        _ => return Some(source.to_owned()),
    };
    let c = folder.join(source.file_name()?).with_extension(extension);
    run(Command::new(tool).args(flags).arg("-o").arg(&c).arg(source)).then_some(c)
}

/// Whether the tool is installed.
fn run(command: &mut Command) -> bool {
    match command.status() {
        Ok(status) if status.success() => true,
        Err(cause) if cause.kind() == ErrorKind::NotFound => false,
        failure => panic!("{command:?} failed: {failure:?}"),
    }
}
