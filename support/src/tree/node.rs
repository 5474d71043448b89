//! The untyped view of a node.

use core::{
    fmt,
    hash::{Hash, Hasher},
    marker::PhantomData,
};

use super::{Children, Descendants, Id, Kind, Store, Syntax, Text};
use crate::Span;

/// A token, or the node of a rule, in a [`Tree`](super::Tree).
///
/// It is small and `Copy`. Two are equal if they are the same node of the same tree. A generated
/// module has the alias `Node<'t, S>`, which fills in its `Kind` for `K`.
pub struct Node<'t, K, S: ?Sized = str> {
    pub(super) syntax: &'t Syntax<'t, S>,
    pub(super) id: Id,
    kind: PhantomData<fn() -> K>,
}

impl<'t, K, S: ?Sized> Node<'t, K, S> {
    #[inline]
    pub(super) fn new(syntax: &'t Syntax<'t, S>, id: Id) -> Self {
        Self { syntax, id, kind: PhantomData }
    }

    #[inline]
    pub(super) fn store(self) -> &'t Store {
        &self.syntax.store
    }

    pub(super) fn kind_name(self) -> &'static str {
        self.store().schema.names[usize::from(self.store().kind(self.id))]
    }
}

impl<'t, K: Kind, S: Text + ?Sized> Node<'t, K, S> {
    /// Which token it is, or which struct of the module `ast` is its view.
    #[inline]
    pub fn kind(self) -> K {
        K::from_number(self.kind_number())
    }

    #[doc(hidden)]
    #[inline]
    pub fn kind_number(self) -> u16 {
        self.store().kind(self.id)
    }

    /// From the start of its first token to the end of its last.
    #[inline]
    pub fn span(self) -> Span {
        self.store().span(self.id)
    }

    /// The source within its [span](Self::span).
    #[inline]
    pub fn text(self) -> &'t S {
        self.syntax.source.piece(self.span())
    }

    /// The text that the scanner passed over before this token. It is empty for any other node.
    pub fn leading(self) -> &'t S {
        let store = self.store();
        let end = self.span().start;
        let start = match self.id {
            Id::Branch(_) => end,
            Id::Token(index) => store.end_before(index as usize, store.extras_before(index)),
            Id::Extra(index) => {
                store.end_before(store.extras[index as usize].place as usize, index as usize)
            }
        };
        self.syntax.source.piece(Span::new(start, end))
    }

    /// The node that has it as a child. The root has none.
    pub fn parent(self) -> Option<Self> {
        self.store().parent(self.id).map(|index| Self::new(self.syntax, Id::Branch(index)))
    }

    /// Its nodes and tokens in the order of the source, trivia and skipped tokens too.
    #[inline]
    pub fn children(self) -> Children<'t, K, S> {
        Children::of(self)
    }

    /// Itself and all the nodes and tokens within it, each before its children.
    pub fn descendants(self) -> Descendants<'t, K, S> {
        Descendants::of(self)
    }

    /// Whether it is a token, and not the node of a rule.
    #[inline]
    pub fn is_token(self) -> bool {
        !matches!(self.id, Id::Branch(_))
    }

    /// Whether it is an empty token that recovery made up.
    pub fn is_missing(self) -> bool {
        matches!(self.id, Id::Token(_)) && self.is_faulty()
    }

    /// Whether it is a token that recovery left out, or text at which the scanner had an error.
    pub fn is_skipped(self) -> bool {
        matches!(self.id, Id::Extra(_)) && self.is_faulty()
    }

    /// Whether it is a token of `%trivia`.
    pub fn is_trivia(self) -> bool {
        matches!(self.id, Id::Extra(_)) && !self.is_faulty()
    }

    fn is_faulty(self) -> bool {
        self.store().leaf(self.id).is_some_and(|leaf| leaf.is_faulty())
    }
}

impl<K, S: ?Sized> Clone for Node<'_, K, S> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<K, S: ?Sized> Copy for Node<'_, K, S> {}

impl<K, S: ?Sized> PartialEq for Node<'_, K, S> {
    fn eq(&self, other: &Self) -> bool {
        self.id == other.id && core::ptr::eq(self.store(), other.store())
    }
}

impl<K, S: ?Sized> Eq for Node<'_, K, S> {}

impl<K, S: ?Sized> Hash for Node<'_, K, S> {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.id.hash(state);
    }
}

/// Its kind and span, as in `Assign 0..6`.
impl<K, S: ?Sized> fmt::Debug for Node<'_, K, S> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{} {:?}", self.kind_name(), self.store().span(self.id).range())
    }
}

/// An indented outline of the node, with a line for each of its descendants.
impl<K: Kind, S: Text + ?Sized> fmt::Display for Node<'_, K, S> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        super::outline::write(*self, f)
    }
}
