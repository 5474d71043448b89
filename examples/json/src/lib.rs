//! A parser for JSON as RFC 8259 defines it.
//!
//! Where the RFC leaves a choice: numbers are `f64` and must be finite, half a surrogate pair is
//! an error, and of two members with one name the later counts. Nothing here recurses, so no
//! document overflows the call stack.

#![forbid(unsafe_code)]

mod decode;
mod print;
mod value;

mod scanner {
    flm_support::include_spec!("json.l");
}
mod parser {
    flm_support::include_spec!("json.y");
}

pub use value::Value;

/// The value of a JSON document, or its first error.
pub fn parse(text: &str) -> Result<Value, flm_support::Error> {
    parser::parse(scanner::Scanner::new(text))
}

/// All errors of a document, and its value after their repairs. A missing value is `null`.
pub fn parse_recovering(text: &str) -> (Option<Value>, Vec<flm_support::Error>) {
    parser::parse_recovering(scanner::Scanner::new(text))
}
