//! lrpar over lrlex, without error recovery.

macro_rules! parser {
    ($language:ident) => {
        #[allow(warnings, clippy::all, reason = "generated code")]
        mod $language {
            include!(concat!(env!("OUT_DIR"), "/", stringify!($language), "/lrlex.rs"));
            include!(concat!(env!("OUT_DIR"), "/", stringify!($language), "/lrpar.rs"));
            pub use {parser::parse, scanner::lexerdef};
        }

        pub fn $language(text: &str) -> crate::Outcome {
            let scanner = $language::lexerdef();
            match $language::parse(&scanner.lexer(text)) {
                (Some(digest), errors) if errors.is_empty() => Ok(digest),
                (_, errors) => Err(format!("{:?}", errors.first())),
            }
        }
    };
}

parser!(json);
parser!(arithmetic);
