//! The workloads for Lua.

use std::convert::identity;

use harness::workload::{Contestant, Workload};
use lua_peers as peers;

parsers!("lua", "lua.l");

pub const FOLD: Workload = Workload {
    name: "parse/lua",
    extension: "lua",
    default_inputs: inputs::lua,
    prepare: identity,
    repeat: |chunk, count| inputs::lua_block(chunk).repeat(count),
    contestants: contestants!(
        new,
        fold,
        Contestant::program("bison", peers::fold::BISON),
        Contestant::new("winnow", winnow_peers::lua::fold::parse),
        Contestant::acceptor("flm-scanner", scan),
    ),
};

pub const TREE: Workload = Workload {
    name: "tree/lua",
    contestants: contestants!(
        new,
        tree,
        Contestant::program("bison", peers::tree::BISON),
        Contestant::new("winnow", winnow_peers::lua::tree::parse),
    ),
    ..FOLD
};

pub const SHORT: Workload = Workload {
    name: "short-parse/lua",
    prepare: |input| inputs::short_lines(input, peers::fold::TABLE_DRIVEN.unwrap_or(fold::DEFAULT)),
    repeat: str::repeat,
    contestants: contestants!(
        each_line,
        fold,
        Contestant::each_line("winnow", winnow_peers::lua::fold::parse)
    ),
    ..FOLD
};

pub const FORMULA: Workload = Workload {
    name: "short-parse/formula",
    extension: "formula",
    default_inputs: inputs::formula,
    prepare: identity,
    ..SHORT
};
