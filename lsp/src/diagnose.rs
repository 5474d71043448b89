//! The process that runs all the stages on one spec. It reads a task and prints a [`Report`], as JSON.

use std::{cell::OnceCell, io, path::PathBuf, process::ExitCode};

use flm_gencore::{
    Diagnostic, Diagnostics, Label, Severity, SourceFile, Span,
    code::Language,
    fix::{Change, Fix},
    yacc::{DeclarationKind, Spec},
};
use lsp_types::{DiagnosticRelatedInformation, DiagnosticSeverity, Location, TextEdit};
use serde::{Deserialize, Serialize};
use yaccgen::{FrontEnd, Purpose, Reading};

use crate::{
    files::{Files, Kind, Root},
    unit::Places,
    uri,
};

/// What the server starts this process with.
pub const ARGUMENT: &str = "--internal-diagnose";

#[derive(Default, Serialize, Deserialize)]
pub struct Report {
    pub findings: Vec<Finding>,
    /// The other files whose change may change the findings.
    pub dependencies: Vec<PathBuf>,
}

#[derive(Serialize, Deserialize)]
pub struct Finding {
    pub path: PathBuf,
    pub diagnostic: lsp_types::Diagnostic,
    /// The title and the edits of each.
    pub fixes: Vec<(String, Vec<(PathBuf, TextEdit)>)>,
}

pub fn task(root: &Root, files: &Files) -> Vec<u8> {
    serde_json::to_vec(&(root, files)).unwrap_or_default()
}

pub fn run() -> ExitCode {
    let task = io::read_to_string(io::stdin()).ok();
    let Some((root, files)) = task.and_then(|it| serde_json::from_str::<(Root, Files)>(&it).ok())
    else {
        return ExitCode::FAILURE;
    };
    let source = files.source(&root.path);
    let report = source.map(|it| report(&diagnostics(&it, root.kind), &files)).unwrap_or_default();
    match serde_json::to_writer(io::BufWriter::new(io::stdout()), &report) {
        Ok(()) => ExitCode::SUCCESS,
        Err(_) => ExitCode::FAILURE,
    }
}

fn diagnostics(source: &SourceFile, kind: Kind) -> Diagnostics {
    if kind == Kind::Scanner {
        let outcome = lexgen::analyse(source, lexgen::language_of(source));
        return outcome.map_or_else(|errors| errors, |(_, warnings)| warnings);
    }
    let reading = Reading::in_own_language(source);
    let purpose =
        if reading.language == Language::Rust { Purpose::Generate } else { Purpose::Inspect };
    match FrontEnd::of(reading).analyse(None, purpose) {
        // The process ends soon, and freeing a large parser would only delay the answer.
        Ok(analysis) => std::mem::ManuallyDrop::new(analysis).warnings.clone(),
        Err(errors) => errors,
    }
}

fn report(diagnostics: &Diagnostics, files: &Files) -> Report {
    let places = Places::new(diagnostics.source().clone());
    let spec = OnceCell::new();
    Report {
        findings: diagnostics.iter().map(|it| finding(it, &places, &spec, files)).collect(),
        dependencies: diagnostics.dependencies().map(uri::normal).collect(),
    }
}

fn finding(
    diagnostic: &Diagnostic,
    places: &Places,
    spec: &OnceCell<Spec>,
    files: &Files,
) -> Finding {
    let fault = diagnostic.labels().first();
    let (path, range) = places.locate(fault.map_or(Span::new(0, 0), Label::text_span));
    let mut message = diagnostic.message().to_owned();
    message.extend(fault.map(Label::text).filter(|it| !it.is_empty()).map(|it| format!("\n{it}")));
    message.extend(diagnostic.notes().map(|it| format!("\nnote: {it}")));
    message.extend(diagnostic.help().map(|it| format!("\nhelp: {it}")));
    let related = diagnostic.labels().iter().skip(1).map(|label| {
        let (path, range) = places.locate(label.text_span());
        let message = if label.text().is_empty() { "see also" } else { label.text() };
        let location = Location::new(files.uri(&path), range);
        DiagnosticRelatedInformation { location, message: message.to_owned() }
    });
    let is_error = diagnostic.severity() == Severity::Error;
    let fixes =
        diagnostic.fixes().iter().map(|fix| (fix.title.clone(), edits(fix, places, spec, files)));
    let diagnostic = lsp_types::Diagnostic {
        range,
        severity: Some(if is_error {
            DiagnosticSeverity::ERROR
        } else {
            DiagnosticSeverity::WARNING
        }),
        source: Some("flm".to_owned()),
        message,
        related_information: Some(related.collect()),
        ..Default::default()
    };
    Finding { path, diagnostic, fixes: fixes.collect() }
}

fn edits(
    fix: &Fix,
    places: &Places,
    spec: &OnceCell<Spec>,
    files: &Files,
) -> Vec<(PathBuf, TextEdit)> {
    let spec = || spec.get_or_init(|| Reading::in_own_language(&places.source).into_spec());
    let at = |offset| Span::new(offset, offset);
    let edit = |change: &Change| {
        let (span, text) = match change {
            Change::Replace(span, text) => (*span, text.clone()),
            Change::EndAlternative(span, text) => {
                (at(after_symbols(&places.source, spec(), *span)), text.clone())
            }
            Change::Declare(line) => (at(spec().separator.start), format!("{line}\n")),
            Change::DeclareLowest(line) => (at(before_precedence(spec())), format!("{line}\n")),
        };
        let (path, range) = places.locate(span);
        let edit = TextEdit::new(range, files.with_line_ends(&path, &text));
        (path, edit)
    };
    fix.changes.iter().map(edit).collect()
}

/// Where the first precedence line starts, or else the rules.
fn before_precedence(spec: &Spec) -> usize {
    let first =
        spec.declarations.iter().find(|it| matches!(it.kind, DeclarationKind::Precedence(_)));
    let token = first.map(|it| it.entries[0].name.span.start);
    let directive =
        token.and_then(|at| spec.directives.iter().find(|it| it.span.range().contains(&at)));
    directive.map_or(spec.separator.start, |it| it.span.start)
}

/// The span of an alternative leaves out the label of its last symbol.
fn after_symbols(source: &SourceFile, spec: &Spec, alternative: Span) -> usize {
    let mut all = spec.definitions.iter().flat_map(|it| &it.alternatives);
    let label = all.find(|it| it.span == alternative).and_then(|it| it.elements.last()?.label);
    let closed =
        label.and_then(|label| Some(label.end + source.text()[label.end..].find(']')? + 1));
    closed.unwrap_or(alternative.end)
}
