//! A state's transitions on terminals.

use std::{ops::Deref, slice, sync::Arc};

use super::automaton::StateId;
use crate::grammar::TermId;

/// Sorted by terminal. Where keywords may be names, these lists are most of a parser, so a state and
/// its row in the table share one.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub struct Shifts(Arc<[(TermId, StateId)]>);

impl Shifts {
    pub(super) fn new(shifts: &[(TermId, StateId)]) -> Self {
        Self(shifts.into())
    }

    /// The shifts for which `new_target` gives a target.
    pub(super) fn redirected(
        &self,
        new_target: &mut dyn FnMut(TermId, StateId) -> Option<StateId>,
    ) -> Self {
        let mut shifts = Vec::with_capacity(self.len());
        for &(terminal, target) in self {
            if let Some(target) = new_target(terminal, target) {
                shifts.push((terminal, target));
            }
        }
        Self::new(&shifts)
    }
}

impl Deref for Shifts {
    type Target = [(TermId, StateId)];

    #[inline(always)]
    fn deref(&self) -> &Self::Target {
        &self.0
    }
}

impl<'a> IntoIterator for &'a Shifts {
    type Item = &'a (TermId, StateId);
    type IntoIter = slice::Iter<'a, (TermId, StateId)>;

    fn into_iter(self) -> Self::IntoIter {
        self.iter()
    }
}
