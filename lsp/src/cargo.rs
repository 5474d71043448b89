//! rustc's messages about actions.

use std::{
    path::{Path, PathBuf},
    process::Command,
};

pub fn command(_spec: &Path) -> Option<Command> {
    None
}

pub fn findings(_spec: &Path, _cargo_stdout: &str) -> Vec<(PathBuf, lsp_types::Diagnostic)> {
    Vec::new()
}
