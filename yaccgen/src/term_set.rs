//! Sets of terminals, as bits.

use crate::grammar::TermId;

/// A set of the terminals of one grammar.
///
/// The loops here are plain `while`s over slices, because build scripts run them unoptimised.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub struct TermSet(Box<[u64]>);

impl TermSet {
    /// The empty set, for a grammar with this many terminals.
    pub fn new(terminals: usize) -> Self {
        Self(vec![0; terminals.div_ceil(64)].into())
    }

    /// All terminals of a grammar with this many.
    pub fn full(terminals: usize) -> Self {
        let mut all = Self::new(terminals);
        for terminal in 0..terminals {
            all.insert(TermId::new(terminal));
        }
        all
    }

    #[inline(always)]
    pub fn insert(&mut self, terminal: TermId) {
        self.0[terminal.index() / 64] |= 1 << (terminal.index() % 64);
    }

    #[inline(always)]
    pub fn remove(&mut self, terminal: TermId) {
        self.0[terminal.index() / 64] &= !(1 << (terminal.index() % 64));
    }

    #[inline(always)]
    pub fn contains(&self, terminal: TermId) -> bool {
        self.0[terminal.index() / 64] >> (terminal.index() % 64) & 1 == 1
    }

    pub fn is_empty(&self) -> bool {
        self.0.iter().all(|&word| word == 0)
    }

    pub fn len(&self) -> usize {
        self.0.iter().map(|word| word.count_ones() as usize).sum()
    }

    /// How many 64-bit words it takes.
    pub(crate) fn words(&self) -> usize {
        self.0.len()
    }

    pub fn union_with(&mut self, other: &Self) {
        self.combine(other, |own, other| own | other);
    }

    pub fn intersect_with(&mut self, other: &Self) {
        self.combine(other, |own, other| own & other);
    }

    pub fn subtract(&mut self, other: &Self) {
        self.combine(other, |own, other| own & !other);
    }

    #[inline(always)]
    fn combine(&mut self, other: &Self, operation: impl Fn(u64, u64) -> u64) {
        let own = &mut *self.0;
        let other = &*other.0;
        // This spares the loop its bounds checks.
        assert!(own.len() <= other.len());
        let mut at = 0;
        while at < own.len() {
            own[at] = operation(own[at], other[at]);
            at += 1;
        }
    }

    /// The members in ascending order.
    pub fn iter(&self) -> impl Iterator<Item = TermId> {
        let mut next_word = 0;
        let mut bits = 0u64;
        std::iter::from_fn(move || {
            while bits == 0 {
                bits = *self.0.get(next_word)?;
                next_word += 1;
            }
            let bit = bits.trailing_zeros() as usize;
            bits &= bits - 1;
            Some(TermId::new((next_word - 1) * 64 + bit))
        })
    }
}

/// Extends each set by those of all the nodes it reaches, one strongly connected component at a
/// time: the "digraph" step of DeRemer and Pennello.
pub fn close_over(relation: &[Vec<usize>], sets: &mut [TermSet]) {
    flm_gencore::graph::for_each_component(relation, &mut |component| {
        let first = component[0];
        let mut all = std::mem::take(&mut sets[first]);
        for &member in component {
            // Each other member is the target of some edge within the component.
            for &target in &relation[member] {
                if target != first {
                    all.union_with(&sets[target]);
                }
            }
        }
        for &member in &component[1..] {
            sets[member] = all.clone();
        }
        sets[first] = all;
    });
}
