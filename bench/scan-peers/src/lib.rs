//! The tokens of each language, and the scanners for them by logos, re2c and flex.

#[macro_use]
mod tokens;

pub mod c;
pub mod json;
pub mod lua;
pub mod sql;

use std::hint::black_box;

use harness::workload::Contestant;

/// The scanners in C for one language.
pub struct Programs {
    pub re2c_b: Contestant,
    pub re2c_g: Contestant,
    pub flex: Contestant,
}

macro_rules! programs {
    ($language:literal) => {
        Programs {
            re2c_b: Contestant::program("re2c/b", option_env!(concat!("re2c-b-", $language))),
            re2c_g: Contestant::program("re2c/g", option_env!(concat!("re2c-g-", $language))),
            flex: Contestant::program("flex", option_env!(concat!("flex-", $language))),
        }
    };
}

pub const C: Programs = programs!("c");
pub const JSON: Programs = programs!("json");
pub const LUA: Programs = programs!("lua");
pub const RUST: Programs = programs!("rust");
pub const SQL: Programs = programs!("sql");

/// The Rust compiler's hand-written lexer. Its tokens are its own, so there is no digest: it yields
/// blanks and comments, but leaves keywords and operators of several characters to a later pass.
pub const RUSTC: Contestant = Contestant::acceptor("rustc_lexer", |text| {
    let tokens = rustc_lexer::tokenize(text);
    let scanned: usize = tokens.map(|token| black_box(token).len).sum();
    if scanned == text.len() { Ok(()) } else { Err(format!("stopped at byte {scanned}")) }
});
