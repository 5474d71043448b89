//! Errors in a listing, as data.

use std::fmt;

use flm_support::Span;

/// Further errors are dropped. A file with so many is no listing, and they would only cost memory.
const MAX_ERRORS: usize = 1000;

/// One error in a listing.
///
/// ```
/// let listing = "LIT(1)\nSTROE(0,1)";
/// let errors = listing.parse::<runtime::am::Program>().unwrap_err();
/// let error = errors.iter().next().unwrap();
/// assert_eq!(&listing[error.span().range()], "STROE");
/// assert_eq!(error.message(), "`STROE` is not an instruction of the AM");
/// assert_eq!(error.help(), Some("did you mean `STORE`?"));
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct ListingError {
    message: String,
    span: Span,
    help: Option<String>,
}

impl ListingError {
    pub(crate) fn new(message: impl Into<String>, span: Span) -> Self {
        Self { message: message.into(), span, help: None }
    }

    /// Adds advice on a fix, on a line of its own if there is advice already.
    pub(crate) fn with_help(mut self, help: impl Into<String>) -> Self {
        let earlier = self.help.map(|earlier| earlier + "\n").unwrap_or_default();
        self.help = Some(earlier + &help.into());
        self
    }

    /// The cause, in one line.
    pub fn message(&self) -> &str {
        &self.message
    }

    /// The place in the listing.
    pub fn span(&self) -> Span {
        self.span
    }

    /// Advice on how to fix the error, if there is any.
    pub fn help(&self) -> Option<&str> {
        self.help.as_deref()
    }
}

/// The errors of a listing in the order of their places: at least one, and at most 1000.
///
/// ```
/// let errors = "LIT\nADD\nJMP(9)".parse::<runtime::am::Program>().unwrap_err();
/// assert_eq!(errors.iter().len(), 2);
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct ListingErrors(Vec<ListingError>);

impl ListingErrors {
    /// Each error.
    pub fn iter(&self) -> impl ExactSizeIterator<Item = &ListingError> {
        self.0.iter()
    }
}

impl fmt::Display for ListingErrors {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let messages: Vec<_> = self.iter().map(ListingError::message).collect();
        f.write_str(&messages.join("\n"))
    }
}

impl std::error::Error for ListingErrors {}

/// The errors found so far.
#[derive(Default)]
pub(crate) struct FoundErrors(Vec<ListingError>);

impl FoundErrors {
    pub(crate) fn push(&mut self, error: ListingError) {
        if self.0.len() < MAX_ERRORS {
            self.0.push(error);
        }
    }

    pub(crate) fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    pub(crate) fn finish(mut self) -> Result<(), ListingErrors> {
        if self.is_empty() {
            return Ok(());
        }
        self.0.sort_by_key(ListingError::span);
        Err(ListingErrors(self.0))
    }
}
