//! A `console in=CRATE` block: cargo commands, and what they must print.

use std::{
    io,
    process::{Command, Stdio},
};

use crate::{Block, Files};

/// Commands on one state of a crate.
pub struct Session {
    /// As in `docs/errors.md:12`.
    pub place: String,
    /// The crate's name.
    pub name: String,
    /// Its files, without the manifest.
    pub files: Files,
    /// The commands, in order.
    pub steps: Vec<Step>,
}

/// One command.
pub struct Step {
    /// The program's arguments for `cargo run -q`, and `None` for `cargo build`.
    pub arguments: Option<Vec<String>>,
    /// All that the program prints, or the warnings of the build.
    pub output: String,
}

impl Session {
    pub(crate) fn new(block: &Block, name: &str, files: &Files) -> Result<Self, String> {
        let mut steps = Vec::new();
        for line in block.text.lines() {
            if let Some(command) = line.strip_prefix("$ ") {
                steps.push(Step::new(command)?);
            } else {
                let step: &mut Step = steps.last_mut().ok_or("output before a command")?;
                step.output.extend([line, "\n"]);
            }
        }
        Ok(Self { place: block.place.clone(), name: name.into(), files: files.clone(), steps })
    }

    /// The specs that the crate's build script names, or all of them if the page shows none.
    pub fn specs(&self) -> impl Iterator<Item = &str> {
        let script = self.files.get("build.rs");
        let paths = self.files.keys().map(String::as_str);
        paths.filter(move |path| {
            path.starts_with("specs/") && script.is_none_or(|script| script.contains(path))
        })
    }
}

impl Step {
    fn new(command: &str) -> Result<Self, String> {
        let arguments = match command {
            "cargo build" => None,
            "cargo run -q" => Some(Vec::new()),
            _ => {
                let rest = command.strip_prefix("cargo run -q -- ");
                let arguments = rest.and_then(shlex::split);
                Some(arguments.ok_or("expected `cargo build` or `cargo run -q`")?)
            }
        };
        let output = String::new();
        Ok(Self { arguments, output })
    }

    /// How `printed` differs from the page, if it does. Blanks at the end of a line do not count.
    pub fn mismatch(&self, printed: &str) -> Option<String> {
        let is_same = printed.lines().map(str::trim_end).eq(self.output.lines());
        (!is_same).then(|| format!("the page shows\n{}but this is printed\n{printed}", self.output))
    }
}

/// Standard output and standard error together, as a terminal shows them.
pub fn output_of(mut command: Command) -> String {
    let (reader, writer) = io::pipe().unwrap();
    command.stdin(Stdio::null());
    command.stdout(writer.try_clone().unwrap()).stderr(writer);
    let mut child = command.spawn().unwrap();
    // The command holds the pipe open.
    drop(command);
    let printed = io::read_to_string(reader).unwrap();
    child.wait().unwrap();
    printed
}
