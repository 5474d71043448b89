//! JSON: scanning, and parsing with actions that do not allocate.
//!
//! Every contestant checks the whole of RFC 8259's syntax, has the same eleven tokens, and hands
//! numbers and strings on as slices of the input.

mod flm;
mod lalrpop;
mod logos;

use harness::workload::{Contestant, Workload};

pub const PARSE: Workload = Workload {
    name: "parse/json",
    extension: "json",
    default_inputs: harness::json::seeded,
    repeat: Some(harness::json::repeat),
    contestants: &[
        Contestant::new("flm", flm::parse),
        Contestant::new("lalrpop-table", lalrpop::parse_by_table),
        Contestant::new("lalrpop-ascent", lalrpop::parse_by_ascent),
    ],
};
