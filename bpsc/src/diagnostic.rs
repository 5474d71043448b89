//! Errors in a program, as data and as text for people.

use std::fmt;

use annotate_snippets::{AnnotationKind, Group, Level, Renderer, Snippet};
use flm_support::Span;

/// Rendering one error reads the whole source, so this cap also keeps rendering linear.
const MAX_RENDERED: usize = 50;

/// One error.
#[derive(Clone, Debug)]
pub struct Diagnostic {
    message: String,
    span: Span,
    related: Option<(&'static str, Span)>,
    help: Option<String>,
}

/// The errors of a program in the order of their places; at least one.
#[derive(Clone, Debug)]
pub struct Diagnostics(Vec<Diagnostic>);

/// How rendered errors look.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Style {
    /// Text alone.
    Plain,
    /// With ANSI colours, for a terminal.
    Colored,
}

impl Diagnostic {
    pub(crate) fn new(message: String, span: Span) -> Self {
        Self {
            message,
            span,
            related: None,
            help: None,
        }
    }

    pub(crate) fn related(self, label: &'static str, span: Span) -> Self {
        Self {
            related: Some((label, span)),
            ..self
        }
    }

    pub(crate) fn help(self, help: Option<impl Into<String>>) -> Self {
        let help = help.map(Into::into);
        Self { help, ..self }
    }

    /// The cause, in one line.
    pub fn message(&self) -> &str {
        &self.message
    }

    /// The place in the source.
    pub fn span(&self) -> Span {
        self.span
    }

    fn group<'a>(&'a self, name: &'a str, source: &'a str) -> Group<'a> {
        let related = self
            .related
            .map(|(label, span)| AnnotationKind::Context.span(span.range()).label(label));
        let snippet = Snippet::source(source)
            .path(name)
            .annotation(AnnotationKind::Primary.span(self.span.range()))
            .annotations(related);
        Level::ERROR
            .primary_title(&self.message)
            .element(snippet)
            .elements(self.help.as_deref().map(|help| Level::HELP.message(help)))
    }
}

impl Diagnostics {
    pub(crate) fn sorted(mut errors: Vec<Diagnostic>) -> Self {
        errors.sort_by_key(Diagnostic::span);
        Self(errors)
    }

    /// Each error.
    pub fn iter(&self) -> impl ExactSizeIterator<Item = &Diagnostic> {
        self.0.iter()
    }

    /// The first 50 errors with their lines of `source`, the checked text of the file `name`.
    pub fn render(&self, name: &str, source: &str, style: Style) -> String {
        let renderer = match style {
            Style::Plain => Renderer::plain(),
            Style::Colored => Renderer::styled(),
        };
        let shown = self
            .iter()
            .take(MAX_RENDERED)
            .map(|error| error.group(name, source));
        let rest = (self.0.len() > MAX_RENDERED).then(|| {
            let title = format!(
                "only the first {MAX_RENDERED} of {} errors are shown",
                self.0.len()
            );
            Group::with_title(Level::NOTE.primary_title(title))
        });
        let texts: Vec<_> = shown
            .chain(rest)
            .map(|group| renderer.render(&[group]) + "\n")
            .collect();
        texts.join("\n")
    }
}

impl From<Diagnostic> for Diagnostics {
    fn from(error: Diagnostic) -> Self {
        Self(vec![error])
    }
}

impl From<runtime::ListingErrors> for Diagnostics {
    fn from(errors: runtime::ListingErrors) -> Self {
        let convert = |error: &runtime::ListingError| {
            Diagnostic::new(error.message().to_owned(), error.span()).help(error.help())
        };
        Self(errors.iter().map(convert).collect())
    }
}

impl fmt::Display for Diagnostics {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let messages: Vec<_> = self.iter().map(Diagnostic::message).collect();
        f.write_str(&messages.join("\n"))
    }
}

impl std::error::Error for Diagnostics {}
