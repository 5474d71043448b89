//! `Clone` and `PartialEq` for errors. They cannot be derived, because `io::Error` has neither.

use super::{Error, ErrorKind};

impl<E: Clone> Clone for ErrorKind<E> {
    /// The copy of an I/O error has its kind and its message, but not its source.
    fn clone(&self) -> Self {
        match self {
            Self::NoMatch => Self::NoMatch,
            Self::Syntax { found, expected, repair } => {
                Self::Syntax { found, expected: expected.clone(), repair: repair.clone() }
            }
            Self::Ambiguous => Self::Ambiguous,
            Self::Rejected => Self::Rejected,
            Self::TooDeep => Self::TooDeep,
            Self::Limit(text) => Self::Limit(text),
            Self::Circular(name) => Self::Circular(name),
            Self::Action(error) => Self::Action(error.clone()),
            Self::Misuse(text) => Self::Misuse(text),
            Self::InvalidUtf8 => Self::InvalidUtf8,
            #[cfg(feature = "std")]
            Self::Io(error) => {
                Self::Io(std::io::Error::new(error.kind(), alloc::format!("{error}")))
            }
        }
    }
}

impl<E: PartialEq> PartialEq for ErrorKind<E> {
    /// I/O errors are compared by their kinds.
    fn eq(&self, other: &Self) -> bool {
        match (self, other) {
            (
                Self::Syntax { found, expected, repair },
                Self::Syntax { found: its_found, expected: its_expected, repair: its_repair },
            ) => (found, expected, repair) == (its_found, its_expected, its_repair),
            (Self::Limit(one), Self::Limit(other))
            | (Self::Circular(one), Self::Circular(other))
            | (Self::Misuse(one), Self::Misuse(other)) => one == other,
            (Self::Action(one), Self::Action(other)) => one == other,
            #[cfg(feature = "std")]
            (Self::Io(one), Self::Io(other)) => one.kind() == other.kind(),
            _ => core::mem::discriminant(self) == core::mem::discriminant(other),
        }
    }
}

impl<E: Eq> Eq for ErrorKind<E> {}

impl<E: PartialEq> PartialEq for Error<E> {
    fn eq(&self, other: &Self) -> bool {
        self.span() == other.span() && self.kind() == other.kind()
    }
}

impl<E: Eq> Eq for Error<E> {}
