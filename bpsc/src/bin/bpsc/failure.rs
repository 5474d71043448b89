//! The ways the command fails: each has a message and an exit status.

use std::io::{self, Write};
use std::process::ExitCode;

use runtime::Fault;

pub enum Failure {
    /// The program has errors, rendered here.
    Program(String),
    /// The arguments, or the files they name, are of no use.
    Usage(String),
    Run(runtime::Error),
    /// Standard output took no more.
    Output(io::Error),
}

impl Failure {
    pub fn report(self) -> ExitCode {
        let (status, text) = match self {
            Self::Program(text) => (1, text),
            Self::Usage(message) => (2, format!("error: {message}\n")),
            Self::Run(error) => {
                let (status, help) = match error.fault() {
                    Fault::InputCount { .. } => (2, ""),
                    Fault::OutOfMemory => (
                        3,
                        "help: unless a recursion is endless, raise --max-memory\n",
                    ),
                    _ => (3, ""),
                };
                (status, format!("error: {error}\n{help}"))
            }
            // The reader, such as `head`, has all it wants.
            Self::Output(error) if error.kind() == io::ErrorKind::BrokenPipe => (0, String::new()),
            Self::Output(error) => (2, format!("error: cannot write the output: {error}\n")),
        };
        // If this fails too, the status is all that is left to say.
        let _ = io::stderr().write_all(text.as_bytes());
        ExitCode::from(status)
    }
}

impl From<runtime::Error> for Failure {
    fn from(error: runtime::Error) -> Self {
        Self::Run(error)
    }
}

impl From<io::Error> for Failure {
    fn from(error: io::Error) -> Self {
        Self::Output(error)
    }
}
