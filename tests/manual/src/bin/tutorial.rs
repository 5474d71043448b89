//! Writes the finished crate of docs/tutorial.md to a folder, with flm from a git URL or from paths.
//!
//! ```sh
//! cargo run -p flm-test-manual --bin tutorial -- [--follow] FOLDER --git URL
//! cargo run -p flm-test-manual --bin tutorial -- [--follow] FOLDER --paths SUPPORT LEXGEN YACCGEN
//! ```
//!
//! The paths are the absolute ones of those three packages. `--follow` goes through the tutorial step
//! by step, runs each of its commands with the real cargo, and fails unless the output is the page's.
//! Cargo inherits the environment, so `CARGO_TARGET_DIR` and `CARGO_NET_OFFLINE` hold, and so do a
//! `Cargo.lock` and a `.cargo/config.toml` (with a `[patch]`, say) that are already in the folder.

use std::{
    env,
    path::Path,
    process::{Command, ExitCode},
};

use flm_test_manual_pages::{Examples, Page, Session, Step, checkout, output_of, write_files};

const USAGE: &str =
    "usage: tutorial [--follow] FOLDER (--git URL | --paths SUPPORT LEXGEN YACCGEN)";

fn main() -> ExitCode {
    let arguments: Vec<_> = env::args().skip(1).collect();
    let arguments: Vec<_> = arguments.iter().map(String::as_str).collect();
    match write_tutorial(&arguments) {
        Ok(()) => ExitCode::SUCCESS,
        Err(message) => {
            eprintln!("{message}");
            ExitCode::FAILURE
        }
    }
}

fn write_tutorial(arguments: &[&str]) -> Result<(), String> {
    let after_follow = arguments.strip_prefix(&["--follow"]);
    let (folder, sources) = match *after_follow.unwrap_or(arguments) {
        [folder, "--git", url] => (folder, [url; 3].map(|url| format!("git = {url:?}"))),
        [folder, "--paths", a, b, c] => (folder, [a, b, c].map(|path| format!("path = {path:?}"))),
        _ => return Err(USAGE.into()),
    };
    let folder = Path::new(folder);
    let page = Page::read(&checkout().join("docs/tutorial.md"));
    for mut session in Examples::of(&[page])?.sessions {
        let manifest = manifest(&session.name, &sources);
        session.files.insert("Cargo.toml".into(), manifest);
        write_files(&session.files, folder);
        if after_follow.is_some() {
            follow(&session, folder)?;
        }
    }
    Ok(())
}

fn manifest(name: &str, [support, lexgen, yaccgen]: &[String; 3]) -> String {
    format!(
        "[package]\nname = {name:?}\nversion = \"0.1.0\"\nedition = \"2024\"\n\n\
         [dependencies]\nflm-support = {{ {support} }}\n\n\
         [build-dependencies]\nflm-lexgen = {{ {lexgen} }}\nflm-yaccgen = {{ {yaccgen} }}\n\n\
         [workspace]\n"
    )
}

fn follow(session: &Session, folder: &Path) -> Result<(), String> {
    for step in &session.steps {
        if let Some(mismatch) = step.mismatch(&cargo(step, folder)) {
            return Err(format!("{}: {mismatch}", session.place));
        }
    }
    Ok(())
}

/// What the step's command prints, without cargo's lines about its progress, which are indented.
fn cargo(step: &Step, folder: &Path) -> String {
    let mut cargo = Command::new(env!("CARGO"));
    cargo.current_dir(folder).env("CARGO_TERM_COLOR", "never");
    if let Some(arguments) = &step.arguments {
        cargo.args(["run", "-q", "--"]).args(arguments);
        return output_of(cargo);
    }
    cargo.arg("build");
    let printed = output_of(cargo);
    let lines = printed.split_inclusive('\n');
    lines.filter(|line| !line.starts_with(' ')).collect()
}
