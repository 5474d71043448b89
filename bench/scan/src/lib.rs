//! The scanning workloads.
//!
//! All contestants of one have the same tokens, in which names, numbers and strings are slices of
//! the input. Those of `short-scan/` make a new scanner for each line.

mod lua_grammar;

use std::convert::identity;

use harness::workload::{Contestant, Outcome, Workload};
use inputs::short_lines;

/// A function that runs the scanner of a file in `specs/`.
macro_rules! flm {
    ($function:ident, $spec:literal) => {
        fn $function(text: &str) -> Outcome {
            mod scanner {
                flm_support::include_spec!($spec);
            }
            let mut digest = 0;
            for item in scanner::Scanner::new(text) {
                let (token, span) = item.map_err(|error| error.render("input", text))?;
                digest = token.mix(digest, span.range());
            }
            Ok(digest)
        }
    };
}

flm!(json, "json.l");
flm!(lua, "lua.l");
flm!(lua_shared, "lua_shared.l");
flm!(lua_literals, "lua_literals.l");
flm!(c, "c.l");
flm!(rust, "rust.l");
flm!(sql, "sql.l");

pub const WORKLOADS: &[Workload] =
    &[JSON, LUA, C, RUST, SQL, SHORT_LUA, SHORT_C, SHORT_RUST, SHORT_SQL, FORMULA];

const JSON: Workload = Workload {
    name: "scan/json",
    extension: "json",
    default_inputs: inputs::json,
    prepare: identity,
    repeat: inputs::repeat_json,
    contestants: &[
        Contestant::new("flm", json),
        Contestant::new("logos/utf8", peers::json::utf8::scan),
        Contestant::new("logos/bytes", peers::json::bytes::scan),
        peers::JSON.re2c_b,
        peers::JSON.re2c_g,
        peers::JSON.flex,
    ],
};

const LUA: Workload = Workload {
    name: "scan/lua",
    extension: "lua",
    default_inputs: inputs::lua,
    prepare: identity,
    repeat: str::repeat,
    contestants: &[
        Contestant::new("flm", lua),
        Contestant::new("flm-shared", lua_shared),
        Contestant::new("flm-literals", lua_literals),
        Contestant::new("logos/utf8", peers::lua::utf8::scan),
        Contestant::new("logos/bytes", peers::lua::bytes::scan),
        peers::LUA.re2c_b,
        peers::LUA.re2c_g,
        peers::LUA.flex,
    ],
};

const C: Workload = Workload {
    name: "scan/c",
    extension: "c",
    default_inputs: inputs::c,
    prepare: identity,
    repeat: str::repeat,
    contestants: &[
        Contestant::new("flm", c),
        Contestant::new("logos/utf8", peers::c::utf8::scan),
        Contestant::new("logos/bytes", peers::c::bytes::scan),
        peers::C.re2c_b,
        peers::C.re2c_g,
        peers::C.flex,
    ],
};

const RUST: Workload = Workload {
    name: "scan/rust",
    extension: "rs",
    default_inputs: inputs::rust,
    prepare: identity,
    repeat: str::repeat,
    contestants: &[
        Contestant::new("flm", rust),
        Contestant::new("logos/utf8", rust_peer::utf8::scan),
        peers::RUST.re2c_b,
        peers::RUST.re2c_g,
        peers::RUSTC,
    ],
};

const SQL: Workload = Workload {
    name: "scan/sql",
    extension: "sql",
    default_inputs: inputs::sql,
    prepare: identity,
    repeat: str::repeat,
    contestants: &[
        Contestant::new("flm", sql),
        Contestant::new("logos/utf8", peers::sql::utf8::scan),
        Contestant::new("logos/bytes", peers::sql::bytes::scan),
        peers::SQL.re2c_b,
        peers::SQL.re2c_g,
        peers::SQL.flex,
    ],
};

const SHORT_LUA: Workload = Workload {
    name: "short-scan/lua",
    prepare: |input| short_lines(input, peers::lua::utf8::scan),
    contestants: &[
        Contestant::each_line("flm", lua),
        Contestant::each_line("flm-shared", lua_shared),
        Contestant::each_line("flm-literals", lua_literals),
        Contestant::each_line("logos/utf8", peers::lua::utf8::scan),
        Contestant::each_line("logos/bytes", peers::lua::bytes::scan),
    ],
    ..LUA
};

const SHORT_C: Workload = Workload {
    name: "short-scan/c",
    prepare: |input| short_lines(input, peers::c::utf8::scan),
    contestants: &[
        Contestant::each_line("flm", c),
        Contestant::each_line("logos/utf8", peers::c::utf8::scan),
        Contestant::each_line("logos/bytes", peers::c::bytes::scan),
    ],
    ..C
};

const SHORT_RUST: Workload = Workload {
    name: "short-scan/rust",
    prepare: |input| short_lines(input, rust_peer::utf8::scan),
    contestants: &[
        Contestant::each_line("flm", rust),
        Contestant::each_line("logos/utf8", rust_peer::utf8::scan),
    ],
    ..RUST
};

const SHORT_SQL: Workload = Workload {
    name: "short-scan/sql",
    prepare: |input| short_lines(input, peers::sql::utf8::scan),
    contestants: &[
        Contestant::each_line("flm", sql),
        Contestant::each_line("logos/utf8", peers::sql::utf8::scan),
        Contestant::each_line("logos/bytes", peers::sql::bytes::scan),
    ],
    ..SQL
};

const FORMULA: Workload = Workload {
    name: "short-scan/formula",
    extension: "formula",
    default_inputs: inputs::formula,
    prepare: identity,
    ..SHORT_LUA
};
