//! A grammar that is not ordered, and so is evaluated on demand.

use fastrand::Rng;

use crate::{Times, compare};
use parser::ast::{Item, Tree};

mod scanner {
    flm_support::include_spec!("crossed.l");
}
mod parser {
    flm_support::include_spec!("crossed.y");
}

pub fn measure(source: &str) -> Times {
    let tree = parser::parse_tree(source, scanner::Scanner::new(source));
    assert!(tree.errors().is_empty());
    compare(
        || *parser::evaluate(&tree).value(tree.root()),
        || tree.root().items().map(value).fold(0, u64::wrapping_add),
        |a, b| a == b,
    )
}

pub fn piece(rng: &mut Rng) -> String {
    format!("{}{}", if rng.bool() { '<' } else { '>' }, tree(rng, 6))
}

fn tree(rng: &mut Rng, depth: u32) -> String {
    if depth == 0 || rng.u8(..5) == 0 {
        return rng.u16(..1000).to_string();
    }
    format!("({},{})", tree(rng, depth - 1), tree(rng, depth - 1))
}

fn mix(hash: u64, text: &str) -> u64 {
    text.bytes().fold(hash, |hash, byte| hash.wrapping_mul(31).wrapping_add(byte.into()))
}

fn value(item: Item<'_>) -> u64 {
    match item {
        Item::Forwards(item) => backwards(item.tree(), forwards(item.tree(), 1)),
        Item::Backwards(item) => forwards(item.tree(), backwards(item.tree(), 1)),
    }
}

fn forwards(tree: Tree<'_>, hash: u64) -> u64 {
    match tree {
        Tree::Pair(pair) => forwards(pair.right(), forwards(pair.left(), hash)),
        Tree::Leaf(leaf) => mix(hash, leaf.number().text()),
    }
}

fn backwards(tree: Tree<'_>, hash: u64) -> u64 {
    match tree {
        Tree::Pair(pair) => backwards(pair.left(), backwards(pair.right(), hash)),
        Tree::Leaf(leaf) => mix(hash, leaf.number().text()),
    }
}
