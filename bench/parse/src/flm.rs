//! flm's contestants. Each has a scanner of its own, since a second caller would change how that
//! is inlined.

/// Defines the modules `fold` and `tree` for a language, and `scan`, which no parser can beat.
macro_rules! parsers {
    ($language:literal, $scanner:literal) => {
        mod fold {
            include!(concat!(env!("OUT_DIR"), "/", $language, "_fold.rs"));
        }
        mod tree {
            include!(concat!(env!("OUT_DIR"), "/", $language, "_tree.rs"));
        }

        use fold::table::parser;
        mod scanner {
            flm_support::include_spec!($scanner);
        }

        fn scan(text: &str) -> Result<(), String> {
            for item in scanner::Scanner::new(text) {
                std::hint::black_box(item.map_err(|error| error.render("input", text))?);
            }
            Ok(())
        }
    };
}

/// A module whose `parse` runs a scanner and a parser. The files that `build.rs` writes call this.
macro_rules! parser {
    ($module:ident, $actions:ident, $scanner:literal, $parser:literal) => {
        pub mod $module {
            use ::actions::$actions as actions;

            mod scanner {
                flm_support::include_spec!($scanner);
            }
            pub mod parser {
                flm_support::include_spec!($parser);
            }

            pub fn parse(text: &str) -> harness::workload::Outcome {
                let result = parser::parse(scanner::Scanner::new(text));
                result.map(actions::digest).map_err(|error| error.render("input", text))
            }
        }
    };
}
