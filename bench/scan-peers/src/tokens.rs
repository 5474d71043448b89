//! Defines a language's tokens once, for flm and for each set-up of logos.

/// Defines a module for each set-up, with a `Token` that carries the given type of text, and
/// `scan`, which runs logos. A token's kind is its place in the lists, which is also the number in
/// the specs for C.
macro_rules! tokens {
    (exact $exact:tt any_case $any_case:tt $(mod $module:ident($text:ty) $patterns:tt)*) => {
        $(pub mod $module { tokens!(@set_up $text, $exact $any_case $patterns); })*
    };
    (
        @set_up $text:ty,
        { $($exact_text:tt $exact:ident,)* }
        { $($folded_text:tt $folded:ident,)* }
        { $(#![$option:meta])* $(#[$pattern:meta] $carrier:ident,)* }
    ) => {
        use harness::{digest::mix_token, workload::Outcome};
        use logos::Logos;

        #[derive(Logos, Clone, Copy, Debug)]
        $(#[$option])*
        pub enum Token<'input> {
            $(#[token($exact_text)] $exact,)*
            $(#[token($folded_text, ignore(case))] $folded,)*
            $(#[$pattern] $carrier(&'input $text),)*
        }

        enum Kind { $($exact,)* $($folded,)* $($carrier,)* }

        impl Token<'_> {
            /// Folds this token at `span` into `digest`.
            #[inline(always)]
            pub fn mix(self, digest: u64, span: std::ops::Range<usize>) -> u64 {
                let (kind, text): (_, &[u8]) = match self {
                    $(Self::$exact => (Kind::$exact, &[]),)*
                    $(Self::$folded => (Kind::$folded, &[]),)*
                    $(Self::$carrier(text) => (Kind::$carrier, text.as_ref()),)*
                };
                mix_token(digest, kind as u64, text, span)
            }
        }

        pub fn scan(text: &str) -> Outcome {
            let mut digest = 0;
            let mut lexer = Token::lexer(text.as_ref());
            while let Some(item) = lexer.next() {
                let token = item.map_err(|()| format!("no token at byte {}", lexer.span().start))?;
                digest = token.mix(digest, lexer.span());
            }
            Ok(digest)
        }
    };
}
