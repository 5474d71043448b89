//! The tokens of each language, and the scanners for them by logos, re2c and flex.
//!
//! A token's kind is its place in the list, which is also the number in the specs for C.

use harness::workload::Contestant;

/// Defines `Token` with its logos scanner, and `LOGOS`, the contestant that runs it.
macro_rules! tokens {
    (
        $(#[$skip:meta])*
        exact { $($exact_text:tt $exact:ident,)* }
        any_case { $($folded_text:tt $folded:ident,)* }
        with_text { $(#[$pattern:meta] $carrier:ident,)* }
    ) => {
        use harness::{digest::mix_token, workload::{Contestant, Outcome}};
        use logos::Logos;

        #[derive(Logos, Clone, Copy, Debug)]
        $(#[$skip])*
        pub enum Token<'input> {
            $(#[token($exact_text)] $exact,)*
            $(#[token($folded_text, ignore(case))] $folded,)*
            $(#[$pattern] $carrier(&'input str),)*
        }

        enum Kind { $($exact,)* $($folded,)* $($carrier,)* }

        impl Token<'_> {
            /// Folds this token at `span` into `digest`.
            #[inline(always)]
            pub fn mix(self, digest: u64, span: std::ops::Range<usize>) -> u64 {
                let (kind, text) = match self {
                    $(Self::$exact => (Kind::$exact, ""),)*
                    $(Self::$folded => (Kind::$folded, ""),)*
                    $(Self::$carrier(text) => (Kind::$carrier, text),)*
                };
                mix_token(digest, kind as u64, text, span)
            }
        }

        pub const LOGOS: Contestant = Contestant::new("logos", scan);

        fn scan(text: &str) -> Outcome {
            let mut digest = 0;
            let mut lexer = Token::lexer(text);
            while let Some(item) = lexer.next() {
                let token = item.map_err(|()| format!("no token at byte {}", lexer.span().start))?;
                digest = token.mix(digest, lexer.span());
            }
            Ok(digest)
        }
    };
}

pub mod c;
pub mod json;
pub mod rust;
pub mod sql;

pub const RE2C_C: Contestant = Contestant::program("re2c", option_env!("RE2C_C"));
pub const RE2C_JSON: Contestant = Contestant::program("re2c", option_env!("RE2C_JSON"));
pub const RE2C_RUST: Contestant = Contestant::program("re2c", option_env!("RE2C_RUST"));
pub const RE2C_SQL: Contestant = Contestant::program("re2c", option_env!("RE2C_SQL"));
pub const FLEX_C: Contestant = Contestant::program("flex", option_env!("FLEX_C"));
pub const FLEX_JSON: Contestant = Contestant::program("flex", option_env!("FLEX_JSON"));
pub const FLEX_SQL: Contestant = Contestant::program("flex", option_env!("FLEX_SQL"));
