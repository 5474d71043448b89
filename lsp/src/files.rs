//! The documents that are open in the editor, and the way from a path to a spec's text.

use std::{
    collections::BTreeMap,
    path::{Path, PathBuf},
};

use flm_gencore::{SourceFile, Span};
use lsp_types::{TextDocumentContentChangeEvent, Uri};
use serde::{Deserialize, Serialize};

use crate::{lines::Lines, uri};

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
pub enum Kind {
    Grammar,
    Scanner,
}

impl Kind {
    pub fn of_path(path: &Path) -> Option<Self> {
        match path.extension()?.to_str()? {
            "y" | "yy" | "ypp" | "yxx" => Some(Self::Grammar),
            "l" | "ll" | "lex" | "lpp" | "lxx" => Some(Self::Scanner),
            _ => None,
        }
    }

    pub fn of_language(id: &str) -> Option<Self> {
        match id {
            "yacc" | "bison" => Some(Self::Grammar),
            "lex" | "flex" => Some(Self::Scanner),
            _ => None,
        }
    }
}

/// A file that is a spec by itself, and not only a part that another includes.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
pub struct Root {
    pub path: PathBuf,
    pub kind: Kind,
}

#[derive(Serialize, Deserialize)]
pub struct Document {
    pub uri: Uri,
    pub version: i32,
    /// With `\n` for every line end, which leaves each position as it is.
    pub text: String,
    /// Whether the editor's text had `\r\n`, so that new lines should too.
    pub has_crlf: bool,
    /// The spec that it is, or is a part of.
    pub root: Root,
}

impl Document {
    pub fn change(&mut self, change: &TextDocumentContentChangeEvent) {
        let new = change.text.replace("\r\n", "\n").replace('\r', "\n");
        let Some(range) = change.range else {
            self.has_crlf = change.text.contains("\r\n");
            self.text = new;
            return;
        };
        let lines = Lines::new(&self.text);
        let [start, end] = [range.start, range.end].map(|it| lines.offset(&self.text, it));
        self.text.replace_range(Span::new(start.min(end), start.max(end)).range(), &new);
    }
}

#[derive(Default, Serialize, Deserialize)]
pub struct Files {
    pub open: BTreeMap<PathBuf, Document>,
}

impl Files {
    /// The file without its includes, from the editor if it is open there.
    pub fn source(&self, path: &Path) -> Option<SourceFile> {
        let unsaved = self.open.iter().map(|(path, it)| (path.clone(), it.text.as_str().into()));
        SourceFile::new("", "").with_unsaved(unsaved.collect()).read_named(path).ok()
    }

    /// An open document keeps the very URI that the editor gave it.
    pub fn uri(&self, path: &Path) -> Uri {
        self.open.get(path).map_or_else(|| uri::of_path(path), |it| it.uri.clone())
    }

    /// The text with the line ends of the file that it is for.
    pub fn with_line_ends(&self, path: &Path, text: &str) -> String {
        let has_crlf = self.open.get(path).is_some_and(|it| it.has_crlf);
        if has_crlf { text.replace('\n', "\r\n") } else { text.to_owned() }
    }
}
