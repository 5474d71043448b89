//! rustc's messages about actions, moved from the copies under `OUT_DIR` to the specs.

mod copies;
mod message;
mod place;

use std::{
    path::{Path, PathBuf},
    process::{Command, Stdio},
};

use lsp_types::{
    Diagnostic, DiagnosticRelatedInformation, DiagnosticSeverity, Location, NumberOrString,
};

use crate::uri;
use copies::Copies;
use message::{Message, Record};

/// The check of the package that the spec lies in, if there is one.
pub fn command(spec: &Path) -> Option<Command> {
    let mut folders = spec.ancestors().skip(1).filter(|folder| folder.is_absolute());
    let package = folders.find(|folder| folder.join("Cargo.toml").is_file())?;
    let mut command = Command::new("cargo");
    // A spec may be included by a test or an example alone.
    command.args(["check", "--all-targets", "--keep-going", "--message-format", "json"]);
    command.current_dir(package).stderr(Stdio::null());
    Some(command)
}

/// The messages in the output of [`command`] that are about a spec or a file that one includes.
pub fn findings(spec: &Path, cargo_stdout: &str) -> Vec<(PathBuf, Diagnostic)> {
    let mut copies = Copies::new(spec);
    let mut findings = Vec::new();
    for record in cargo_stdout.lines().filter_map(|it| serde_json::from_str::<Record>(it).ok()) {
        let package = record.manifest_path.parent().unwrap_or(&record.manifest_path);
        // Each target reports the message again, and so does a frame that holds its action twice.
        if let Some(finding) = finding(&record.message, package, &mut copies)
            && !findings.contains(&finding)
        {
            findings.push(finding);
        }
    }
    findings
}

fn finding(
    message: &Message,
    package: &Path,
    copies: &mut Copies,
) -> Option<(PathBuf, Diagnostic)> {
    let severity = match message.level.as_str() {
        "error" => DiagnosticSeverity::ERROR,
        "warning" => DiagnosticSeverity::WARNING,
        _ => return None,
    };
    let primary = message.spans.iter().find(|span| span.is_primary)?;
    let (path, range) = copies.locate(primary, package).or_else(|| {
        // Nobody opens the generated module, so a message about it goes to the code that it names.
        let mut others = message.spans.iter().filter(|_| copies::is_module(&primary.file_name));
        others.find_map(|span| copies.locate(span, package))
    })?;

    let mut text = message.message.clone();
    if let Some(label) = primary.label.as_ref().filter(|label| !label.is_empty()) {
        text += &format!("\n{label}");
    }
    let others = message.spans.iter().filter(|span| !span.is_primary);
    let mut remarks: Vec<_> = others.filter_map(|it| Some((it, it.label.clone()?))).collect();
    for child in &message.children {
        let remark = child.as_remark();
        text += &format!("\n{remark}");
        remarks.extend(child.spans.first().map(|span| (span, remark)));
    }
    let related = remarks.into_iter().filter_map(|(span, message)| {
        let (path, range) = copies.locate(span, package)?;
        let location = Location::new(uri::of_path(&path), range);
        Some(DiagnosticRelatedInformation { location, message })
    });
    let diagnostic = Diagnostic {
        range,
        severity: Some(severity),
        code: message.code.as_ref().map(|it| NumberOrString::String(it.code.clone())),
        source: Some("rustc".to_owned()),
        message: text,
        related_information: Some(related.collect::<Vec<_>>()).filter(|it| !it.is_empty()),
        ..Diagnostic::default()
    };
    Some((path, diagnostic))
}
