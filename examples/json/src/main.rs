//! Reads JSON from standard input and prints it compactly, or its first error.

use std::{
    io::{self, BufWriter, Write},
    process::ExitCode,
};

fn main() -> ExitCode {
    match compact() {
        Ok(()) => ExitCode::SUCCESS,
        Err(message) => {
            eprintln!("{message}");
            ExitCode::FAILURE
        }
    }
}

fn compact() -> Result<(), Box<dyn std::error::Error>> {
    let text = io::read_to_string(io::stdin())?;
    let value = json::parse(&text).map_err(|error| error.render("stdin", &text))?;
    let mut out = BufWriter::new(io::stdout().lock());
    writeln!(out, "{value}")?;
    Ok(out.flush()?)
}
