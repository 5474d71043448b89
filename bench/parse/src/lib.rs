//! The parsing workloads. All contestants of one have the tokens, rules and actions of `specs/`.
//!
//! The actions of `parse/` fold the tree into a digest. Those of `tree/` build it, and the job
//! includes walking and dropping it. `tokens/` leaves the scanning out.

mod flm;
mod inputs;

use harness::{
    json,
    workload::{Contestant, Workload},
};
use peers::{grmtools, lalrpop, serde};

pub const WORKLOADS: &[Workload] =
    &[JSON, ARITHMETIC, BPS, SQL, JSON_TREE, ARITHMETIC_TREE, SQL_TOKENS];

const JSON: Workload = Workload {
    name: "parse/json",
    extension: "json",
    default_inputs: json::seeded,
    repeat: json::repeat,
    contestants: &[
        Contestant::new("flm", flm::json::parse),
        Contestant::new("flm-table", flm::json_table::parse),
        Contestant::acceptor("flm-scanner", flm::json_scanner::scan),
        Contestant::new("lalrpop-table", lalrpop::json::table_driven),
        Contestant::new("lalrpop-ascent", lalrpop::json::recursive_ascent),
        Contestant::program("bison", option_env!("BISON_JSON")),
        Contestant::new("grmtools", grmtools::json),
        Contestant::acceptor("serde_json", serde::ignored_any),
    ],
};

const JSON_TREE: Workload = Workload {
    name: "tree/json",
    contestants: &[
        Contestant::new("flm", flm::json_tree::parse),
        Contestant::new("flm-table", flm::json_tree_table::parse),
        Contestant::new("lalrpop-table", lalrpop::json_tree::table_driven),
        Contestant::new("lalrpop-ascent", lalrpop::json_tree::recursive_ascent),
        Contestant::acceptor("serde_json", serde::value),
    ],
    ..JSON
};

const ARITHMETIC: Workload = Workload {
    name: "parse/arithmetic",
    extension: "calc",
    default_inputs: inputs::arithmetic::seeded,
    repeat: str::repeat,
    contestants: &[
        Contestant::new("flm", flm::arithmetic::parse),
        Contestant::new("flm-table", flm::arithmetic_table::parse),
        Contestant::acceptor("flm-scanner", flm::arithmetic_scanner::scan),
        Contestant::new("lalrpop-table", lalrpop::arithmetic::table_driven),
        Contestant::new("lalrpop-ascent", lalrpop::arithmetic::recursive_ascent),
        Contestant::program("bison", option_env!("BISON_ARITHMETIC")),
        Contestant::new("grmtools", grmtools::arithmetic),
    ],
};

const ARITHMETIC_TREE: Workload = Workload {
    name: "tree/arithmetic",
    contestants: &[
        Contestant::new("flm", flm::arithmetic_tree::parse),
        Contestant::new("flm-table", flm::arithmetic_tree_table::parse),
        Contestant::new("lalrpop-table", lalrpop::arithmetic_tree::table_driven),
        Contestant::new("lalrpop-ascent", lalrpop::arithmetic_tree::recursive_ascent),
    ],
    ..ARITHMETIC
};

const BPS: Workload = Workload {
    name: "parse/bps",
    extension: "bps",
    default_inputs: inputs::bps::seeded,
    repeat: inputs::bps::repeat,
    contestants: &[
        Contestant::new("flm", flm::bps::parse),
        Contestant::new("flm-table", flm::bps_table::parse),
        Contestant::acceptor("flm-scanner", flm::bps_scanner::scan),
        Contestant::new("lalrpop-table", lalrpop::bps::table_driven),
        Contestant::new("lalrpop-ascent", lalrpop::bps::recursive_ascent),
        Contestant::program("bison", option_env!("BISON_BPS")),
    ],
};

const SQL: Workload = Workload {
    name: "parse/sql",
    extension: "sql",
    default_inputs: inputs::sql::seeded,
    repeat: str::repeat,
    contestants: &[
        Contestant::new("flm", flm::sql::parse),
        Contestant::new("flm-table", flm::sql_table::parse),
        Contestant::acceptor("flm-scanner", flm::sql_scanner::scan),
        Contestant::new("lalrpop-table", lalrpop::sql::table_driven),
        Contestant::new("lalrpop-ascent", lalrpop::sql::recursive_ascent),
        Contestant::program("bison", option_env!("BISON_SQL")),
    ],
};

/// The parsers alone: scanning is not timed.
const SQL_TOKENS: Workload = Workload {
    name: "tokens/sql",
    contestants: &[
        Contestant::self_timed("flm-table", flm::sql_tokens_table),
        Contestant::program("bison", option_env!("BISON_SQL_TOKENS")),
    ],
    ..SQL
};
