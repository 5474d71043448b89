//! Translates the core of BPS to a listing for the AM. The translation is in `specs/core.y`.
//!
//! The core has integer constants and variables, procedures without parameters, `if` and `while`.

pub mod code;
pub mod env;
pub mod rope;

use flm_support::{Error, Span};

/// The generated scanner.
pub mod scanner {
    flm_support::include_spec!("core.l");
}
/// The generated parser and evaluator.
pub mod parser {
    flm_support::include_spec!("core.y");
}

/// Gives the program's listing, or else its syntax errors, or else what its checks found.
pub fn translate(source: &str) -> Result<String, Vec<(Span, String)>> {
    let tree = parser::parse_tree(source, scanner::Scanner::new(source));
    if !tree.errors().is_empty() {
        return Err(describe(tree.errors()));
    }
    let attributes = parser::evaluate(&tree);
    if !attributes.errors().is_empty() {
        return Err(describe(attributes.errors()));
    }
    let in_out: Vec<_> = tree.root().variables().map(|variable| variable.text()).collect();
    let mut listing = format!("in/out {};\n", in_out.join(", "));
    for (address, instruction) in (1..).zip(attributes.code(tree.root()).items()) {
        listing += &format!("{address}: {instruction}\n");
    }
    Ok(listing)
}

fn describe(errors: &[Error]) -> Vec<(Span, String)> {
    errors.iter().map(|error| (error.span(), error.to_string())).collect()
}

/// The value of some digits, with a minus sign before them if `negative`.
pub fn integer(negative: bool, digits: &str) -> Result<i64, &'static str> {
    let magnitude = digits.parse::<u64>().ok().map(i128::from);
    magnitude
        .and_then(|magnitude| i64::try_from(if negative { -magnitude } else { magnitude }).ok())
        .ok_or("this number does not fit in 64 bits")
}
