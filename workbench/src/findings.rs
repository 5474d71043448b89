//! What `check --format json` prints. Programs read it, so a field keeps its name and meaning.

use std::{
    fmt,
    io::{self, Write},
};

use flm_gencore::{Diagnostic, Diagnostics, Label, Severity, Span, code::Language};
pub use serde::Serialize;

use crate::{
    report::{AttributeSummary, write_json},
    subject::Subject,
};

/// The summary of a circular grammar. Like any spec with an error, it has no counts.
#[derive(Serialize)]
pub struct Circular {
    attributes: AttributeSummary,
}

impl Circular {
    pub fn of(subject: &Subject) -> Option<Self> {
        let attributes = AttributeSummary::of(subject).filter(|_| subject.is_circular())?;
        Some(Self { attributes })
    }
}

impl fmt::Display for Circular {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        self.attributes.fmt(f)
    }
}

#[derive(Serialize)]
struct Findings<'a, S> {
    /// A spec that could not be analysed has none.
    #[serde(flatten)]
    summary: Option<&'a S>,
    /// The language that the actions were read as. Only Rust is checked.
    #[serde(skip_serializing_if = "Option::is_none")]
    actions: Option<&'static str>,
    diagnostics: Vec<Finding<'a>>,
}

#[derive(Serialize)]
struct Finding<'a> {
    severity: &'static str,
    message: &'a str,
    file: &'a str,
    line: Option<usize>,
    column: Option<usize>,
    span: Option<Offsets>,
    labels: Vec<FindingLabel<'a>>,
    notes: Vec<&'a str>,
    help: Vec<&'a str>,
}

#[derive(Serialize)]
struct FindingLabel<'a> {
    text: &'a str,
    file: &'a str,
    line: usize,
    column: usize,
    span: Offsets,
}

/// In bytes of the file as it was saved.
#[derive(Serialize)]
struct Offsets {
    start: usize,
    end: usize,
}

/// Writes one object with the fields of `summary`, the actions' language and the diagnostics.
pub fn write(
    out: &mut impl Write,
    summary: Option<&impl Serialize>,
    language: Option<Language>,
    diagnostics: &Diagnostics,
) -> io::Result<()> {
    let actions = language.map(|language| match language {
        Language::Rust => "rust",
        Language::C => "c",
    });
    let diagnostics = diagnostics.iter().map(|it| Finding::of(it, diagnostics.file())).collect();
    write_json(out, &Findings { summary, actions, diagnostics })
}

impl<'a> Finding<'a> {
    fn of(diagnostic: &'a Diagnostic, spec: &'a str) -> Self {
        Self {
            severity: match diagnostic.severity() {
                Severity::Error => "error",
                _ => "warning",
            },
            message: diagnostic.message(),
            file: diagnostic.labels().first().map_or(spec, Label::file),
            line: diagnostic.line(),
            column: diagnostic.column(),
            span: diagnostic.span().map(Offsets::of),
            labels: diagnostic.labels().iter().map(FindingLabel::of).collect(),
            notes: diagnostic.notes().collect(),
            help: diagnostic.help().collect(),
        }
    }
}

impl<'a> FindingLabel<'a> {
    fn of(label: &'a Label) -> Self {
        let span = Offsets::of(label.span());
        Self {
            text: label.text(),
            file: label.file(),
            line: label.line(),
            column: label.column(),
            span,
        }
    }
}

impl Offsets {
    fn of(span: Span) -> Self {
        Self { start: span.start, end: span.end }
    }
}
