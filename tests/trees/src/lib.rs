//! Random tree grammars, and the laws that every tree obeys. The fuzz target `tree` uses them too.

#![forbid(unsafe_code)]

#[path = "../../../yaccgen/tests/properties/earley.rs"]
mod earley;
pub mod laws;
pub mod random;
#[allow(dead_code, reason = "these tests make their own mistakes in the sentences")]
#[path = "../../parsers/src/sentences.rs"]
mod sentences;
pub mod text;
mod textbook;
