//! The views compile without `std`, and raise no lint even in a strict crate.

#![no_std]
#![deny(warnings, missing_docs, missing_debug_implementations, unused, rust_2018_idioms)]
#![deny(clippy::all, clippy::pedantic, clippy::nursery)]

/// Exported, so that the lints for a public API apply.
pub mod exported {
    flm_support::include_spec!("clashes.y");
}

/// Private and mostly unused, so that the lints for dead code apply.
mod nest {
    flm_support::include_spec!("nest.y");
}

#[test]
fn a_tree_needs_no_std() {
    let item = (nest::Token::literal("x"), flm_support::Span::new(0, 1));
    let tree = nest::parse_tree("x", [Ok::<_, flm_support::Error>(item)]);
    assert!(matches!(tree.root(), nest::ast::Nest::Leaf(_)));
}
