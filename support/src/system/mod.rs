//! What flm's generators and commands share of their dealings with the operating system.
//!
//! Generated code calls none of this. It lives here because this is the only package that
//! `flm-gencore`, `flm-cli` and `bpsc` all depend on.

mod file;
#[cfg(feature = "internal-progress")]
pub mod progress;

pub use file::write_atomically;
