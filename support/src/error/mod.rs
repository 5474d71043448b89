//! The one error type of generated scanners and parsers.

mod traits;

use alloc::{boxed::Box, vec::Vec};
use core::fmt;

use crate::{
    Repair, Span,
    message::{Wording, expectation},
    text::Unexpected,
};

/// What actions fail with unless a spec says `%error-type`.
///
/// In an action, `?` converts any error, `&str` or `String` to it.
///
/// ```
/// use flm_support::BoxError;
///
/// fn half(text: &str) -> Result<u32, BoxError> {
///     let number: u32 = text.parse()?;
///     if number % 2 == 0 { Ok(number / 2) } else { Err("odd number".into()) }
/// }
/// assert_eq!(half("7").unwrap_err().to_string(), "odd number");
/// ```
pub type BoxError = Box<dyn core::error::Error + Send + Sync>;

/// An error in the input, with the place where it was found.
///
/// `E` is what the actions of the spec fail with.
///
/// It displays as its message alone, and [`render`](Self::render) adds the place. It is `Clone` and
/// `PartialEq` where `E` is. Two errors are equal if their kinds and their spans are.
///
/// ```
/// use flm_support::{Error, ErrorKind, Span};
///
/// let error = Error::new(ErrorKind::Action("unknown name"), Span::new(4, 5));
/// assert_eq!(error.to_string(), "unknown name");
/// assert_eq!(&"1 + y"[error.span().range()], "y");
/// assert!(matches!(error.into_kind(), ErrorKind::Action("unknown name")));
/// ```
// Boxed, so that a scanner's item is no larger than its token and span.
#[derive(Clone)]
pub struct Error<E = BoxError>(Box<Located<E>>);

#[derive(Clone)]
struct Located<E> {
    kind: ErrorKind<E>,
    span: Span,
    /// For [`ErrorKind::NoMatch`], what stands at the start of the span, if the scanner told.
    unexpected: Option<Unexpected>,
    /// The message of a syntax error.
    wording: Option<Box<Wording>>,
    /// How the parser went on after an error of the scanner.
    repair: Option<Box<Repair>>,
}

/// What went wrong.
///
/// Later versions may add kinds, so a `match` needs an arm for the rest.
///
/// ```
/// use flm_support::{Error, ErrorKind, Span};
///
/// fn advice(error: &Error) -> String {
///     match error.kind() {
///         ErrorKind::Syntax { expected, .. } => format!("try {}", expected.join(" or ")),
///         ErrorKind::NoMatch => "delete this character".into(),
///         _ => error.to_string(),
///     }
/// }
/// assert_eq!(advice(&Error::new(ErrorKind::NoMatch, Span::new(0, 1))), "delete this character");
/// ```
#[derive(Debug)]
#[non_exhaustive]
pub enum ErrorKind<E = BoxError> {
    /// No rule of the scanner matches at this character.
    NoMatch,
    /// The parser met a token that cannot stand here.
    #[non_exhaustive]
    Syntax {
        /// The token, as messages name it.
        found: &'static str,
        /// Exactly the tokens that could have stood in its place.
        expected: Vec<&'static str>,
        /// How `parse_recovering` went on, if not by an `error` rule or by skipping.
        repair: Option<Repair>,
    },
    /// A GLR parser found two readings that neither `%dprec` nor `%merge` settles. The message shows both.
    Ambiguous,
    /// An action said `YYERROR!()`.
    Rejected,
    /// The parser's stack outgrew `%define api.max-depth`.
    TooDeep,
    /// The input passed another limit, which the text names.
    Limit(&'static str),
    /// An attribute, whose name this is, depends on itself. Only a grammar that was too hard to test
    /// for cycles can give this.
    Circular(&'static str),
    /// An action failed with `?`.
    Action(E),
    /// `yy` or a push parser was used in a way that cannot work. The text says how.
    Misuse(&'static str),
    /// A stream has bytes that are not UTF-8.
    InvalidUtf8,
    /// A stream could not be read.
    #[cfg(feature = "std")]
    Io(std::io::Error),
}

impl<E> ErrorKind<E> {
    pub(crate) fn is_io(&self) -> bool {
        match self {
            #[cfg(feature = "std")]
            Self::Io(_) => true,
            _ => false,
        }
    }
}

impl<E> Error<E> {
    /// An error at `span`. A hand-written scanner reports its own with [`ErrorKind::Action`].
    #[cold]
    #[inline(never)]
    pub fn new(kind: ErrorKind<E>, span: Span) -> Self {
        Self(Box::new(Located { kind, span, unexpected: None, wording: None, repair: None }))
    }

    /// An [`ErrorKind::NoMatch`] whose message shows the character or byte that `text` starts with.
    #[doc(hidden)]
    #[cold]
    #[inline(never)]
    pub fn unmatched(text: &[u8], span: Span) -> Self {
        let unexpected = Unexpected::first_of(text);
        Self(Box::new(Located {
            kind: ErrorKind::NoMatch,
            span,
            unexpected,
            wording: None,
            repair: None,
        }))
    }

    pub(crate) fn worded(mut self, wording: Wording) -> Self {
        self.0.wording = Some(Box::new(wording));
        self
    }

    pub(crate) fn wording(&self) -> Option<&Wording> {
        self.0.wording.as_deref()
    }

    pub(crate) fn set_repair(&mut self, repair: Option<Repair>) {
        self.0.repair = repair.map(Box::new);
    }

    pub(crate) fn repair_after_scanner(&self) -> Option<&Repair> {
        self.0.repair.as_deref()
    }

    /// Where in the input the error was found. For a syntax error that is the offending token.
    pub fn span(&self) -> Span {
        self.0.span
    }

    /// What went wrong.
    pub fn kind(&self) -> &ErrorKind<E> {
        &self.0.kind
    }

    /// Stretches over `next` if both are unmatched characters, one right after the other.
    pub(crate) fn absorb(&mut self, next: &Self) -> bool {
        let is_run = matches!((self.kind(), next.kind()), (ErrorKind::NoMatch, ErrorKind::NoMatch))
            && self.span().end == next.span().start;
        if is_run {
            self.0.span.end = next.span().end;
        }
        is_run
    }

    /// What went wrong, by value.
    pub fn into_kind(self) -> ErrorKind<E> {
        self.0.kind
    }
}

impl<E: fmt::Display> fmt::Display for Error<E> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.kind() {
            ErrorKind::NoMatch => {
                match self.0.unexpected {
                    Some(unexpected) => write!(f, "unexpected {unexpected}")?,
                    None => f.write_str("unexpected character")?,
                }
                // That an unexpected character can be left out goes without saying.
                let repair = self.repair().filter(|repair| !repair.inserted().is_empty());
                repair.iter().try_for_each(|repair| write!(f, "; {repair}"))
            }
            // A kind that was moved into a new error has left its wording behind.
            ErrorKind::Syntax { found, expected, .. } => match self.wording() {
                Some(wording) => wording.fmt(f),
                None => write!(f, "{}{found}", expectation(expected, &[])),
            },
            ErrorKind::Ambiguous => match self.wording() {
                Some(wording) => wording.fmt(f),
                None => f.write_str("this is ambiguous"),
            },
            ErrorKind::Rejected => f.write_str("this is not allowed here"),
            ErrorKind::Circular(name) => write!(f, "the attribute `{name}` depends on itself"),
            ErrorKind::TooDeep => f.write_str("the input is nested too deeply"),
            ErrorKind::Action(error) => error.fmt(f),
            ErrorKind::Limit(how) | ErrorKind::Misuse(how) => f.write_str(how),
            ErrorKind::InvalidUtf8 => f.write_str("invalid UTF-8"),
            #[cfg(feature = "std")]
            ErrorKind::Io(error) => write!(f, "cannot read the input: {error}"),
        }
    }
}

impl<E: fmt::Debug> fmt::Debug for Error<E> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Error").field("kind", self.kind()).field("span", &self.span()).finish()
    }
}

impl<E: fmt::Debug + fmt::Display> core::error::Error for Error<E> {}
