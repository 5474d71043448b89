//! Actions that build a tree of boxed nodes, whose digest is the one that [`fold`] computes.

use crate::fold;

pub type Value = Box<Node>;
pub type List = Vec<Value>;

/// Of a token's text it keeps the length.
pub enum Node {
    Atom(u64),
    Leaf(u64, usize),
    Named(usize, Value),
    Unary(u64, Value),
    Binary(u64, Value, Value),
    Ternary(u64, Value, Value, Value),
    Group(u64, List),
}

#[inline]
pub fn atom(kind: u64) -> Value {
    Box::new(Node::Atom(kind))
}

#[inline]
pub fn leaf(kind: u64, text: impl AsRef<[u8]>) -> Value {
    Box::new(Node::Leaf(kind, text.as_ref().len()))
}

#[inline]
pub fn named(name: impl AsRef<[u8]>, value: Value) -> Value {
    Box::new(Node::Named(name.as_ref().len(), value))
}

#[inline]
pub fn unary(kind: u64, operand: Value) -> Value {
    Box::new(Node::Unary(kind, operand))
}

#[inline]
pub fn binary(kind: u64, left: Value, right: Value) -> Value {
    Box::new(Node::Binary(kind, left, right))
}

#[inline]
pub fn ternary(kind: u64, first: Value, second: Value, third: Value) -> Value {
    Box::new(Node::Ternary(kind, first, second, third))
}

#[inline]
pub fn empty() -> List {
    Vec::new()
}

#[inline]
pub fn group(kind: u64, items: List) -> Value {
    Box::new(Node::Group(kind, items))
}

#[inline]
pub fn list(first: Value) -> List {
    vec![first]
}

#[inline]
pub fn append(mut items: List, last: Value) -> List {
    items.push(last);
    items
}

/// Walks the tree and drops it, by the same machine code for every contestant.
#[inline(never)]
#[expect(clippy::boxed_local, reason = "the root is boxed like every node")]
pub fn digest(tree: Value) -> u64 {
    match *tree {
        Node::Atom(kind) => fold::atom(kind),
        Node::Leaf(kind, len) => fold::mix(kind, len as u64),
        Node::Named(len, value) => fold::mix(len as u64, digest(value)),
        Node::Unary(kind, operand) => fold::unary(kind, digest(operand)),
        Node::Binary(kind, left, right) => fold::binary(kind, digest(left), digest(right)),
        Node::Ternary(kind, first, second, third) => {
            fold::ternary(kind, digest(first), digest(second), digest(third))
        }
        Node::Group(kind, items) => {
            let items = items.into_iter().map(digest).reduce(fold::append);
            fold::group(kind, items.unwrap_or_default())
        }
    }
}
