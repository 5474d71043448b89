//! Prints the value of each binary number among its arguments: `cargo run -p binary -- 1101.01`.

use std::process::ExitCode;

mod scanner {
    flm_support::include_spec!("binary.l");
}
mod parser {
    flm_support::include_spec!("binary.y");
}

fn main() -> ExitCode {
    for number in std::env::args().skip(1) {
        let tree = parser::parse_tree(number.as_str(), scanner::Scanner::new(&number));
        if let Some(error) = tree.errors().first() {
            eprintln!("{number}: {error}");
            return ExitCode::FAILURE;
        }
        println!("{}", parser::evaluate(&tree).value(tree.root()));
    }
    ExitCode::SUCCESS
}
