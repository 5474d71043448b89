//! Evaluates strings with expressions in them: `interpolation '"Hello, ${upper("${name}!")}"'`.

use std::process::ExitCode;

mod scanner {
    flm_support::include_spec!("strings.l");
}
mod parser {
    flm_support::include_spec!("strings.y");
}

fn main() -> ExitCode {
    let source = std::env::args().nth(1).unwrap_or_default();
    match parser::parse(scanner::Scanner::new(&source), &[("name", "World")]) {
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

fn look_up(variables: &[(&str, &str)], name: &str) -> Result<String, String> {
    match variables.iter().find(|(known, _)| *known == name) {
        Some(&(_, value)) => Ok(value.to_owned()),
        None => Err(format!("there is no variable `{name}`")),
    }
}

fn call(function: &str, argument: &str) -> Result<String, String> {
    match function {
        "upper" => Ok(argument.to_uppercase()),
        "lower" => Ok(argument.to_lowercase()),
        _ => Err(format!("there is no function `{function}`")),
    }
}
