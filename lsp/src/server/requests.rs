//! Hands each of the editor's questions to the feature that answers it.

use std::rc::Rc;

use lsp_server::ErrorCode;
use lsp_types::{CodeAction, CodeActionKind, Position, Range, Uri};
use serde::de::DeserializeOwned;
use serde_json::{Value, json};

use super::{Phase, Server};
use crate::{
    features::{Subject, completion, formatting, hints, hover, navigation, outline, semantic},
    unit::Unit,
    uri,
};

type Answer<T = Value> = Result<T, (ErrorCode, String)>;
type Feature = fn(&Subject, &Value) -> Answer;

/// The parameter at a JSON pointer.
fn param<T: DeserializeOwned>(params: &Value, pointer: &str) -> Answer<T> {
    let value = params.pointer(pointer).unwrap_or(&Value::Null);
    T::deserialize(value)
        .map_err(|cause| (ErrorCode::InvalidParams, format!("`{pointer}`: {cause}")))
}

fn position(params: &Value) -> Answer<Position> {
    param(params, "/position")
}

fn feature(method: &str) -> Option<Feature> {
    Some(match method.strip_prefix("textDocument/")? {
        "definition" => |it, params| Ok(json!(navigation::definition(it, position(params)?))),
        "references" => |it, params| {
            let with_definitions = params["context"]["includeDeclaration"] != false;
            Ok(json!(navigation::references(it, position(params)?, with_definitions)))
        },
        "documentHighlight" => {
            |it, params| Ok(json!(navigation::highlights(it, position(params)?)))
        }
        "prepareRename" => {
            |it, params| Ok(json!(navigation::prepare_rename(it, position(params)?)))
        }
        "rename" => |it, params| {
            let edit =
                navigation::rename(it, position(params)?, &param::<String>(params, "/newName")?);
            edit.map(|edit| json!(edit)).map_err(|why| (ErrorCode::RequestFailed, why))
        },
        "hover" => |it, params| Ok(json!(hover::hover(it, position(params)?))),
        "completion" => |it, params| Ok(json!(completion::complete(it, position(params)?))),
        "inlayHint" => |it, params| Ok(json!(hints::inlay_hints(it, param(params, "/range")?))),
        "documentSymbol" => |it, _| Ok(json!(outline::symbols(it))),
        "foldingRange" => |it, _| Ok(json!(outline::folds(it))),
        "semanticTokens/full" => |it, _| Ok(json!(semantic::tokens(it))),
        "formatting" => |it, _| Ok(json!(formatting::format(it))),
        _ => return None,
    })
}

fn capabilities() -> Value {
    json!({
        "textDocumentSync": { "openClose": true, "change": lsp_types::TextDocumentSyncKind::INCREMENTAL, "save": true },
        "definitionProvider": true,
        "referencesProvider": true,
        "documentHighlightProvider": true,
        "renameProvider": { "prepareProvider": true },
        "hoverProvider": true,
        "completionProvider": { "triggerCharacters": completion::TRIGGERS },
        "inlayHintProvider": true,
        "documentSymbolProvider": true,
        "foldingRangeProvider": true,
        "semanticTokensProvider": { "legend": semantic::legend(), "full": true },
        "documentFormattingProvider": true,
        "codeActionProvider": { "codeActionKinds": [CodeActionKind::QUICKFIX] },
    })
}

impl Server {
    pub(super) fn answer(&mut self, method: &str, params: &Value) -> Answer {
        match (self.phase, method) {
            (Phase::Uninitialised, "initialize") => {
                self.phase = Phase::Running;
                let options = &params["initializationOptions"];
                // Only here, since later settings may come from the workspace itself.
                self.is_trusted = options["trusted"] == true;
                self.configure(options);
                let info = json!({ "name": "flm-lsp", "version": env!("CARGO_PKG_VERSION") });
                Ok(json!({ "capabilities": capabilities(), "serverInfo": info }))
            }
            (Phase::Uninitialised, _) => {
                Err((ErrorCode::ServerNotInitialized, "`initialize` comes first".into()))
            }
            (Phase::ShutDown, _) => {
                Err((ErrorCode::InvalidRequest, "the server has shut down".into()))
            }
            (_, "initialize") => {
                Err((ErrorCode::InvalidRequest, "the server is initialised already".into()))
            }
            (_, "shutdown") => {
                self.phase = Phase::ShutDown;
                Ok(Value::Null)
            }
            (_, "textDocument/codeAction") => Ok(json!(
                self.fixes(&param(params, "/textDocument/uri")?, param(params, "/range")?)
            )),
            _ => {
                let unknown =
                    || (ErrorCode::MethodNotFound, format!("`{method}` is not supported"));
                let feature = feature(method).ok_or_else(unknown)?;
                let subject = self.subject(&param(params, "/textDocument/uri")?);
                subject.map_or(Ok(Value::Null), |subject| feature(&subject, params))
            }
        }
    }

    fn subject(&mut self, uri: &Uri) -> Option<Subject<'_>> {
        let path = uri::to_path(uri);
        let root = &self.files.open.get(&path)?.root;
        if !self.units.contains_key(root) {
            let unit = Unit::new(&self.files.source(&root.path)?, root.kind);
            self.units.insert(root.clone(), Rc::new(unit));
        }
        Some(Subject { files: &self.files, unit: Rc::clone(&self.units[root]), path })
    }

    fn fixes(&self, uri: &Uri, range: Range) -> Vec<CodeAction> {
        let mut actions = Vec::new();
        for finding in self.checks.findings_at(&uri::to_path(uri), range) {
            actions.extend(finding.fixes.iter().map(|(title, edits)| CodeAction {
                title: title.clone(),
                kind: Some(CodeActionKind::QUICKFIX),
                diagnostics: Some(vec![finding.diagnostic.clone()]),
                edit: Some(navigation::workspace_edit(&self.files, edits.iter().cloned())),
                ..Default::default()
            }));
        }
        actions
    }
}
