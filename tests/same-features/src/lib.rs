//! This package has no code: its manifest spares `cargo test --workspace` a second build of the
//! generators.
//!
//! Cargo chooses features separately for build scripts and for everything else. If the two choices
//! differ for a crate, it compiles that crate twice, and so every crate that depends on it. The
//! manifest gives each side the features that only the other side asks for.
