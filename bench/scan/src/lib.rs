//! The scanning workloads.
//!
//! All contestants of one have the same tokens. Those in Rust yield the same `Token`, in which
//! names, numbers and strings are slices of the input.

mod inputs;

use harness::workload::{Contestant, Workload};

/// The contestant for a file in `specs/`.
macro_rules! flm {
    ($spec:literal) => {{
        mod scanner {
            flm_support::include_spec!($spec);
        }
        Contestant::new("flm", |text| {
            let mut digest = 0;
            for item in scanner::Scanner::new(text) {
                let (token, span) = item.map_err(|error| error.render("input", text))?;
                digest = token.mix(digest, span.range());
            }
            Ok(digest)
        })
    }};
}

pub const WORKLOADS: &[Workload] = &[
    Workload {
        name: "scan/json",
        extension: "json",
        default_inputs: harness::json::seeded,
        repeat: harness::json::repeat,
        contestants: &[flm!("json.l"), peers::json::LOGOS, peers::RE2C_JSON, peers::FLEX_JSON],
    },
    Workload {
        name: "scan/c",
        extension: "c",
        default_inputs: || vec![inputs::c::sqlite()],
        repeat: str::repeat,
        contestants: &[flm!("c.l"), peers::c::LOGOS, peers::RE2C_C, peers::FLEX_C],
    },
    Workload {
        name: "scan/rust",
        extension: "rs",
        default_inputs: || vec![inputs::rust::respelled_sources()],
        repeat: str::repeat,
        contestants: &[flm!("rust.l"), peers::rust::LOGOS, peers::RE2C_RUST],
    },
    Workload {
        name: "scan/sql",
        extension: "sql",
        default_inputs: || vec![inputs::sql::seeded()],
        repeat: str::repeat,
        contestants: &[flm!("sql.l"), peers::sql::LOGOS, peers::RE2C_SQL, peers::FLEX_SQL],
    },
];
