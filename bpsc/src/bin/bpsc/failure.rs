//! The ways the command fails: each has a message and an exit status.

use std::io::{self, Write};
use std::process::ExitCode;

pub enum Failure {
    /// The program has errors, rendered here.
    Program(String),
    /// An argument is wrong, or a file that it names cannot be read or written.
    Usage(String),
    /// The run ended in an error, rendered here.
    Run(String),
    /// Writing to standard output failed.
    Output(io::Error),
}

impl Failure {
    pub fn report(self) -> ExitCode {
        let (status, text) = match self {
            Self::Program(text) => (1, text),
            Self::Usage(message) => (2, format!("error: {message}\n")),
            Self::Run(text) => (3, text),
            // The reader, such as `head`, has all it wants.
            Self::Output(error) if error.kind() == io::ErrorKind::BrokenPipe => (0, String::new()),
            Self::Output(error) => (2, format!("error: cannot write the output: {error}\n")),
        };
        // If standard error cannot be written either, only the exit status can report the failure.
        let _ = io::stderr().write_all(text.as_bytes());
        ExitCode::from(status)
    }
}

impl From<io::Error> for Failure {
    fn from(error: io::Error) -> Self {
        Self::Output(error)
    }
}
