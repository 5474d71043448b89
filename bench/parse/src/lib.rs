//! The parsing workloads. All contestants of one have the tokens, rules and actions of `specs/`.
//!
//! The actions of `parse/` fold the tree into a digest. Those of `tree/` build it, and the job
//! includes walking and dropping it. `short-parse/` makes a new parser for each line.

#[macro_use]
mod flm;

use harness::workload::{Outcome, Workload};

type Parse = fn(&str) -> Outcome;

/// The contestants that every language has, in the form `new` or `each_line`, and then others.
macro_rules! contestants {
    ($form:ident, $actions:ident $(, $other:expr)* $(,)?) => {
        &[
            Contestant::$form("flm", $actions::DEFAULT),
            contestants!(@if_built $form, "flm-code", $actions::CODE),
            Contestant::$form("flm-table", $actions::table::parse),
            contestants!(@if_built $form, "lalrpop/table", peers::$actions::TABLE_DRIVEN),
            contestants!(@if_built $form, "lalrpop/ascent", peers::$actions::RECURSIVE_ASCENT),
            $($other,)*
        ]
    };
    (@if_built $form:ident, $name:literal, $parse:expr) => {
        match $parse {
            Some(parse) => Contestant::$form($name, parse),
            None => Contestant::program($name, None),
        }
    };
}

#[cfg(feature = "c")]
mod c;
#[cfg(feature = "json")]
mod json;
#[cfg(feature = "lua")]
mod lua;
#[cfg(feature = "sql")]
mod sql;

pub const WORKLOADS: &[Workload] = &[
    #[cfg(feature = "json")]
    json::FOLD,
    #[cfg(feature = "lua")]
    lua::FOLD,
    #[cfg(feature = "c")]
    c::FOLD,
    #[cfg(feature = "sql")]
    sql::FOLD,
    #[cfg(feature = "json")]
    json::TREE,
    #[cfg(feature = "lua")]
    lua::TREE,
    #[cfg(feature = "c")]
    c::TREE,
    #[cfg(feature = "sql")]
    sql::TREE,
    #[cfg(feature = "lua")]
    lua::SHORT,
    #[cfg(feature = "lua")]
    lua::FORMULA,
];
