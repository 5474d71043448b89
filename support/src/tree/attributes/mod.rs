//! What a generated `evaluate` calls.
//!
//! The values of one type lie in one vector, in the order in which they were computed. A node only
//! knows their places. So a copy is a shared place, no type needs `Clone` or `Default`, and whatever
//! happens each value is dropped once, with its vector.

mod demand;

use alloc::{vec, vec::Vec};

pub use demand::Demand;

use super::{Id, Kind, Node, Text};
use crate::{Error, ErrorKind, Span};

/// Says that `Self` has the values of one attribute, of the type `T`, for the views of the type `V`.
#[diagnostic::on_unimplemented(
    message = "the symbol of `{V}` does not have this attribute",
    label = "expected a view of a symbol that the attribute's `%syn` or `%inh` names"
)]
pub trait Has<V, T, const NAME: usize> {
    fn get(&self, view: V) -> &T;
}

/// The values of one type. An equation sees each as the field of a tuple.
pub struct Values<T>(Vec<(T,)>);

/// Where a value lies among its [`Values`], counted from 1. An instance without a value has 0.
#[derive(Clone, Copy)]
pub struct Place(u32);

impl<T> Values<T> {
    #[allow(clippy::new_without_default)]
    pub const fn new() -> Self {
        Self(Vec::new())
    }

    #[inline(always)]
    pub fn add(&mut self, value: T) -> Place {
        self.0.push((value,));
        Place(u32::try_from(self.0.len()).expect("a tree has fewer than 2^32 values of one type"))
    }

    #[inline(always)]
    pub fn get(&self, place: Place) -> &(T,) {
        match self.0.get((place.0 as usize).wrapping_sub(1)) {
            Some(value) => value,
            None => no_value(),
        }
    }
}

#[cold]
#[inline(never)]
fn no_value() -> ! {
    panic!(
        "no value: the attribute is behind a cycle, or the node does not stand for that symbol here"
    )
}

/// For each branch of a tree, the places of its values. Attributes that no node has together share
/// one of the `WIDTH` columns.
pub struct Places<const WIDTH: usize> {
    rows: Vec<[u32; WIDTH]>,
    /// The address of the tree's branches, which stays when the tree is moved.
    tree: usize,
}

impl<const WIDTH: usize> Places<WIDTH> {
    pub fn new<K, S: ?Sized>(root: Node<'_, K, S>) -> Self {
        let branches = &root.store().branches;
        Self { rows: vec![[0; WIDTH]; branches.len()], tree: branches.as_ptr().addr() }
    }

    #[inline(always)]
    pub fn get<K, S: ?Sized>(&self, node: Node<'_, K, S>, column: usize) -> Place {
        Place(self.rows[node.branch_number() as usize][column])
    }

    #[inline(always)]
    pub fn set<K, S: ?Sized>(&mut self, node: Node<'_, K, S>, column: usize, place: Place) {
        self.rows[node.branch_number() as usize][column] = place.0;
    }

    /// As [`Self::get`], for a node that a user gives.
    #[inline]
    #[track_caller]
    pub fn get_checked<K, S: ?Sized>(&self, node: Node<'_, K, S>, column: usize) -> Place {
        let is_own = node.store().branches.as_ptr().addr() == self.tree;
        assert!(is_own, "this view is of another tree than the one that was evaluated");
        self.get(node, column)
    }
}

/// The errors so far, each with the number of its branch.
pub struct Failures<E>(Vec<(u32, Error<E>)>);

impl<E> Failures<E> {
    #[allow(clippy::new_without_default)]
    pub const fn new() -> Self {
        Self(Vec::new())
    }

    /// Takes the outcome of a check, which is `Ok(None)` after `YYERROR!()`.
    #[inline(always)]
    pub fn check<K, S: ?Sized>(&mut self, node: Node<'_, K, S>, outcome: Result<Option<()>, E>) {
        match outcome {
            Ok(Some(())) => {}
            Ok(None) => self.add(node, ErrorKind::Rejected),
            Err(error) => self.add(node, ErrorKind::Action(error)),
        }
    }

    #[cold]
    #[inline(never)]
    pub fn add<K, S: ?Sized>(&mut self, node: Node<'_, K, S>, kind: ErrorKind<E>) {
        self.0.push((node.branch_number(), Error::new(kind, node.store().span(node.id))));
    }

    /// In the order of the source, whatever the order of evaluation was.
    pub fn sorted(mut self) -> Vec<Error<E>> {
        self.0.sort_by_key(|(branch, error)| (error.span().start, *branch));
        self.0.into_iter().map(|(_, error)| error).collect()
    }
}

#[doc(hidden)]
impl<K, S: ?Sized> Node<'_, K, S> {
    /// The place of this branch among those of its tree.
    #[inline(always)]
    pub fn branch_number(self) -> u32 {
        match self.id {
            Id::Branch(number) => number,
            Id::Token(_) | Id::Extra(_) => crate::parse::broken(),
        }
    }

    /// Another branch of the same tree.
    #[inline(always)]
    #[must_use]
    pub fn branch(self, number: u32) -> Self {
        Self::new(self.syntax, Id::Branch(number))
    }
}

/// The text of a node, for as long as the source lives and not only the tree.
#[inline(always)]
pub fn text<'s, K: Kind, S: Text + ?Sized>(source: &'s S, node: Node<'_, K, S>) -> &'s S {
    source.piece(node.span())
}

/// As [`text`], for any kind of source.
#[inline(always)]
pub fn bytes<'s, K: Kind, S: Text + ?Sized>(source: &'s S, node: Node<'_, K, S>) -> &'s [u8] {
    source.as_ref().piece(node.span())
}

/// From the start of the first of the nodes to the end of the last, if there is any.
#[inline]
pub fn covering<'t, K: Kind, S: Text + ?Sized>(
    nodes: impl Iterator<Item = Node<'t, K, S>>,
) -> Option<Span> {
    nodes.map(Node::span).reduce(Span::to)
}
