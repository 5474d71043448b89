//! The parsers for Lua by lalrpop and bison.

include!(concat!(env!("OUT_DIR"), "/peers.rs"));
