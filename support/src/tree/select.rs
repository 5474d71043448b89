//! Picks the children that an accessor of a typed view stands for.
//!
//! A node does not record which symbol of its rule each child is. Nearly always the generator can
//! tell from the rule: the accessor's children are those of some class, after a known number of
//! others. Where it cannot, the children are matched against the whole rule (`pattern`).

use alloc::vec;

use super::{Id, Instruction, Node, children::Cursor, pattern};

/// Which children a [`Selection`] looks at.
#[derive(Clone, Copy)]
pub enum Class {
    /// Only nodes that have children.
    Branches,
    /// Only tokens.
    Tokens,
    /// The branches of these kinds, which are sorted.
    BranchesOf(&'static [u16]),
    /// The tokens or branches of these kinds, which are sorted.
    Of(&'static [u16]),
}

/// Some of the children of a node.
pub struct Selection<'t, K, S: ?Sized> {
    parent: Node<'t, K, S>,
    cursor: Cursor,
    class: Class,
    /// How many more there can be.
    limit: usize,
    /// What a pattern has picked, in place of all the above.
    picked: Option<vec::IntoIter<Id>>,
}

#[doc(hidden)]
impl<'t, K, S: ?Sized> Node<'t, K, S> {
    /// The written alternative that made this branch.
    #[inline]
    pub fn alternative(self) -> u16 {
        match self.id {
            Id::Branch(index) => self.store().branch(index).alternative,
            Id::Token(_) | Id::Extra(_) => u16::MAX,
        }
    }

    /// Up to `limit` children of the class, after the first `skipped` of it.
    #[inline(always)]
    pub fn select(self, class: Class, skipped: usize, limit: usize) -> Selection<'t, K, S> {
        let cursor = Cursor::new(self.store(), self.id);
        let mut selection = Selection { parent: self, cursor, class, limit, picked: None };
        for _ in 0..skipped {
            selection.next_of_class();
        }
        selection
    }

    #[inline(always)]
    pub fn select_none(self) -> Selection<'t, K, S> {
        Selection {
            parent: self,
            cursor: Cursor::EMPTY,
            class: Class::Tokens,
            limit: 0,
            picked: None,
        }
    }

    /// The children that the pattern picks.
    pub fn select_by(self, pattern: &[Instruction]) -> Selection<'t, K, S> {
        let picked = pattern::pick(self.store(), self.id, pattern).into_iter();
        Selection { picked: Some(picked), ..self.select_none() }
    }
}

impl<'t, K, S: ?Sized> Selection<'t, K, S> {
    #[inline(always)]
    fn next_of_class(&mut self) -> Option<Id> {
        let store = self.parent.store();
        loop {
            let id = match self.class {
                Class::Branches | Class::BranchesOf(_) => self.cursor.next_branch(store)?,
                Class::Tokens | Class::Of(_) => self.cursor.next(store)?,
            };
            let belongs = match self.class {
                Class::Branches => true,
                Class::Tokens => matches!(id, Id::Token(_)),
                Class::BranchesOf(kinds) | Class::Of(kinds) => {
                    kinds.binary_search(&store.kind(id)).is_ok()
                }
            };
            if belongs {
                return Some(id);
            }
        }
    }

    /// The child that the grammar makes sure of.
    #[inline(always)]
    pub fn only(mut self) -> Node<'t, K, S> {
        self.next().unwrap_or_else(|| crate::parse::broken())
    }
}

impl<'t, K, S: ?Sized> Iterator for Selection<'t, K, S> {
    type Item = Node<'t, K, S>;

    #[inline(always)]
    fn next(&mut self) -> Option<Self::Item> {
        let id = match &mut self.picked {
            Some(picked) => picked.next(),
            None => {
                self.limit = self.limit.checked_sub(1)?;
                self.next_of_class()
            }
        };
        id.map(|id| Node::new(self.parent.syntax, id))
    }
}

impl<K, S: ?Sized> Clone for Selection<'_, K, S> {
    fn clone(&self) -> Self {
        Self { picked: self.picked.clone(), ..*self }
    }
}
