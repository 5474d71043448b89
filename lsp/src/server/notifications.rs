//! What the editor tells without asking anything.

use std::path::Path;

use lsp_types::{
    DidChangeTextDocumentParams, DidCloseTextDocumentParams, DidOpenTextDocumentParams,
    DidSaveTextDocumentParams, TextDocumentContentChangeEvent, TextDocumentItem,
};
use serde_json::{Value, from_value};

use super::Server;
use crate::{
    files::{Document, Kind},
    related, uri,
};

impl Server {
    pub(super) fn take_note(&mut self, method: &str, params: Value) -> serde_json::Result<()> {
        match method {
            "textDocument/didOpen" => {
                self.open(from_value::<DidOpenTextDocumentParams>(params)?.text_document);
            }
            "textDocument/didChange" => {
                let params: DidChangeTextDocumentParams = from_value(params)?;
                let path = uri::to_path(&params.text_document.uri);
                if let Some(document) = self.files.open.get_mut(&path) {
                    params.content_changes.iter().for_each(|change| document.change(change));
                    document.version = params.text_document.version;
                    self.note_change(&path);
                }
            }
            "textDocument/didSave" => {
                self.save(&uri::to_path(
                    &from_value::<DidSaveTextDocumentParams>(params)?.text_document.uri,
                ));
            }
            "textDocument/didClose" => {
                let path = uri::to_path(
                    &from_value::<DidCloseTextDocumentParams>(params)?.text_document.uri,
                );
                self.files.open.remove(&path);
                self.note_change(&path);
            }
            "workspace/didChangeWatchedFiles" => {
                for change in from_value::<lsp_types::DidChangeWatchedFilesParams>(params)?.changes
                {
                    self.note_change(&uri::to_path(&change.uri));
                }
            }
            "workspace/didChangeConfiguration" => self.configure(&params["settings"]["flm"]),
            _ => {}
        }
        Ok(())
    }

    fn open(&mut self, item: TextDocumentItem) {
        let path = uri::to_path(&item.uri);
        let Some(kind) = Kind::of_language(&item.language_id).or_else(|| Kind::of_path(&path))
        else {
            return;
        };
        let root = related::root_among(&related::links(&self.files, &path), &path, kind);
        let mut document = Document {
            uri: item.uri,
            version: item.version,
            text: String::new(),
            has_crlf: false,
            root,
        };
        document.change(&TextDocumentContentChangeEvent {
            range: None,
            range_length: None,
            text: item.text,
        });
        self.files.open.insert(path.clone(), document);
        self.note_change(&path);
    }

    fn save(&mut self, saved: &Path) {
        // The saved file may have gained or lost an `%include` of any open document.
        let links = related::links(&self.files, saved);
        for (path, document) in &mut self.files.open {
            if path == saved
                || document.root.path == saved
                || links.iter().any(|it| it.includes.contains(path))
            {
                document.root = related::root_among(&links, path, document.root.kind);
            }
        }
        self.units.clear();
        if let Some(document) =
            self.files.open.get(saved).filter(|_| self.is_trusted && self.checks_on_save)
        {
            self.checks.start_build(&document.root.path);
        }
    }

    fn note_change(&mut self, path: &Path) {
        self.units.clear();
        self.checks.note_change(&self.files, path);
    }
}
