//! Maps, sets, sorting and collecting that are quick to compile.
//!
//! Users compile the generators in every cold build. There rustc spends most of its time on copies
//! of the standard library's generic code: one of the sort for each key, one of the hash table or
//! B-tree for each kind of entry, and a dozen functions for each `collect`. Here the algorithms work
//! on positions and are compiled once, so a copy is only a few lines.
//!
//! | instead of | use |
//! |---|---|
//! | `HashMap`, `BTreeMap` | [`Map`] |
//! | `HashSet`, `BTreeSet` | [`Set`] |
//! | `sort`, `sort_by_key` and their unstable forms | [`MergeSort`] |
//! | `collect` | [`Gather::gather`] |
//! | `extend` | [`Collection::add_all`] |

mod buckets;
mod gather;
mod map;
mod set;
mod sort;
#[cfg(test)]
mod tests;

pub use gather::{Collection, Gather};
pub use map::Map;
pub use set::Set;
pub use sort::MergeSort;
