//! Finds the fewest tokens that close all that is open on a stack.
//!
//! Each state knows the rules that it is in the middle of. Finishing one of them costs the shortest
//! text for its remaining symbols and leads to a state lower on the stack, so this is a search for a
//! shortest path (Dijkstra's). It follows the rules and not the table's actions. So it succeeds
//! even where precedence has left the table no way to go on.

use alloc::{
    collections::{BTreeSet, BinaryHeap},
    vec,
    vec::Vec,
};
use core::cmp::Reverse;

use super::{Edit, Place, Remedy, Repairer, Top, search::Rated};
use crate::parse::{Completions, Word, tables::END};

/// A move of a parser on mended input.
#[derive(Clone, Copy)]
pub(crate) enum Step {
    /// Takes the token at this place in the input.
    Shift(usize),
    /// Leaves the token at this place out.
    Skip(usize),
    /// Makes up this terminal, or this nonterminal from its `%missing` value.
    Insert(usize),
    Reduce(usize),
}

/// The moves that close a stack.
pub(in crate::parse) struct Closing {
    pub steps: Vec<Step>,
}

impl Closing {
    /// What it makes up.
    pub fn symbols(&self) -> Vec<usize> {
        let inserted =
            |step: &Step| if let Step::Insert(symbol) = *step { Some(symbol) } else { None };
        self.steps.iter().filter_map(inserted).collect()
    }
}

/// A stack that finishing some rules leads to: `state` on top of `below`.
struct Reached {
    below: Top,
    /// There is none once the start symbol is finished.
    state: Option<usize>,
    /// The item that was finished last, and the place of the stack on which that was done.
    came_by: Option<([u32; 2], usize)>,
}

impl<W: Word> Repairer<'_, W> {
    /// The remedy for an error at the end of the input: the small edit, or else to close all that is open.
    pub(in crate::parse) fn closing_or(
        &mut self,
        place: Place,
        small: Option<Rated>,
    ) -> Option<Remedy> {
        if let Some(closing) = self.closing(place.top, usize::MAX) {
            let symbols = closing.symbols();
            if small.as_ref().is_none_or(|small| self.cost(&place, &symbols, 0) < small.cost) {
                return Some(Remedy::Close(Edit::insertion(place, symbols), closing.steps));
            }
        }
        small.map(|rated| Remedy::Edit(rated.edit))
    }

    /// Closes the stack, or at least its `levels` topmost entries, if the guide knows how.
    pub(in crate::parse) fn closing(&mut self, top: Top, levels: usize) -> Option<Closing> {
        let completions = self.guide.completions.as_ref()?;
        let floor = self.forest.depth(top).saturating_sub(levels);
        let below = self.forest.popped(top, 1);
        let mut reached =
            vec![Reached { below, state: Some(self.forest.state(top)), came_by: None }];
        let mut queue = BinaryHeap::from([Reverse((0u64, 0))]);
        let mut seen = BTreeSet::new();
        let goal = loop {
            let Reverse((cost, place)) = queue.pop().expect("every state can be finished");
            let Reached { below, state, .. } = reached[place];
            let Some(state) = state.filter(|_| self.forest.depth(below) >= floor) else {
                break place;
            };
            if !seen.insert((below, state)) {
                continue;
            }
            let [first, end] = [state, state + 1].map(|it| completions.first_items[it] as usize);
            self.forest.steps += end - first;
            for &item @ [rule, dot] in &completions.items[first..end] {
                let rest = self.rest_of(item).map(|symbol| u64::from(completions.costs[symbol]));
                queue.push(Reverse((cost + rest.sum::<u64>(), reached.len())));
                let below = self.forest.popped(below, (dot as usize).saturating_sub(1));
                let state = (!self.accepts_by(rule)).then(|| {
                    let nonterminal = self.forest.tables.reduced(rule as usize).nonterminal;
                    self.forest.tables.goto(self.forest.state(below), nonterminal)
                });
                reached.push(Reached { below, state, came_by: Some((item, place)) });
            }
        };
        let path =
            core::iter::successors(reached[goal].came_by, |&(_, place)| reached[place].came_by);
        Some(self.expand(completions, path.map(|(item, _)| item).collect()))
    }

    /// Whether this is a rule `$accept: start $end`.
    fn accepts_by(&self, rule: u32) -> bool {
        self.forest.tables.reduced(rule as usize).nonterminal == 0
    }

    /// The symbols that an item still lacks, but for the end of the input.
    fn rest_of(&self, [rule, dot]: [u32; 2]) -> impl Iterator<Item = usize> {
        let tables = self.forest.tables;
        let [_, length, start] = tables.rules[rule as usize].map(W::get);
        let symbols = tables.right_sides[start + dot as usize..start + length].iter();
        symbols
            .map(|symbol| symbol.get())
            .filter(move |&symbol| symbol != END || !self.accepts_by(rule))
    }

    /// The moves that finish the items, from the last to the first.
    fn expand(&mut self, completions: &Completions, mut items: Vec<[u32; 2]>) -> Closing {
        let terminals = self.forest.tables.names.len();
        let mut steps = Vec::new();
        while let Some(item @ [rule, dot]) = items.pop() {
            let Some(symbol) = self.rest_of(item).next() else {
                steps.extend((!self.accepts_by(rule)).then_some(Step::Reduce(rule as usize)));
                continue;
            };
            items.push([rule, dot + 1]);
            match symbol.checked_sub(terminals).map(|it| completions.cheapest_rules[it]) {
                None | Some(u32::MAX) => steps.push(Step::Insert(symbol)),
                Some(rule) => items.push([rule, 0]),
            }
        }
        self.forest.steps += steps.len();
        Closing { steps }
    }
}
