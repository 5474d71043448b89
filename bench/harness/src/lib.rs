//! What workloads are made of. It does not depend on flm, so peers that use it are compiled once.

mod c_peer;
pub mod digest;
pub mod program;
pub mod workload;

pub use c_peer::{c_peer, re2c_peer};
