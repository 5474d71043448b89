//! Errors in a program, as data.

use std::fmt;

use flm_support::Span;

const MAX_QUOTED: usize = 64;

/// One error.
///
/// ```
/// let source = "var count; cont := 1.";
/// let errors = bpsc::check(source).unwrap_err();
/// let error = errors.iter().next().unwrap();
/// assert_eq!(&source[error.span().range()], "cont");
/// assert_eq!(error.message(), "`cont` is not declared");
/// assert_eq!(error.help(), Some("did you mean `count`?"));
/// ```
#[derive(Clone, Debug)]
pub struct Diagnostic {
    message: String,
    span: Span,
    pub(crate) related: Option<(String, Span)>,
    help: Option<String>,
}

/// The errors of a program in the order of their places; at least one.
///
/// ```
/// let errors = bpsc::check("a := b.").unwrap_err();
/// let messages: Vec<_> = errors.iter().map(|error| error.message()).collect();
/// assert_eq!(messages, ["`a` is not declared", "`b` is not declared"]);
/// ```
#[derive(Clone, Debug)]
pub struct Diagnostics(Vec<Diagnostic>);

/// Source text as a message quotes it: a very long name is cut.
pub(crate) fn quoted(text: &str) -> String {
    match text.char_indices().nth(MAX_QUOTED) {
        Some((cut, _)) => format!("`{}...`", &text[..cut]),
        None => format!("`{text}`"),
    }
}

impl Diagnostic {
    pub(crate) fn new(message: String, span: Span) -> Self {
        Self { message, span, related: None, help: None }
    }

    pub(crate) fn related(self, label: impl Into<String>, span: Span) -> Self {
        Self { related: Some((label.into(), span)), ..self }
    }

    pub(crate) fn with_help(self, help: impl Into<String>) -> Self {
        self.with_optional_help(Some(help))
    }

    pub(crate) fn with_optional_help(self, help: Option<impl Into<String>>) -> Self {
        let help = help.map(Into::into);
        Self { help, ..self }
    }

    /// Widens the spans to whole characters of `source`. They were found in the mended text, where
    /// an ASCII character may stand for a part of a longer one.
    pub(crate) fn widen_to_characters(&mut self, source: &str) {
        let related = self.related.as_mut().map(|(_, span)| span);
        for span in related.into_iter().chain([&mut self.span]) {
            *span = Span::new(
                source.floor_char_boundary(span.start),
                source.ceil_char_boundary(span.end),
            );
        }
    }

    /// The cause, in one line.
    pub fn message(&self) -> &str {
        &self.message
    }

    /// The place in the source.
    pub fn span(&self) -> Span {
        self.span
    }

    /// Advice on how to fix the error, if there is any.
    pub fn help(&self) -> Option<&str> {
        self.help.as_deref()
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
}

impl From<Diagnostic> for Diagnostics {
    fn from(error: Diagnostic) -> Self {
        Self(vec![error])
    }
}

impl From<runtime::ListingErrors> for Diagnostics {
    fn from(errors: runtime::ListingErrors) -> Self {
        let convert = |error: &runtime::ListingError| {
            Diagnostic::new(error.message().to_owned(), error.span())
                .with_optional_help(error.help())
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
