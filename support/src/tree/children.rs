//! Walks over the children of a node, and over all its descendants.

use alloc::vec::Vec;
use core::{fmt, iter::FusedIterator};

use super::{Id, Node, Store};

/// A place among those children of a branch that the parser saw.
#[derive(Clone, Copy)]
pub(super) struct Cursor {
    branch: Option<u32>,
    token: u32,
    end_token: u32,
}

impl Cursor {
    pub const EMPTY: Self = Self { branch: None, token: 0, end_token: 0 };

    #[inline]
    pub fn new(store: &Store, parent: Id) -> Self {
        let Id::Branch(index) = parent else { return Self::EMPTY };
        let branch = store.branch(index);
        Self {
            branch: store.first_inner(index),
            token: branch.first_token,
            end_token: branch.end_token,
        }
    }

    #[inline]
    pub fn next(&mut self, store: &Store) -> Option<Id> {
        if self.branch.is_some_and(|index| store.branch(index).first_token == self.token) {
            return self.next_branch(store);
        }
        (self.token < self.end_token).then(|| {
            self.token += 1;
            Id::Token(self.token - 1)
        })
    }

    /// Passes over any tokens.
    #[inline]
    pub fn next_branch(&mut self, store: &Store) -> Option<Id> {
        let index = self.branch?;
        self.token = store.branch(index).end_token;
        self.branch = store.next_sibling(index);
        Some(Id::Branch(index))
    }
}

/// The iterator of [`Node::children`].
pub struct Children<'t, K, S: ?Sized = str> {
    parent: Node<'t, K, S>,
    cursor: Cursor,
    /// The first extra that has not been passed.
    extra: usize,
}

impl<'t, K, S: ?Sized> Children<'t, K, S> {
    #[inline]
    pub(super) fn of(parent: Node<'t, K, S>) -> Self {
        let store = parent.store();
        let cursor = Cursor::new(store, parent.id);
        let is_root = parent.id == Id::Branch(store.root());
        Self { parent, cursor, extra: if is_root { 0 } else { store.extras_before(cursor.token) } }
    }

    #[inline]
    fn next_id(&mut self) -> Option<Id> {
        let store = self.parent.store();
        let Cursor { token, end_token, .. } = self.cursor;
        let Some(extra) = store.extras.get(self.extra) else { return self.cursor.next(store) };
        let mut place = extra.place;
        if place < token {
            // These lie within the last child.
            self.extra += store.extras[self.extra..].partition_point(|extra| extra.place < token);
            place = store.extras.get(self.extra).map_or(u32::MAX, |extra| extra.place);
        }
        if place != token {
            return self.cursor.next(store);
        }
        // Extras come before the children at their place, but after the last child of the root.
        if token == end_token {
            let child = self.cursor.next(store);
            if child.is_some() || self.parent.id != Id::Branch(store.root()) {
                return child;
            }
        }
        self.extra += 1;
        Some(Id::Extra(self.extra as u32 - 1))
    }
}

impl<'t, K, S: ?Sized> Iterator for Children<'t, K, S> {
    type Item = Node<'t, K, S>;

    #[inline]
    fn next(&mut self) -> Option<Self::Item> {
        self.next_id().map(|id| Node::new(self.parent.syntax, id))
    }
}

/// The iterator of [`Node::descendants`].
pub struct Descendants<'t, K, S: ?Sized = str> {
    first: Option<Node<'t, K, S>>,
    /// The rest of the children of each node that has been entered.
    open: Vec<Children<'t, K, S>>,
}

impl<'t, K, S: ?Sized> Descendants<'t, K, S> {
    pub(super) fn of(node: Node<'t, K, S>) -> Self {
        Self { first: Some(node), open: Vec::new() }
    }

    /// The next node, and how far below the first it is.
    #[doc(hidden)]
    #[inline]
    pub fn next_with_depth(&mut self) -> Option<(Node<'t, K, S>, usize)> {
        let mut next = self.first.take();
        while next.is_none() {
            next = self.open.last_mut()?.next();
            self.open.truncate(self.open.len() - usize::from(next.is_none()));
        }
        let node = next?;
        let depth = self.open.len();
        if let Id::Branch(_) = node.id {
            self.open.push(Children::of(node));
        }
        Some((node, depth))
    }
}

impl<'t, K, S: ?Sized> Iterator for Descendants<'t, K, S> {
    type Item = Node<'t, K, S>;

    #[inline]
    fn next(&mut self) -> Option<Self::Item> {
        self.next_with_depth().map(|(node, _)| node)
    }
}

impl<K, S: ?Sized> FusedIterator for Children<'_, K, S> {}

impl<K, S: ?Sized> FusedIterator for Descendants<'_, K, S> {}

impl<K, S: ?Sized> Clone for Children<'_, K, S> {
    fn clone(&self) -> Self {
        Self { ..*self }
    }
}

impl<K, S: ?Sized> Clone for Descendants<'_, K, S> {
    fn clone(&self) -> Self {
        Self { first: self.first, open: self.open.clone() }
    }
}

impl<K, S: ?Sized> fmt::Debug for Children<'_, K, S> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_list().entries(self.clone()).finish()
    }
}

impl<K, S: ?Sized> fmt::Debug for Descendants<'_, K, S> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_list().entries(self.clone()).finish()
    }
}
