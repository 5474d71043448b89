//! Finds the specs that name a file, which the file itself does not tell.

use std::{
    collections::VecDeque,
    fs,
    path::{Path, PathBuf},
};

use flm_gencore::{SourceFile, code::Language};
use lexgen::syntax::DeclarationKind;

use crate::{
    files::{Files, Kind, Root},
    uri,
};

/// The search looks at this many entries of folders at most, the nearest first.
const MAX_ENTRIES: usize = 5000;

/// A spec with `%include` or `%grammar`.
pub struct Link {
    pub root: Root,
    pub includes: Vec<PathBuf>,
    pub grammar: Option<PathBuf>,
}

/// Those among the open documents and in the package of `path`, or else in its folder.
pub fn links(files: &Files, path: &Path) -> Vec<Link> {
    let mut roots = specs_near(path);
    roots.extend(
        files.open.iter().map(|(path, it)| Root { path: path.clone(), kind: it.root.kind }),
    );
    roots.sort();
    roots.dedup();
    roots.into_iter().filter_map(|root| link(&files.source(&root.path)?, root)).collect()
}

/// The spec that includes the file, or else the file itself.
pub fn root_among(links: &[Link], path: &Path, kind: Kind) -> Root {
    let includers = links.iter().filter(|it| it.includes.iter().any(|it| it == path));
    // Of nested includers, the outermost includes the most.
    let outermost = includers.max_by_key(|link| link.includes.len());
    outermost.map_or(Root { path: path.to_owned(), kind }, |link| link.root.clone())
}

fn link(source: &SourceFile, root: Root) -> Option<Link> {
    // Most files have neither word, and need not be read to find that out.
    if !["%include", "%grammar"].iter().any(|word| source.text().contains(word)) {
        return None;
    }
    let (source, grammar) = match root.kind {
        Kind::Grammar => (yaccgen::with_includes(source), None),
        Kind::Scanner => {
            let source = lexgen::with_includes(source);
            let (file, _) = lexgen::read(&source, Language::Rust);
            let grammar = file.declarations.iter().find_map(|it| match &it.kind {
                DeclarationKind::Grammar { name, span } => {
                    Some(source.path_beside(span.start, name))
                }
                _ => None,
            });
            (source, grammar)
        }
    };
    let includes = source.files().skip(1).map(|file| uri::normal(file.path())).collect();
    Some(Link { root, includes, grammar: grammar.as_deref().map(uri::normal) })
}

fn specs_near(path: &Path) -> Vec<Root> {
    let package = path.ancestors().skip(1).find(|folder| folder.join("Cargo.toml").is_file());
    let mut folders = VecDeque::from_iter(
        package.or(path.parent()).filter(|it| it.is_absolute()).map(Path::to_owned),
    );
    let mut specs = Vec::new();
    let mut left = MAX_ENTRIES;
    while let Some(folder) = folders.pop_front().filter(|_| left > 0) {
        for entry in fs::read_dir(folder).into_iter().flatten().flatten().take(left) {
            left -= 1;
            let name = entry.file_name().to_string_lossy().into_owned();
            if !entry.file_type().is_ok_and(|it| it.is_dir()) {
                let path = entry.path();
                specs.extend(Kind::of_path(&path).map(|kind| Root { path, kind }));
            } else if !name.starts_with('.') && name != "target" && name != "node_modules" {
                folders.push_back(entry.path());
            }
        }
    }
    specs
}
