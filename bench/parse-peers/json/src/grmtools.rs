//! lrpar over lrlex, without error recovery.

#[allow(warnings, clippy::all, reason = "generated code")]
mod generated {
    include!(concat!(env!("OUT_DIR"), "/lrlex.rs"));
    include!(concat!(env!("OUT_DIR"), "/lrpar.rs"));
    pub use {parser::parse, scanner::lexerdef};
}

pub fn parse(text: &str) -> Result<u64, String> {
    let scanner = generated::lexerdef();
    match generated::parse(&scanner.lexer(text)) {
        (Some(digest), errors) if errors.is_empty() => Ok(digest),
        (_, errors) => Err(format!("{:?}", errors.first())),
    }
}
