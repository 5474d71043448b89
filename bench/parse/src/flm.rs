//! flm's contestants: each spec as it is, and with the table back end.

use std::{hint::black_box, time::Instant};

use harness::workload::Run;

/// A module whose `parse` runs a scanner and a parser with the given actions.
macro_rules! contestant {
    ($module:ident, $scanner:literal, $parser:literal, $actions:ident) => {
        pub mod $module {
            use peers::$actions as actions;

            pub(super) mod scanner {
                flm_support::include_spec!($scanner);
            }
            pub(super) mod parser {
                flm_support::include_spec!($parser);
            }

            pub fn parse(text: &str) -> harness::workload::Outcome {
                let result = parser::parse(scanner::Scanner::new(text));
                result.map(actions::digest).map_err(|error| error.render("input", text))
            }
        }
    };
}

/// A module that only scans, which no parser can beat. It has a scanner of its own, since a second
/// caller would change how the contestant's is inlined.
macro_rules! scan_only {
    ($module:ident, $scanner:literal, $contestant:ident) => {
        pub mod $module {
            use super::$contestant::parser;

            mod scanner {
                flm_support::include_spec!($scanner);
            }

            pub fn scan(text: &str) -> Result<(), String> {
                for item in scanner::Scanner::new(text) {
                    std::hint::black_box(item.map_err(|error| error.render("input", text))?);
                }
                Ok(())
            }
        }
    };
}

contestant!(json, "json.l", "json.y", fold);
contestant!(json_table, "json.l", "table_json.y", fold);
contestant!(json_tree, "json.l", "json.y", tree);
contestant!(json_tree_table, "json.l", "table_json.y", tree);
contestant!(arithmetic, "arithmetic.l", "arithmetic.y", fold);
contestant!(arithmetic_table, "arithmetic.l", "table_arithmetic.y", fold);
contestant!(arithmetic_tree, "arithmetic.l", "arithmetic.y", tree);
contestant!(arithmetic_tree_table, "arithmetic.l", "table_arithmetic.y", tree);
contestant!(bps, "bps.l", "bps.y", fold);
contestant!(bps_table, "bps.l", "table_bps.y", fold);
contestant!(sql, "sql.l", "sql.y", fold);
contestant!(sql_table, "sql.l", "table_sql.y", fold);

scan_only!(json_scanner, "json.l", json);
scan_only!(arithmetic_scanner, "arithmetic.l", arithmetic);
scan_only!(bps_scanner, "bps.l", bps);
scan_only!(sql_scanner, "sql.l", sql);

/// Times the table back end on an array of SQL's tokens, after one run to warm up, as bison has.
pub fn sql_tokens_table(text: &str) -> Result<Run, String> {
    let tokens: Result<Vec<_>, _> = sql_table::scanner::Scanner::new(text).collect();
    let tokens = tokens.map_err(|error| error.render("input", text))?;
    let parse = || {
        let result = sql_table::parser::parse(black_box(&tokens).iter().copied().map(Ok));
        black_box(result).map_err(|error| error.render("input", text))
    };
    parse()?;
    let start = Instant::now();
    let digest = parse()?;
    let time = start.elapsed();
    Ok(Run { digest, time })
}
