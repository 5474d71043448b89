//! The parsers written in Rust that flm's are compared with, and the actions that all of them run.

pub mod fold;
pub mod grmtools;
pub mod lalrpop;
pub mod serde;
pub mod tree;

/// The digest of a result, or why the input was refused.
type Outcome = Result<u64, String>;
