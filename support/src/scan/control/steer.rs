//! What a scanner's caller can do to its state between two items.

use core::mem;

use super::{Condition, Control, Phase};

impl<C: Condition> Control<C> {
    #[inline]
    pub fn state(&self) -> C {
        self.condition
    }

    #[inline]
    pub fn begin(&mut self, condition: C) {
        if mem::replace(&mut self.condition, condition) != condition {
            self.renew_end_rule();
        }
    }

    #[inline]
    pub fn push_state(&mut self, condition: C) {
        self.stack.push(mem::replace(&mut self.condition, condition));
        self.renew_end_rule();
    }

    pub fn pop_state(&mut self) -> Result<(), &'static str> {
        self.condition = self.stack.pop().ok_or("`pop_state()` found no state to go back to")?;
        self.renew_end_rule();
        Ok(())
    }

    /// Where the action ended that called `terminate`.
    pub fn stopped_at(&self) -> Option<usize> {
        self.stopped_at
    }

    /// Forgets what held only for the position that the scanner leaves.
    pub fn seek(&mut self) {
        self.phase = Phase::Scanning;
        (self.kept_from, self.rejected, self.stopped_at) = (None, None, None);
        (self.stalls, self.furthest) = (0, 0);
    }

    /// A change of condition gives `<<EOF>>` another turn, as it does in an action.
    #[inline]
    fn renew_end_rule(&mut self) {
        if self.phase == Phase::Ended {
            self.phase = Phase::Scanning;
        }
    }
}
