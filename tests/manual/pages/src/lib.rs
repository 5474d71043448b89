//! Reads the manual: README.md and the pages in docs/.
//!
//! The words after a block's language say how it is checked; CONTRIBUTING.md lists them. A block of
//! `lex`, `yacc` or `rust` without such a mark is compiled by itself, so none goes unchecked.

mod examples;
mod markdown;
mod session;

use std::{
    fs,
    path::{Path, PathBuf},
};

pub use examples::{Check, Examples, Files, Snippet};
pub use markdown::{Block, Link, Page};
pub use session::{Session, Step, output_of};

/// The root of the checkout.
pub fn checkout() -> &'static Path {
    let mut above = Path::new(env!("CARGO_MANIFEST_DIR")).ancestors();
    above.nth(3).unwrap()
}

/// The examples of all pages of the manual.
pub fn manual() -> Examples {
    let mut paths = markdown_files(&checkout().join("docs"));
    paths.push(checkout().join("README.md"));
    let pages: Vec<_> = paths.iter().map(|path| Page::read(path)).collect();
    Examples::of(&pages).unwrap_or_else(|fault| panic!("{fault}"))
}

/// The Markdown files in and below `folder` in a fixed order, without hidden and generated ones.
pub fn markdown_files(folder: &Path) -> Vec<PathBuf> {
    let mut found = Vec::new();
    for entry in fs::read_dir(folder).unwrap() {
        let entry = entry.unwrap();
        let name = entry.file_name().to_string_lossy().into_owned();
        if name.starts_with('.') || name == "target" {
            continue;
        } else if entry.file_type().unwrap().is_dir() {
            found.extend(markdown_files(&entry.path()));
        } else if name.ends_with(".md") {
            found.push(entry.path());
        }
    }
    found.sort();
    found
}

/// Writes `files` below `folder`. One that is already there keeps its time stamp.
pub fn write_files(files: &Files, folder: &Path) {
    for (name, text) in files {
        let path = folder.join(name);
        if fs::read_to_string(&path).ok().as_ref() != Some(text) {
            fs::create_dir_all(path.parent().unwrap()).unwrap();
            fs::write(path, text).unwrap();
        }
    }
}
