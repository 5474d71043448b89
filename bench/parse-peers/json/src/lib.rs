//! The parsers for JSON by lalrpop, bison, grmtools and serde_json.

pub mod grmtools;
pub mod serde;

include!(concat!(env!("OUT_DIR"), "/peers.rs"));
