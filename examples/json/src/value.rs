//! The tree of a document, which is dropped without recursion.

use std::{collections::BTreeMap, mem};

/// A JSON value. It prints as compact JSON.
pub enum Value {
    /// `null`.
    Null,
    /// `true` or `false`.
    Bool(bool),
    /// The `f64` nearest to the number.
    Number(f64),
    /// A string, with its escapes replaced.
    String(String),
    /// The elements of an array.
    Array(Vec<Value>),
    /// The members of an object, by name.
    Object(BTreeMap<String, Value>),
}

impl Value {
    /// Empties an array or object: scalars are dropped, the rest goes to `pending`.
    fn release_children(&mut self, pending: &mut Vec<Value>) {
        let nests = |value: &Value| matches!(value, Self::Array(_) | Self::Object(_));
        match self {
            Self::Array(elements) => pending.extend(elements.drain(..).filter(nests)),
            Self::Object(members) => pending.extend(mem::take(members).into_values().filter(nests)),
            _ => {}
        }
    }
}

// The compiler's drop takes a call frame for each level, and the input chooses the depth.
impl Drop for Value {
    fn drop(&mut self) {
        let mut pending = Vec::new();
        self.release_children(&mut pending);
        while let Some(mut value) = pending.pop() {
            value.release_children(&mut pending);
        }
    }
}
