//! Runs bison, in a folder that is removed afterwards.

use std::{fs, path::Path, process::Command};

use flm_test_peers::{finish, run};
use tempfile::TempDir;
use yaccgen::options::Algorithm;

use crate::{Outcome, report::Report};

/// What bison makes of a grammar.
pub enum Verdict {
    Accepted(Report),
    /// With its first error.
    Refused(String),
    /// bison 3.8.2 fails one of its own assertions under ielr on some grammars with useless rules.
    Crashed,
}

pub fn version() -> Outcome<String> {
    let text = run(Command::new("bison").arg("--version"))?;
    Ok(text.lines().next().unwrap_or_default().into())
}

pub fn command(folder: &TempDir, algorithm: Option<Algorithm>) -> Command {
    let mut command = Command::new("bison");
    command.current_dir(folder).env("LC_ALL", "C").arg("-Wnone");
    // yaccgen keeps default reductions under canonical-lr too, where bison's own choice is none.
    command.arg("-Flr.default-reduction=most");
    command.args(algorithm.map(|it| format!("-Flr.type={}", it.name())));
    command
}

pub fn analyse_file(path: &Path, algorithm: Option<Algorithm>) -> Outcome<Verdict> {
    let text = fs::read(path).map_err(|why| format!("cannot read {}: {why}", path.display()))?;
    match analyse(&text, algorithm, &[])? {
        // Some directives are errors unless a header is written, and for some languages none is.
        Verdict::Refused(_) => analyse(&text, algorithm, &["--header"]),
        verdict => Ok(verdict),
    }
}

/// For a grammar without `%define`. Nearly all of bison's time would go into its skeleton, so it
/// gets an empty one.
pub fn analyse_bare(text: &str, algorithm: Algorithm) -> Outcome<Verdict> {
    analyse(text.as_bytes(), Some(algorithm), &["--skeleton=/dev/null"])
}

fn analyse(text: &[u8], algorithm: Option<Algorithm>, flags: &[&str]) -> Outcome<Verdict> {
    let folder = TempDir::new()?;
    fs::write(folder.path().join("grammar.y"), text)?;
    let output = finish(command(&folder, algorithm).args(flags).args([
        "--xml=report.xml",
        "--report=state",
        "--report-file=report.txt",
        "grammar.y",
    ]))?;
    if output.status.code().is_none() {
        return Ok(Verdict::Crashed);
    }
    if !output.status.success() {
        let complaint = String::from_utf8_lossy(&output.stderr);
        let first = complaint.lines().next().unwrap_or_default();
        return Ok(Verdict::Refused(first.into()));
    }
    let read = |name| fs::read(folder.path().join(name)).map(String::from_utf8);
    let report = Report::read(&read("report.xml")??, &read("report.txt")??)?;
    Ok(Verdict::Accepted(report))
}
