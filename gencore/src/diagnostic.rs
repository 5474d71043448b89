//! One error or warning about a spec, as data.

use crate::{
    SourceFile, Span,
    fix::{Change, Fix},
    source::Position,
};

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
///
/// ```
/// # use flm_gencore::{Diagnostic, Diagnostics, SourceFile, Span};
/// let spec = "%%\r\nsum : exrp ;\r\n";
/// # let error = Diagnostic::error("`exrp` is not defined")
/// #     .at(Span::new(9, 13), "neither a token nor a rule")
/// #     .with_help("did you mean `expr`?");
/// # let diagnostics = Diagnostics::of(&SourceFile::new("calc.y", spec), error);
/// // `diagnostics` is what `Builder::try_build` returned for this spec.
/// let error = diagnostics.iter().next().unwrap();
/// assert_eq!((error.line(), error.column()), (Some(2), Some(7)));
/// assert_eq!(&spec[error.span().unwrap().range()], "exrp");
/// assert_eq!(error.labels()[0].text(), "neither a token nor a rule");
/// assert_eq!(error.help().collect::<Vec<_>>(), ["did you mean `expr`?"]);
/// ```
#[derive(Clone, Debug)]
pub struct Diagnostic(pub(crate) Box<Parts>);

#[derive(Clone, Debug)]
pub(crate) struct Parts {
    severity: Severity,
    message: String,
    labels: Vec<Label>,
    pub(crate) footers: Vec<(Footer, String)>,
    fixes: Vec<Fix>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Footer {
    Note,
    Help,
}

/// A place in the spec that a [`Diagnostic`] points at, and what it says there.
#[derive(Clone, Debug)]
pub struct Label {
    text: String,
    file: String,
    /// In the decoded text, which is what the readers see and the renderer shows.
    pub(crate) text_span: Span,
    file_span: Span,
    position: Position,
}

impl Label {
    /// What is said about the place. It is empty if the diagnostic's message says it all.
    pub fn text(&self) -> &str {
        &self.text
    }

    /// The path of the file that has the place: the spec, or a file that it includes.
    pub fn file(&self) -> &str {
        &self.file
    }

    /// The bytes of the file as it was saved, so a byte-order mark and each CR count.
    pub fn span(&self) -> Span {
        self.file_span
    }

    /// The place in the text that the stages see, with all includes.
    #[doc(hidden)]
    pub fn text_span(&self) -> Span {
        self.text_span
    }

    /// The line on which the place starts, from 1.
    pub fn line(&self) -> usize {
        self.position.line
    }

    /// The column at which the place starts, in characters and from 1.
    pub fn column(&self) -> usize {
        self.position.column
    }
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
        self.labels().first().map(Label::line)
    }

    /// The column of the fault in characters, from 1.
    pub fn column(&self) -> Option<usize> {
        self.labels().first().map(Label::column)
    }

    /// The bytes of the file that hold the fault, unless the diagnostic is about the whole file.
    pub fn span(&self) -> Option<Span> {
        self.labels().first().map(Label::span)
    }

    /// The places that it points at: first the fault, then those that give context.
    pub fn labels(&self) -> &[Label] {
        &self.0.labels
    }

    /// The facts that explain the fault. Each may have several lines.
    pub fn notes(&self) -> impl Iterator<Item = &str> {
        self.footers(Footer::Note)
    }

    /// The ways out. Each may have several lines.
    pub fn help(&self) -> impl Iterator<Item = &str> {
        self.footers(Footer::Help)
    }

    fn footers(&self, wanted: Footer) -> impl Iterator<Item = &str> {
        let footers = self.0.footers.iter();
        footers.filter(move |(kind, _)| *kind == wanted).map(|(_, text)| text.as_str())
    }

    /// Gives the labels their places in the file. Until then they know only the decoded text.
    pub(crate) fn locate_in(&mut self, source: &SourceFile) {
        for label in &mut self.0.labels {
            let (file, span) = source.locate(label.text_span);
            label.file = file.name().to_owned();
            label.file_span = file.saved_span(span);
            label.position = file.position(span.start);
        }
    }
}

#[doc(hidden)]
impl Diagnostic {
    pub fn new(severity: Severity, message: impl Into<String>) -> Self {
        let message = message.into();
        Self(Box::new(Parts {
            severity,
            message,
            labels: Vec::new(),
            footers: Vec::new(),
            fixes: Vec::new(),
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
        let position = Position { line: 1, column: 1 };
        self.0.labels.push(Label {
            text: label.into(),
            file: String::new(),
            text_span: span,
            file_span: span,
            position,
        });
        self
    }

    /// Adds a fact that explains the fault.
    #[must_use]
    pub fn with_note(mut self, text: impl Into<String>) -> Self {
        self.0.footers.push((Footer::Note, text.into()));
        self
    }

    /// Suggests `text` in the place of `span`, to the reader and to an editor.
    #[must_use]
    pub fn with_suggestion(self, span: Span, text: &str) -> Self {
        let changes = vec![Change::Replace(span, text.to_owned())];
        let fix = Fix { title: format!("Change to `{text}`"), changes };
        self.with_help(format!("did you mean `{text}`?")).with_fix(fix)
    }

    #[must_use]
    pub fn with_fix(mut self, fix: Fix) -> Self {
        self.0.fixes.push(fix);
        self
    }

    pub fn fixes(&self) -> &[Fix] {
        &self.0.fixes
    }

    /// Adds a way out.
    #[must_use]
    pub fn with_help(mut self, text: impl Into<String>) -> Self {
        self.0.footers.push((Footer::Help, text.into()));
        self
    }
}
