//! The actions that all parsers written in Rust run. Both modules have the same functions.

pub mod fold;
pub mod tree;
