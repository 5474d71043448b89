//! Evaluates the expression in its arguments, in which `x` is 3: `calc '2 * (x + 4)'`.
//!
//! The specs show each way to write an action. Their `+`, `-` and `*` are Rust's, and overflow as those do.

use std::process::ExitCode;

mod scanner {
    flm_support::include_spec!("calc.l");
}
mod parser {
    flm_support::include_spec!("calc.y");
}

fn main() -> ExitCode {
    let source = std::env::args().skip(1).collect::<Vec<_>>().join(" ");
    let vars = [("x", 3)].into();
    match parser::parse(scanner::Scanner::new(&source), &vars) {
        Ok(value) => {
            println!("{value}");
            ExitCode::SUCCESS
        }
        Err(error) => {
            eprintln!("{}", error.render("input", &source));
            ExitCode::FAILURE
        }
    }
}
