//! From text to tree, with the scanner and the parser generated from `specs/`.

use crate::Diagnostic;
use crate::tree::{Program, Tree};

mod scanner {
    flm_support::include_spec!("bps.l");
}

mod parser {
    flm_support::include_spec!("bps.y");
}

pub(crate) fn parse(source: &str) -> Result<(Tree, Program), Diagnostic> {
    let mut tree = Tree::default();
    match parser::parse(scanner::Scanner::new(source), &mut tree) {
        Ok(program) => Ok((tree, program)),
        Err(error) => Err(Diagnostic::new(error.to_string(), error.span())),
    }
}

/// The value of digits with an optional sign.
fn integer(text: &str) -> Result<i64, &'static str> {
    text.parse()
        .map_err(|_| "this integer does not fit in 64 bits")
}
