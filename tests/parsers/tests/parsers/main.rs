//! The tests of generated parsers, in one binary to link only once.
#![forbid(unsafe_code)]

mod actions;
mod attributes;
mod error_rules;
mod extensions;
mod generated;
mod large;
mod owning;
mod recorded;
mod recovery;
