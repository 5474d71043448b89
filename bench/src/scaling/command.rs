//! The commands of this checkout.

use std::{
    env,
    io::Write,
    path::{Path, PathBuf},
    process::{Command, Stdio},
};

use crate::Result;

const BENCH: &str = env!("CARGO_MANIFEST_DIR");

/// Builds a command, optimised, beside this program, and gives its path.
pub fn build(package: &str, name: &str) -> Result<PathBuf> {
    let this = env::current_exe()?;
    let target = this.ancestors().nth(2).ok_or("no target folder")?;
    let status = Command::new(env!("CARGO"))
        .args(["build", "--release", "--package", package, "--bin", name])
        .arg("--target-dir")
        .arg(target)
        .current_dir(Path::new(BENCH).join(".."))
        .status()?;
    if !status.success() {
        return Err(format!("cannot build the {name} command").into());
    }
    Ok(target.join("release").join(name))
}

pub struct Lexgen(PathBuf);

impl Lexgen {
    pub fn build() -> Result<Self> {
        build("flm-cli", "lexgen").map(Self)
    }

    /// The number of matches that `lexgen scan` prints.
    pub fn count(&self, spec: &str, text: &str) -> Result<usize> {
        let mut child = Command::new(&self.0)
            .args(["scan", spec, "-"])
            .current_dir(Path::new(BENCH).join("specs/scaling"))
            .stdin(Stdio::piped())
            .stdout(Stdio::piped())
            .spawn()?;
        // The command reads all of its input before it prints, so neither pipe can block for good.
        let stdin = child.stdin.as_mut().ok_or("no pipe to lexgen")?;
        stdin.write_all(text.as_bytes())?;
        let output = child.wait_with_output()?;
        if !output.status.success() {
            return Err(format!("lexgen scan {spec}: {}", output.status).into());
        }
        Ok(output.stdout.iter().filter(|&&byte| byte == b'\n').count())
    }
}
