//! Errors and warnings about a spec, as data. `render` turns them into text.

use std::fmt;

use crate::{SourceFile, Span, render::render, source::Position};

/// Further diagnostics are only counted, so that a file of garbage is refused quickly.
const MAX_KEPT: usize = 1000;

/// Whether a diagnostic stops the generator.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Severity {
    /// Code is generated, but it may not do what was meant.
    Warning,
    /// No code is generated.
    Error,
}

/// One error or warning about a spec.
#[derive(Clone, Debug)]
pub struct Diagnostic(pub(crate) Box<Parts>);

#[derive(Clone, Debug)]
pub(crate) struct Parts {
    pub(crate) severity: Severity,
    pub(crate) message: String,
    /// The first label marks the fault; the others give context.
    pub(crate) labels: Vec<(Span, String)>,
    pub(crate) footers: Vec<(Footer, String)>,
    position: Option<Position>,
}

#[derive(Clone, Copy, Debug)]
pub(crate) enum Footer {
    Note,
    Help,
}

impl Diagnostic {
    /// Whether this is an error or a warning.
    pub fn severity(&self) -> Severity {
        self.0.severity
    }

    /// The cause, in one line.
    pub fn message(&self) -> &str {
        &self.0.message
    }

    /// The line of the fault, from 1, unless the diagnostic is about the whole file.
    pub fn line(&self) -> Option<usize> {
        self.0.position.map(|position| position.line)
    }

    /// The column of the fault in characters, from 1.
    pub fn column(&self) -> Option<usize> {
        self.0.position.map(|position| position.column)
    }
}

#[doc(hidden)]
impl Diagnostic {
    pub fn new(severity: Severity, message: impl Into<String>) -> Self {
        Self(Box::new(Parts {
            severity,
            message: message.into(),
            labels: Vec::new(),
            footers: Vec::new(),
            position: None,
        }))
    }

    pub fn error(message: impl Into<String>) -> Self {
        Self::new(Severity::Error, message)
    }

    pub fn warning(message: impl Into<String>) -> Self {
        Self::new(Severity::Warning, message)
    }

    /// Marks a span: the fault on the first call, context on later ones. The label may be empty.
    #[must_use]
    pub fn at(mut self, span: Span, label: impl Into<String>) -> Self {
        self.0.labels.push((span, label.into()));
        self
    }

    /// Adds a fact that explains the fault.
    #[must_use]
    pub fn with_note(mut self, text: impl Into<String>) -> Self {
        self.0.footers.push((Footer::Note, text.into()));
        self
    }

    /// Adds a way out.
    #[must_use]
    pub fn with_help(mut self, text: impl Into<String>) -> Self {
        self.0.footers.push((Footer::Help, text.into()));
        self
    }
}

/// The errors and warnings about one spec. `Display` shows them as rustc would, without colour.
#[derive(Clone)]
pub struct Diagnostics {
    source: SourceFile,
    list: Vec<Diagnostic>,
    total: usize,
    has_errors: bool,
}

impl Diagnostics {
    /// The path of the spec.
    pub fn file(&self) -> &str {
        self.source.name()
    }

    /// The diagnostics in the order in which they were found: at most 1,000 and the first error.
    pub fn iter(&self) -> std::slice::Iter<'_, Diagnostic> {
        self.list.iter()
    }

    /// Whether there is nothing to report.
    pub fn is_empty(&self) -> bool {
        self.list.is_empty()
    }

    /// Whether any of them is an error.
    pub fn has_errors(&self) -> bool {
        self.has_errors
    }
}

#[doc(hidden)]
impl Diagnostics {
    pub fn new(source: &SourceFile) -> Self {
        Self { source: source.clone(), list: Vec::new(), total: 0, has_errors: false }
    }

    pub fn of(source: &SourceFile, diagnostic: Diagnostic) -> Self {
        let mut all = Self::new(source);
        all.push(diagnostic);
        all
    }

    pub fn push(&mut self, mut diagnostic: Diagnostic) {
        let is_first_error = !self.has_errors && diagnostic.severity() == Severity::Error;
        self.has_errors |= is_first_error;
        self.total += 1;
        if self.total > MAX_KEPT && !is_first_error {
            return;
        }
        let fault = diagnostic.0.labels.first();
        diagnostic.0.position = fault.map(|(span, _)| self.source.position(span.start));
        self.list.push(diagnostic);
    }

    /// The value, or `None` once the error is recorded.
    pub fn report<T>(&mut self, result: Result<T, Diagnostic>) -> Option<T> {
        result.map_err(|error| self.push(error)).ok()
    }

    /// Ends a phase: `?` on this leaves with everything so far if any of it is an error.
    pub fn stop_on_errors(&self) -> Result<(), Self> {
        if self.has_errors() { Err(self.clone()) } else { Ok(()) }
    }

    pub fn render(&self, colour: bool) -> String {
        render(&self.source, &self.list, self.total, colour)
    }
}

impl<'a> IntoIterator for &'a Diagnostics {
    type Item = &'a Diagnostic;
    type IntoIter = std::slice::Iter<'a, Diagnostic>;

    fn into_iter(self) -> Self::IntoIter {
        self.iter()
    }
}

impl fmt::Display for Diagnostics {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.render(false))
    }
}

// The rendered form, so that `unwrap` and `?` in a build script show something readable.
impl fmt::Debug for Diagnostics {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "\n{self}")
    }
}

impl std::error::Error for Diagnostics {}
