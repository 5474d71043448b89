//! Runs the two commands as a user does, with a module of tests for each subcommand.

mod check_actions;
mod check_json;
mod format;
mod generate;
mod graphviz;
mod lexgen_check;
mod lexgen_lazy;
mod lexgen_report;
mod lexgen_scan;
mod progress;
mod usage;
mod yaccgen_attributes;
mod yaccgen_cases;
mod yaccgen_check;
mod yaccgen_classes;
mod yaccgen_html;
mod yaccgen_ll1;
mod yaccgen_parse;
mod yaccgen_random;
mod yaccgen_report;
mod yaccgen_trace;

use std::{
    fs,
    path::PathBuf,
    process::{Command, Output},
};

use tempfile::TempDir;

const LEXGEN: &str = env!("CARGO_BIN_EXE_lexgen");
const YACCGEN: &str = env!("CARGO_BIN_EXE_yaccgen");

/// A temporary folder in which a command runs.
struct Folder {
    program: &'static str,
    directory: TempDir,
}

impl Folder {
    /// A folder that holds a file called `spec`.
    fn new(program: &'static str, spec: &str) -> Self {
        let directory = TempDir::new().unwrap();
        fs::write(directory.path().join("spec"), spec).unwrap();
        Self { program, directory }
    }

    fn path(&self, file: &str) -> PathBuf {
        self.directory.path().join(file)
    }

    fn read(&self, file: &str) -> String {
        fs::read_to_string(self.path(file)).unwrap()
    }

    fn command(&self, arguments: &str) -> Command {
        let mut command = Command::new(self.program);
        command.current_dir(&self.directory).args(arguments.split_whitespace());
        command
    }

    #[track_caller]
    fn run(&self, arguments: &str, status: i32) -> Printed {
        Printed::by(&mut self.command(arguments), status)
    }
}

struct Printed {
    stdout: String,
    stderr: String,
}

impl Printed {
    fn json(&self) -> serde_json::Value {
        self.stdout.parse().unwrap()
    }

    fn last_line(&self) -> &str {
        self.stdout.lines().last().unwrap()
    }

    /// Runs `command`, which must exit with `expected`.
    #[track_caller]
    fn by(command: &mut Command, expected: i32) -> Self {
        let Output { status, stdout, stderr } = command.output().unwrap();
        let [stdout, stderr] = [stdout, stderr].map(|bytes| String::from_utf8(bytes).unwrap());
        assert_eq!(status.code(), Some(expected), "{command:?}\n{stderr}");
        Self { stdout, stderr }
    }
}
