//! The parsers for SQL by lalrpop and bison.

include!(concat!(env!("OUT_DIR"), "/peers.rs"));
