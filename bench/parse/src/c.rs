//! The workloads for C.

use c_peers as peers;
use harness::workload::{Contestant, Workload};

parsers!("c", "c.l");

pub const FOLD: Workload = Workload {
    name: "parse/c",
    extension: "c",
    default_inputs: inputs::c,
    prepare: inputs::preprocessed,
    repeat: str::repeat,
    contestants: contestants!(
        new,
        fold,
        Contestant::program("bison", peers::fold::BISON),
        Contestant::acceptor("flm-scanner", scan),
    ),
};

pub const TREE: Workload = Workload {
    name: "tree/c",
    contestants: contestants!(new, tree, Contestant::program("bison", peers::tree::BISON),),
    ..FOLD
};
