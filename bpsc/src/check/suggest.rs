//! "Did you mean" for a name that is not declared.

use super::{Checker, Meaning};
use crate::tree::Name;

/// How many declarations one run looks at for all its suggestions, which keeps the check linear.
pub(super) const BUDGET: usize = 200_000;
/// Longer names are not compared.
const MAX_NAME: usize = 64;

impl<'tree> Checker<'tree> {
    /// The visible name that `fits` and has the least edit distance from `name`, ignoring case.
    pub(super) fn suggestion(
        &mut self,
        name: Name,
        fits: impl Fn(Meaning) -> bool,
    ) -> Option<&'tree str> {
        let tree = self.tree;
        let written =
            Some(tree.spelling(name)).filter(|it| it.len() <= MAX_NAME)?.to_ascii_lowercase();
        let allowed = (written.len() + 1) / 3;
        self.scopes
            .innermost_first()
            .take(self.suggestion_budget)
            .inspect(|_| self.suggestion_budget -= 1)
            .filter(|&(_, meaning)| fits(meaning))
            .map(|(candidate, _)| tree.spelling(candidate))
            .filter(|candidate| candidate.len().abs_diff(written.len()) <= allowed)
            .map(|candidate| {
                (strsim::osa_distance(&written, &candidate.to_ascii_lowercase()), candidate)
            })
            .filter(|&(typos, _)| typos <= allowed && typos < written.len())
            .min_by_key(|&(typos, _)| typos)
            .map(|(_, candidate)| candidate)
    }
}
