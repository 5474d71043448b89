//! Drives the `flm-lsp` command as an editor would.

mod client;
mod diagnostics;
mod questions;
mod robustness;
mod rustc;
