//! Actions that fold the tree into its digest without building it. `translate/fold.h` has them in C.

pub type Value = u64;
pub type List = u64;

/// The harness's `mix`. Depending on the harness would compile the peers again with each change to it.
#[inline]
pub fn mix(digest: u64, value: u64) -> u64 {
    digest.rotate_left(5).wrapping_add(value)
}

#[inline]
pub fn atom(kind: u64) -> u64 {
    kind
}

#[inline]
pub fn leaf(kind: u64, text: impl AsRef<[u8]>) -> u64 {
    mix(kind, text.as_ref().len() as u64)
}

#[inline]
pub fn named(name: impl AsRef<[u8]>, value: u64) -> u64 {
    mix(name.as_ref().len() as u64, value)
}

#[inline]
pub fn unary(kind: u64, operand: u64) -> u64 {
    mix(kind, operand)
}

#[inline]
pub fn binary(kind: u64, left: u64, right: u64) -> u64 {
    mix(mix(kind, left), right)
}

#[inline]
pub fn ternary(kind: u64, first: u64, second: u64, third: u64) -> u64 {
    mix(binary(kind, first, second), third)
}

#[inline]
pub fn empty() -> u64 {
    0
}

#[inline]
pub fn group(kind: u64, items: u64) -> u64 {
    mix(kind, items)
}

#[inline]
pub fn list(first: u64) -> u64 {
    first
}

#[inline]
pub fn append(items: u64, last: u64) -> u64 {
    mix(items, last)
}

#[inline]
pub fn digest(value: u64) -> u64 {
    value
}
