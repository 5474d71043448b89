//! Puts the calculator example where a user has it: in a crate of its own outside the checkout,
//! which gets flm from a git URL. Nothing here uses the network.

mod repository;

use std::{
    fs,
    path::{Path, PathBuf},
    process::Command,
};

use tempfile::TempDir;

pub use repository::Repository;

/// A temporary copy of `examples/calc` in which unsafe code and every warning are errors.
pub struct Consumer {
    directory: TempDir,
    target: PathBuf,
}

/// How a run of cargo went.
pub struct Run {
    /// Whether it exited with 0.
    pub succeeded: bool,
    /// What it wrote to standard output.
    pub stdout: String,
    /// What it wrote to standard error.
    pub stderr: String,
}

impl Consumer {
    /// All consumers share a target directory, so each needs a `name` of its own.
    pub fn new(flm: &Repository, name: &str, edition: &str) -> Self {
        let consumer = Self::empty(flm);
        let [support, lexgen, yaccgen] =
            ["flm-support", "flm-lexgen", "flm-yaccgen"].map(|package| flm.dependency(package));
        let dependencies = format!("{support}\n[build-dependencies]\n{lexgen}{yaccgen}");
        consumer.write_manifest(name, edition, &dependencies);
        // The locked versions are the ones that cargo has at hand offline.
        consumer.write("Cargo.lock", &read(&checkout().join("Cargo.lock")));
        let example = |file| read(&checkout().join("examples/calc").join(file));
        for file in ["specs/calc.l", "specs/calc.y"] {
            consumer.write(file, &example(file));
        }
        for file in ["build.rs", "src/main.rs"] {
            let lints = "#![forbid(unsafe_code)]\n#![deny(warnings)]\n";
            consumer.write(file, &(lints.to_owned() + &example(file)));
        }
        consumer
    }

    fn empty(flm: &Repository) -> Self {
        Self { directory: TempDir::new().unwrap(), target: flm.target() }
    }

    /// Runs cargo in the crate, offline.
    pub fn cargo(&self, arguments: &[&str]) -> Run {
        run(self.command().env("CARGO_NET_OFFLINE", "true").args(arguments))
    }

    /// Replaces the first `old` in `file` with `new`, and returns the number of that line.
    pub fn edit(&self, file: &str, old: &str, new: &str) -> usize {
        let text = read(&self.directory.path().join(file));
        let (before, after) = text.split_once(old).expect("the text to replace");
        self.write(file, &format!("{before}{new}{after}"));
        1 + before.matches('\n').count()
    }

    fn command(&self) -> Command {
        let mut command = Command::new(env!("CARGO"));
        command
            .current_dir(&self.directory)
            .env("CARGO_TARGET_DIR", &self.target)
            .env("CARGO_TERM_COLOR", "never")
            .env("CARGO_PROFILE_DEV_DEBUG", "false")
            .env("CARGO_INCREMENTAL", "0");
        command
    }

    fn write_manifest(&self, name: &str, edition: &str, dependencies: &str) {
        let package = format!("[package]\nname = {name:?}\nedition = {edition:?}\n");
        self.write("Cargo.toml", &format!("[workspace]\n{package}[dependencies]\n{dependencies}"));
    }

    /// Gives a file another name.
    pub fn rename(&self, old: &str, new: &str) {
        fs::rename(self.directory.path().join(old), self.directory.path().join(new)).unwrap();
    }

    /// Creates or replaces a file.
    pub fn write(&self, file: &str, text: &str) {
        let path = self.directory.path().join(file);
        fs::create_dir_all(path.parent().unwrap()).unwrap();
        fs::write(path, text).unwrap();
    }
}

impl Run {
    /// Panics with the run's messages if it succeeded.
    #[track_caller]
    pub fn failure(self) -> Self {
        assert!(!self.succeeded, "{}", self.stderr);
        self
    }

    /// Panics with the run's messages unless it succeeded.
    #[track_caller]
    pub fn success(self) -> Self {
        assert!(self.succeeded, "{}", self.stderr);
        self
    }
}

fn run(command: &mut Command) -> Run {
    let output = command.output().unwrap();
    Run {
        succeeded: output.status.success(),
        stdout: String::from_utf8_lossy(&output.stdout).into_owned(),
        stderr: String::from_utf8_lossy(&output.stderr).into_owned(),
    }
}

fn checkout() -> &'static Path {
    Path::new(env!("CARGO_MANIFEST_DIR")).ancestors().nth(2).unwrap()
}

fn read(path: &Path) -> String {
    fs::read_to_string(path).unwrap()
}
