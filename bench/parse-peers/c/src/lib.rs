//! The parsers for C by lalrpop and bison.

include!(concat!(env!("OUT_DIR"), "/peers.rs"));
