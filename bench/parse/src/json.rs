//! The workloads for JSON.

use std::convert::identity;

use harness::workload::{Contestant, Workload};
use json_peers as peers;

parsers!("json", "json.l");

pub const FOLD: Workload = Workload {
    name: "parse/json",
    extension: "json",
    default_inputs: inputs::json,
    prepare: identity,
    repeat: inputs::repeat_json,
    contestants: contestants!(
        new,
        fold,
        Contestant::program("bison", peers::fold::BISON),
        Contestant::new("winnow", winnow_peers::json::fold::parse),
        Contestant::new("grmtools", peers::grmtools::parse),
        Contestant::acceptor("serde_json", peers::serde::ignored_any),
        Contestant::acceptor("flm-scanner", scan),
    ),
};

pub const TREE: Workload = Workload {
    name: "tree/json",
    contestants: contestants!(
        new,
        tree,
        Contestant::program("bison", peers::tree::BISON),
        Contestant::new("winnow", winnow_peers::json::tree::parse),
        Contestant::acceptor("serde_json", peers::serde::value),
    ),
    ..FOLD
};
