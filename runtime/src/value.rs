//! What goes into a program and comes out of it.

use std::sync::Arc;
use std::{fmt, str::FromStr};

/// The value of a variable. It reads and prints as on the command line.
///
/// A result is a tree of bounded size and depth, whatever the heap it was taken from.
///
/// ```
/// use runtime::Value;
///
/// assert_eq!("1.5".parse::<Value>()?, Value::Real(1.5));
/// let list = Value::Record(vec![("key".into(), 1.into()), ("next".into(), Value::Nil)]);
/// assert_eq!(Value::Pointer(Box::new(list)).to_string(), "-> (key: 1, next: nil)");
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub enum Value {
    /// A 64-bit integer.
    Int(i64),
    /// `true` or `false`.
    Bool(bool),
    /// A 64-bit floating-point number.
    Real(f64),
    /// The elements, from the lowest index up: `[1, 2]`.
    Array(Vec<Value>),
    /// The selectors and their values: `(key: 1, next: nil)`.
    Record(Vec<(Arc<str>, Value)>),
    /// The null pointer.
    Nil,
    /// A pointer, by what it points to: `-> 1`.
    Pointer(Box<Value>),
    /// A pointer to something that this result holds already, as in a cycle.
    Repeated,
    /// A pointer to no heap cell, which only handwritten code can make.
    Wild(i64),
    /// The rest of a result that is too large or too deep.
    Omitted,
}

impl From<i64> for Value {
    fn from(value: i64) -> Self {
        Self::Int(value)
    }
}

impl fmt::Display for Value {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let comma = |index| if index == 0 { "" } else { ", " };
        match self {
            Self::Int(value) => value.fmt(f),
            Self::Bool(value) => value.fmt(f),
            // Unlike `Display`, this keeps the `.0` and gives huge numbers an exponent.
            Self::Real(value) => write!(f, "{value:?}"),
            Self::Array(elements) => {
                f.write_str("[")?;
                for (index, element) in elements.iter().enumerate() {
                    write!(f, "{}{element}", comma(index))?;
                }
                f.write_str("]")
            }
            Self::Record(fields) => {
                f.write_str("(")?;
                for (index, (name, value)) in fields.iter().enumerate() {
                    write!(f, "{}{name}: {value}", comma(index))?;
                }
                f.write_str(")")
            }
            Self::Nil => f.write_str("nil"),
            Self::Pointer(target) => write!(f, "-> {target}"),
            Self::Repeated => f.write_str("-> <shown before>"),
            Self::Wild(address) => write!(f, "-> <nothing at {address}>"),
            Self::Omitted => f.write_str("..."),
        }
    }
}

impl FromStr for Value {
    type Err = ParseValueError;

    /// Reads what can be an input: an integer, a finite real, `true`, `false` or `nil`.
    fn from_str(text: &str) -> Result<Self, Self::Err> {
        let value = match text {
            "true" => Some(Self::Bool(true)),
            "false" => Some(Self::Bool(false)),
            "nil" => Some(Self::Nil),
            _ if text.contains(['.', 'e', 'E']) => {
                let real = text.parse().ok();
                real.filter(|real: &f64| real.is_finite()).map(Self::Real)
            }
            _ => text.parse().ok().map(Self::Int),
        };
        value.ok_or(ParseValueError)
    }
}

/// A text is not a [`Value`].
///
/// ```
/// let error = "seven".parse::<runtime::Value>().unwrap_err();
/// assert!(error.to_string().starts_with("expected an integer"));
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct ParseValueError;

impl fmt::Display for ParseValueError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("expected an integer of at most 64 bits, a real, `true` or `false`")
    }
}

impl std::error::Error for ParseValueError {}
