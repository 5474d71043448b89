//! Looks for the edit at a syntax error after which the parse runs on furthest.
//!
//! Edits are tried cheapest first, as by Corchuelo et al. (TOPLAS 24(6), 2002). As with Burke and
//! Fisher (TOPLAS 9(2), 1987), one may also undo the symbol before the error, which is often the
//! real fault. The search is bounded by steps, so its result does not depend on the machine.

use alloc::{vec, vec::Vec};

use super::{Tables, Word, probe::Probe, tables::END};

/// The most tokens that an edit inserts, and the most that it removes.
pub(super) const MAX_COST: usize = 3;
/// An edit is accepted only if this many tokens then parse. A costlier edit wins only if the parser
/// gets at least this many tokens further with it.
const ENOUGH: usize = 3;
/// An edit that gets this many tokens past the error is as good as one that gets to the end.
const HORIZON: usize = 1000;
/// If no edit is accepted, up to this many symbols are popped to find a place where the input fits.
const MAX_POPPED: usize = 64;

#[derive(Default)]
pub(super) struct RepairEdit {
    /// Symbols taken off the stack.
    pub popped: usize,
    pub inserted: Vec<usize>,
    /// Tokens taken from the input.
    pub deleted: usize,
}

pub(super) struct RepairSearch<'a, W: 'static> {
    pub tables: &'a Tables<W>,
    pub stack: &'a [W],
    /// The terminal this many tokens after the offending one.
    pub ahead: &'a mut dyn FnMut(usize) -> usize,
    pub needs_value: fn(usize) -> bool,
    pub steps: usize,
    pub max_steps: usize,
}

/// Tokens that fit a stack, and the stack after them.
type Insertion<'a, W> = (Vec<usize>, Probe<'a, W>);

impl<'a, W: Word> RepairSearch<'a, W> {
    /// The best edit that costs no more than `max_cost`.
    pub fn best_edit(&mut self, max_cost: usize) -> Option<RepairEdit> {
        // By the number of symbols popped, then of tokens inserted.
        let mut insertions: Vec<Vec<Vec<Insertion<W>>>> = (0..self.stack.len().min(2))
            .map(|popped| vec![vec![(Vec::new(), self.probe(popped))]])
            .collect();
        let mut best = None;
        let mut furthest = 0;
        for cost in 1..=max_cost {
            let mut to_beat = if best.is_some() { (furthest + ENOUGH).min(HORIZON) - 1 } else { 0 };
            for (popped, by_length) in insertions.iter_mut().enumerate() {
                by_length.push(self.extend(&by_length[cost - 1]));
                for (inserted, probe, deleted) in
                    candidates(by_length, cost, popped, self.needs_value)
                {
                    if furthest == HORIZON || self.steps > self.max_steps {
                        return best;
                    }
                    if let Some(reach) = self.reach(probe, deleted).filter(|&reach| reach > to_beat)
                    {
                        (furthest, to_beat) = (reach, reach);
                        best = Some(RepairEdit { popped, inserted: inserted.clone(), deleted });
                    }
                }
            }
        }
        best
    }

    /// The last resort: pops symbols until the input fits, or else deletes one token.
    pub fn way_out(&mut self) -> RepairEdit {
        let popped = (1..self.stack.len().min(MAX_POPPED))
            .find(|&popped| self.reach(&self.probe(popped), 0).is_some());
        popped.map_or(RepairEdit { deleted: 1, ..RepairEdit::default() }, |popped| RepairEdit {
            popped,
            ..RepairEdit::default()
        })
    }

    fn probe(&self, popped: usize) -> Probe<'a, W> {
        Probe::new(self.tables, &self.stack[..self.stack.len() - popped])
    }

    fn extend(&mut self, shorter: &[Insertion<'a, W>]) -> Vec<Insertion<'a, W>> {
        let mut longer = Vec::new();
        for (inserted, probe) in shorter {
            if self.steps > self.max_steps {
                break;
            }
            self.steps += self.tables.names.len();
            for terminal in self.tables.tokens().filter(|&terminal| probe.may_take(terminal)) {
                let mut probe = probe.clone();
                if probe.take(terminal, &mut self.steps) {
                    longer.push(([inserted, &[terminal][..]].concat(), probe));
                }
            }
        }
        longer
    }

    /// How far into the input the parse gets once `deleted` tokens are gone, if far enough to count.
    fn reach(&mut self, probe: &Probe<W>, deleted: usize) -> Option<usize> {
        self.steps += 1;
        if (0..deleted).any(|at| (self.ahead)(at) == END) || !probe.may_take((self.ahead)(deleted))
        {
            return None;
        }
        let mut probe = probe.clone();
        for at in deleted..HORIZON {
            let terminal = (self.ahead)(at);
            if !probe.take(terminal, &mut self.steps) {
                return (at >= deleted + ENOUGH).then_some(at);
            }
            if terminal == END {
                break;
            }
        }
        Some(HORIZON)
    }
}

/// The insertions and numbers of deletions with exactly this cost, in which a replacement counts
/// once. Edits that insert no token with a value come first, since the actions can go on after
/// them. Within each kind, the edits that touch fewer tokens come first.
fn candidates<'s, 'a, W: Word>(
    by_length: &'s [Vec<Insertion<'a, W>>],
    cost: usize,
    popped: usize,
    needs_value: fn(usize) -> bool,
) -> impl Iterator<Item = (&'s Vec<usize>, &'s Probe<'a, W>, usize)> {
    let shapes = (0..=cost)
        .flat_map(move |less| [(cost, less), (less, cost)].into_iter().take(2 - less / cost));
    let shapes = shapes
        .filter_map(move |(inserted, removed)| Some((inserted, removed.checked_sub(popped)?)));
    [false, true].into_iter().flat_map(move |with_value| {
        shapes.clone().flat_map(move |(length, deleted)| {
            let fitting = by_length[length].iter().filter(move |(inserted, _)| {
                inserted.iter().copied().any(needs_value) == with_value
            });
            fitting.map(move |(inserted, probe)| (inserted, probe, deleted))
        })
    })
}
