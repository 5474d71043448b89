//! Explains the C in its arguments: `typedef 'typedef int T; void f() { T * x; }'`.

use std::process::ExitCode;

fn main() -> ExitCode {
    let source = std::env::args().skip(1).collect::<Vec<_>>().join(" ");
    match typedef::explain(&source) {
        Ok(lines) => {
            lines.iter().for_each(|line| println!("{line}"));
            ExitCode::SUCCESS
        }
        Err(error) => {
            eprintln!("{}", error.render("input", &source));
            ExitCode::FAILURE
        }
    }
}
