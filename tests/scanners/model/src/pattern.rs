//! Patterns as trees, and how a spec writes them.

use std::fmt;

use crate::class::Class;

#[derive(Clone, Debug)]
pub enum Pattern {
    Class(&'static Class),
    Text(String),
    IgnoreCase(Box<Self>),
    Then(Box<Self>, Box<Self>),
    Or(Box<Self>, Box<Self>),
    /// At least so many times, and at most so many if there is a limit.
    Repeat(Box<Self>, usize, Option<usize>),
}

impl Pattern {
    pub fn text(text: &str) -> Self {
        Self::Text(text.into())
    }

    pub fn then(self, next: Self) -> Self {
        Self::Then(self.into(), next.into())
    }

    pub fn or(self, other: Self) -> Self {
        Self::Or(self.into(), other.into())
    }

    pub fn at_least(self, times: usize) -> Self {
        Self::Repeat(self.into(), times, None)
    }

    pub fn matches_empty(&self) -> bool {
        match self {
            Self::Class(_) => false,
            Self::Text(text) => text.is_empty(),
            Self::IgnoreCase(inner) => inner.matches_empty(),
            Self::Then(left, right) => left.matches_empty() && right.matches_empty(),
            Self::Or(left, right) => left.matches_empty() || right.matches_empty(),
            Self::Repeat(inner, min, _) => *min == 0 || inner.matches_empty(),
        }
    }

    /// Whether it has neither a choice nor a repetition.
    pub fn has_fixed_length(&self) -> bool {
        match self {
            Self::Class(_) | Self::Text(_) => true,
            Self::IgnoreCase(inner) => inner.has_fixed_length(),
            Self::Then(left, right) => left.has_fixed_length() && right.has_fixed_length(),
            Self::Or(..) | Self::Repeat(..) => false,
        }
    }
}

impl fmt::Display for Pattern {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Class(class) => f.write_str(class.source),
            Self::Text(text) => write!(f, "{text:?}"),
            Self::IgnoreCase(inner) => write!(f, "(?i:{inner})"),
            Self::Then(left, right) => write!(f, "{left}{right}"),
            Self::Or(left, right) => write!(f, "({left}|{right})"),
            Self::Repeat(inner, 0, None) => write!(f, "({inner})*"),
            Self::Repeat(inner, 1, None) => write!(f, "({inner})+"),
            Self::Repeat(inner, 0, Some(1)) => write!(f, "({inner})?"),
            Self::Repeat(inner, min, None) => write!(f, "({inner}){{{min},}}"),
            Self::Repeat(inner, min, Some(max)) => write!(f, "({inner}){{{min},{max}}}"),
        }
    }
}
