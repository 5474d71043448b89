//! Prints a program's listing: `cargo run -p bps-core -- bpsc/programs/gcd.bps`.

use std::process::ExitCode;

fn main() -> ExitCode {
    let Some(path) = std::env::args().nth(1) else {
        eprintln!("usage: bps-core FILE");
        return ExitCode::from(2);
    };
    let source = match std::fs::read_to_string(&path) {
        Ok(source) => source,
        Err(error) => {
            eprintln!("{path}: {error}");
            return ExitCode::from(2);
        }
    };
    match bps_core::translate(&source) {
        Ok(listing) => {
            print!("{listing}");
            ExitCode::SUCCESS
        }
        Err(errors) => {
            for (span, message) in errors {
                let line = 1 + source[..span.range().start].matches('\n').count();
                eprintln!("{path}:{line}: {message}");
            }
            ExitCode::FAILURE
        }
    }
}
