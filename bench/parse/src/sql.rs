//! The workloads for SQL.

use harness::workload::{Contestant, Workload};
use sql_peers as peers;

parsers!("sql", "sql.l");

pub const FOLD: Workload = Workload {
    name: "parse/sql",
    extension: "sql",
    default_inputs: inputs::sql,
    prepare: |input| inputs::statements(input, peers::fold::TABLE_DRIVEN.unwrap_or(fold::DEFAULT)),
    repeat: str::repeat,
    contestants: contestants!(
        new,
        fold,
        Contestant::program("bison", peers::fold::BISON),
        Contestant::acceptor("flm-scanner", scan),
    ),
};

pub const TREE: Workload = Workload {
    name: "tree/sql",
    contestants: contestants!(new, tree, Contestant::program("bison", peers::tree::BISON),),
    ..FOLD
};
