//! The syntax trees of grammars with `%define api.tree`.
//!
//! `parse_tree` gives a [`Tree`], whatever the input. Its nodes can be seen through the typed views
//! of the generated module `ast`, or as untyped [`Node`]s.

#[doc(hidden)]
pub mod attributes;
mod build;
mod children;
mod drive;
mod input;
mod node;
mod outline;
mod parents;
mod pattern;
mod select;
mod store;
mod text;

use alloc::vec::Vec;
use core::{fmt, marker::PhantomData};

pub use children::{Children, Descendants};
pub use node::Node;
use store::{Id, Store};
pub use text::{Source, Text};
#[doc(hidden)]
pub use {
    build::{Branches, Mark, parse, parse_by_tables, parse_on_tables},
    input::Reader,
    pattern::Instruction,
    select::{Class, Selection},
    store::Schema,
};

use crate::{BoxError, Error};

/// A generated `enum Kind`.
#[doc(hidden)]
pub trait Kind: Copy {
    fn from_number(number: u16) -> Self;
}

/// Ties a tree to the start symbol of its grammar.
#[doc(hidden)]
pub trait Root {
    type Kind: Kind;
    type View<'t, S: Text + ?Sized>;

    fn view<S: Text + ?Sized>(node: Node<'_, Self::Kind, S>) -> Self::View<'_, S>;
}

/// Without generated code, a kind is its number.
impl Kind for u16 {
    fn from_number(number: u16) -> Self {
        number
    }
}

impl Root for u16 {
    type Kind = Self;
    type View<'t, S: Text + ?Sized> = Node<'t, Self, S>;

    fn view<S: Text + ?Sized>(node: Node<'_, Self, S>) -> Node<'_, Self, S> {
        node
    }
}

/// The source with its nodes: what every [`Node`] refers to.
struct Syntax<'s, S: ?Sized> {
    source: &'s S,
    store: Store,
}

/// The tree of a text, with the errors in that text.
///
/// It always fits the grammar, and has every byte of the source, which it borrows. It displays as an
/// indented outline. A generated module has the alias `Tree<'s, S>`, which fills in `R` and `E`.
pub struct Tree<'s, R, E = BoxError, S: ?Sized = str> {
    syntax: Syntax<'s, S>,
    errors: Vec<Error<E>>,
    root: PhantomData<fn() -> R>,
}

impl<'s, R: Root, E, S: Text + ?Sized> Tree<'s, R, E, S> {
    /// The typed view of the start symbol.
    pub fn root(&self) -> R::View<'_, S> {
        R::view(self.syntax())
    }

    /// The root as an untyped node.
    pub fn syntax(&self) -> Node<'_, R::Kind, S> {
        Node::new(&self.syntax, Id::Branch(self.syntax.store.root()))
    }

    /// What the scanner and the parser found wrong, in the order of the source.
    pub fn errors(&self) -> &[Error<E>] {
        &self.errors
    }

    /// The text that was parsed.
    pub fn source(&self) -> &'s S {
        self.syntax.source
    }

    /// The text that the scanner passed over after the last token.
    pub fn trailing(&self) -> &'s S {
        let store = &self.syntax.store;
        let start = store.end_before(store.tokens.len(), store.extras.len());
        self.source().piece((start..self.source().as_ref().len()).into())
    }

    /// The token that has the byte at `offset`, in logarithmic time. Between tokens there is none.
    pub fn token_at(&self, offset: usize) -> Option<Node<'_, R::Kind, S>> {
        self.syntax.store.leaf_at(offset).map(|id| Node::new(&self.syntax, id))
    }
}

impl<R: Root, E, S: Text + ?Sized> fmt::Display for Tree<'_, R, E, S> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        outline::write(self.syntax(), f)
    }
}

impl<R: Root, E: fmt::Debug, S: Text + ?Sized> fmt::Debug for Tree<'_, R, E, S> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Tree").field("root", &self.syntax()).field("errors", &self.errors).finish()
    }
}
