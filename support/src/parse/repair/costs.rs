//! How unlikely an edit is. People forget separators and closers most often, and seldom type a name or
//! a number for nothing.

use alloc::vec::Vec;

use super::{
    Place, Repairer, Role,
    spelling::{Likeness, likeness, spelling},
};
use crate::parse::{Word, tables::UNKNOWN};

/// No slip is more common than one that costs this much or less.
pub(in crate::parse) const LIKELY: u32 = 10;
/// An edit after which the actions cannot go on costs this much more.
pub(in crate::parse) const LOST_VALUE: u32 = 40;
/// A token that is put in the place of another costs this much more than the dearer of the two steps.
const REPLACEMENT: u32 = 6;
/// The closer for an opener that was itself made up.
const SECOND_OF_PAIR: u32 = 2;

impl<W: Word> Repairer<'_, W> {
    /// The cost of the edit that makes up these symbols at the place, and skips `deleted` tokens.
    pub(in crate::parse) fn cost(
        &mut self,
        place: &Place,
        inserted: &[usize],
        deleted: usize,
    ) -> u32 {
        let mut removed: Vec<usize> = place.popped.map(|(_, symbol)| symbol).into_iter().collect();
        removed.extend((place.at..place.at + deleted).map(|at| self.input.terminal(at)));
        let loses_value = inserted.iter().any(|&symbol| self.input.loses_value(symbol));
        let penalty = if loses_value { place.penalty.max(LOST_VALUE) } else { place.penalty };
        let insertion = |(index, &symbol): (usize, &usize)| match index.checked_sub(1) {
            Some(before) if self.roles.is_pair(inserted[before], symbol) => SECOND_OF_PAIR,
            _ => self.insertion_cost(symbol),
        };
        let steps = inserted.iter().enumerate().map(insertion);
        let sum = steps
            .chain(removed.iter().map(|&it| self.removal_cost(it)))
            .fold(0, u32::saturating_add);
        let plain = match (inserted.first(), removed.first()) {
            (Some(&new), Some(&old)) => {
                sum - self
                    .insertion_cost(new)
                    .min(self.removal_cost(old))
                    .saturating_sub(REPLACEMENT)
            }
            _ => sum,
        };
        penalty.saturating_add(match self.likeness(place, inserted, &removed) {
            Some(Likeness::Close) => plain.min(7),
            Some(Likeness::Faint) => plain.min(13),
            None => plain,
        })
    }

    fn insertion_cost(&self, symbol: usize) -> u32 {
        match self.roles.of(symbol) {
            Role::MainSeparator => LIKELY,
            Role::Closer => 11,
            Role::Separator => 12,
            Role::Joint => 13,
            // Of the things that may stand for an operand, the vaguest claims least.
            Role::Operand if symbol >= self.forest.tables.names.len() => 14,
            Role::Operand if self.spelling(symbol).is_none() => 15,
            Role::Operand | Role::Other => 16,
            Role::Opener => 17,
            Role::Operator => 18,
        }
    }

    fn removal_cost(&self, symbol: usize) -> u32 {
        match self.roles.of(symbol) {
            _ if symbol == UNKNOWN => 2,
            Role::MainSeparator | Role::Separator => 11,
            Role::Closer => 14,
            Role::Operand => 24,
            _ => 18,
        }
    }

    pub(super) fn spelling(&self, symbol: usize) -> Option<&'static [u8]> {
        spelling(self.forest.tables.names.get(symbol)?)
    }

    /// How alike the removed tokens, written together, are to the only inserted one.
    fn likeness(
        &mut self,
        place: &Place,
        inserted: &[usize],
        removed: &[usize],
    ) -> Option<Likeness> {
        let (&[inserted], 1..=2) = (inserted, removed.len()) else { return None };
        let meant = self.spelling(inserted)?;
        let mut typed = Vec::new();
        for (index, &symbol) in removed.iter().enumerate() {
            let text = match self.spelling(symbol) {
                Some(text) => text,
                None if place.popped.is_some() => return None,
                None => {
                    let span = self.input.span(place.at + index);
                    self.input.text(span).filter(|text| text.len() <= meant.len() + 1)?
                }
            };
            typed.extend(text);
        }
        // Otherwise any keyword with a sign after it would be a slip for that keyword.
        likeness(&typed, meant).filter(|_| removed.len() == 1 || typed == meant)
    }
}
