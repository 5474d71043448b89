//! What generated evaluators compute.

use flm_support::{Error, Span};

/// Declares a module for each generated spec.
macro_rules! specs {
    ($($module:ident $file:literal)*) => {$(mod $module { flm_support::include_spec!($file); })*};
}

/// The tree of a text whose tokens are separated by blanks. A word that is no literal is `other`.
macro_rules! tree {
    ($module:ident, $text:expr) => {
        tree!($module, $text, YYUNDEF)
    };
    ($module:ident, $text:expr, $other:ident) => {
        tree!($module::parse_tree, $text, $other)
    };
    ($module:ident::$parse:ident, $text:expr, $other:ident) => {
        $module::$parse(
            $text,
            crate::words($text, |word| match $module::Token::literal(word) {
                $module::Token::YYUNDEF => $module::Token::$other,
                literal => literal,
            }),
        )
    };
}

mod features;
mod random;
mod textbook;

fn words<T>(
    text: &str,
    token: impl Fn(&str) -> T,
) -> impl Iterator<Item = Result<(T, Span), Error>> {
    text.split_whitespace().map(move |word| {
        let start = word.as_ptr().addr() - text.as_ptr().addr();
        Ok((token(word), Span::new(start, start + word.len())))
    })
}
