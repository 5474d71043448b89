//! What both comparisons need: running the originals, and ending with a verdict.

use std::{
    error::Error,
    process::{Command, ExitCode, Output},
};

/// An error is a difference, or a tool that cannot be run.
pub type Outcome<T> = Result<T, Box<dyn Error>>;

/// Runs `command` to its end, whatever that is.
pub fn finish(command: &mut Command) -> Outcome<Output> {
    let name = command.get_program().display().to_string();
    command.output().map_err(|error| format!("cannot run {name}: {error}").into())
}

/// What `command` prints, if it succeeds.
pub fn run(command: &mut Command) -> Outcome<String> {
    let output = finish(command)?;
    if !output.status.success() {
        let complaint = String::from_utf8_lossy(&output.stderr);
        let name = command.get_program().display();
        return Err(format!("{name} failed ({}):\n{complaint}", output.status).into());
    }
    Ok(String::from_utf8(output.stdout)?)
}

/// Prints the error, if there is one, and gives the exit status.
pub fn conclude(outcome: Outcome<()>) -> ExitCode {
    match outcome {
        Ok(()) => ExitCode::SUCCESS,
        Err(error) => {
            eprintln!("error: {error}");
            ExitCode::FAILURE
        }
    }
}
