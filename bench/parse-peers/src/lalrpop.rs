//! Both back ends of lalrpop, over logos.

/// A module with the functions `table_driven` and `recursive_ascent`.
macro_rules! parsers {
    ($module:ident, $language:literal, $actions:ident) => {
        pub mod $module {
            use crate::$actions as actions;

            include!(concat!(env!("OUT_DIR"), "/", $language, "/token.rs"));
            back_end!($language, table_driven);
            back_end!($language, recursive_ascent);
        }
    };
}

macro_rules! back_end {
    ($language:literal, $name:ident) => {
        #[allow(warnings, clippy::all, reason = "generated code")]
        mod $name {
            include!(concat!(env!("OUT_DIR"), "/", $language, "/", stringify!($name), ".rs"));
        }

        pub fn $name(text: &str) -> crate::Outcome {
            let tokens = logos::Lexer::<Token<'_>>::new(text).spanned();
            let tokens = tokens.map(|(token, span)| Ok((span.start, token?, span.end)));
            let result = $name::StartParser::new().parse(tokens);
            result.map(actions::digest).map_err(|error| format!("{error:?}"))
        }
    };
}

parsers!(json, "json", fold);
parsers!(json_tree, "json", tree);
parsers!(arithmetic, "arithmetic", fold);
parsers!(arithmetic_tree, "arithmetic", tree);
parsers!(bps, "bps", fold);
parsers!(sql, "sql", fold);
