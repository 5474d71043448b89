//! The same grammar without `api.tree`, and so without any action.

use super::long_bracket;

mod scanner {
    flm_support::include_spec!("bare.l");
}
mod parser {
    flm_support::include_spec!("bare.y");
}

pub fn accepts(text: &[u8]) -> bool {
    parser::parse(scanner::Scanner::new(text)).is_ok()
}
