//! JSON by flm, from `specs/json.l` and `specs/json.y`.

use harness::workload::Outcome;
use scanner::Scanner;

mod scanner {
    flm_support::include_spec!("json.l");
}
mod parser {
    flm_support::include_spec!("json.y");
}

pub fn parse(text: &str) -> Outcome {
    parser::parse(Scanner::new(text)).map_err(|error| error.render("input", text))
}
