//! Finds out whether some input makes a table go on for ever without reading.
//!
//! Nothing below the two top states matters until the lower one is popped. So a run is endless
//! exactly if such a pair comes back, on one lookahead, while the lower state is still there. Three
//! steps find that, and nearly every grammar stops at the first:
//!
//! 1. the pairs that could come back, judging by the cycles of the grammar and the automaton;
//! 2. which of these pairs do come back, on some lookahead;
//! 3. whether any input leads to one of them with that lookahead.

mod cut;
mod reach;

pub(crate) use cut::cut;

use flm_gencore::{
    collections::{Collection, Gather, Map, MergeSort, Set},
    graph::components,
};

use super::{
    automaton::StateId,
    table::{Action, Table},
};
use crate::grammar::{Grammar, NontermId, RuleId, TermId};

/// The two top states of a stack.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
struct TopStates {
    below: StateId,
    top: StateId,
}

/// A run that never ends.
pub(crate) struct Endless {
    pub(crate) lookahead: TermId,
    /// The rules that it reduces again and again, or else one in which it shifts the end marker.
    pub(crate) rules: Vec<RuleId>,
    /// A state that it comes back to.
    pub(crate) state: StateId,
}

/// Each pair with each lookahead on which it comes back, whether or not any input leads there.
fn looping(grammar: &Grammar, table: &Table) -> Vec<(TopStates, TermId)> {
    let suspects = suspects(grammar, table);
    let mut looping = Vec::new();
    for lookahead in grammar.terminals.indices() {
        let mut runs = Runs::new(grammar, table, lookahead);
        let endless = suspects.iter().filter(|&&pair| runs.is_endless(pair));
        looping.add_all(endless.map(|&pair| (pair, lookahead)));
    }
    looping
}

pub(crate) fn find(grammar: &Grammar, table: &Table) -> Option<Endless> {
    let looping = looping(grammar, table);
    let &first = looping.first()?;
    let targets: Set<_> = looping.into_iter().gather();
    // If the search is too long, a loop that no input may reach is reported rather than missed.
    let (pair, lookahead) = reach::any(grammar, table, &targets).unwrap_or(Some(first))?;
    let mut runs = Runs::new(grammar, table, lookahead);
    runs.is_endless(pair);
    runs.reduced.merge_sort();
    runs.reduced.dedup();
    Some(Endless { lookahead, rules: runs.reduced, state: pair.top })
}

/// An endless run either keeps its height, and then goes round a cyclic derivation, or grows, and
/// then goes round transitions that need no input. The end marker counts as no input.
fn suspects(grammar: &Grammar, table: &Table) -> Vec<TopStates> {
    let is_passable = grammar.deriving(|terminal| terminal == TermId::END);
    let mut is_cyclic = vec![false; grammar.nonterminals.len()];
    for nonterminal in grammar.cycles(|terminal| terminal == TermId::END).concat() {
        is_cyclic[nonterminal.index()] = true;
    }
    let mut suspects = Vec::new();
    let mut free = vec![Vec::new(); table.rows.len()];
    for (below, row) in table.rows.enumerated() {
        if let Some(&(TermId::END, top)) = row.shifts.first() {
            free[below.index()].push(top.index());
        }
        for &(symbol, top) in &row.gotos {
            if is_passable[symbol] {
                free[below.index()].push(top.index());
            }
            if is_cyclic[symbol.index()] {
                suspects.push(TopStates { below, top });
            }
        }
    }
    let mut component_of = vec![0; free.len()];
    for (component, members) in components(&free).into_iter().enumerate() {
        for member in members {
            component_of[member] = component;
        }
    }
    for (below, tops) in free.iter().enumerate() {
        let in_cycle = tops.iter().filter(|&&top| component_of[top] == component_of[below]);
        suspects.add_all(
            in_cycle.map(|&top| TopStates { below: StateId::new(below), top: StateId::new(top) }),
        );
    }
    suspects
}

/// What becomes of a pair.
#[derive(Clone, Copy)]
enum Fate {
    /// The parser reads, accepts or finds an error.
    Stops,
    /// A reduction pops this many states, the pair among them.
    Popped(usize, NontermId),
    /// Also the fate of a pair whose run is under way, since meeting it again proves it.
    Endless,
}

/// Runs on one lookahead. Each pair is run once, or nested empty rules would take exponential time.
struct Runs<'a> {
    grammar: &'a Grammar,
    table: &'a Table,
    lookahead: TermId,
    fates: Map<TopStates, Fate>,
    reduced: Vec<RuleId>,
}

impl<'a> Runs<'a> {
    fn new(grammar: &'a Grammar, table: &'a Table, lookahead: TermId) -> Self {
        Self { grammar, table, lookahead, fates: Map::new(), reduced: Vec::new() }
    }

    fn is_endless(&mut self, start: TopStates) -> bool {
        let mut stack = vec![start.below, start.top];
        // The pairs whose run is under way, each with the height of the stack that it topped.
        let mut open: Vec<(TopStates, usize)> = Vec::new();
        while let [.., below, top] = stack[..] {
            let pair = TopStates { below, top };
            let fate = match self.fates.get(&pair) {
                Some(&known) => known,
                None => {
                    self.fates.insert(pair, Fate::Endless);
                    open.push((pair, stack.len()));
                    match self.table.rows[top].action(self.lookahead) {
                        Action::Shift(next) if self.lookahead == TermId::END => {
                            stack.push(next);
                            continue;
                        }
                        Action::Reduce(id) => {
                            self.reduced.push(id);
                            let rule = &self.grammar.rules[id];
                            Fate::Popped(rule.rhs.len(), rule.lhs)
                        }
                        Action::Shift(_) | Action::Accept | Action::Error => Fate::Stops,
                    }
                }
            };
            let (count, lhs) = match fate {
                Fate::Endless => return true,
                Fate::Stops => break,
                Fate::Popped(count, lhs) => (count, lhs),
            };
            let height = stack.len();
            while let Some((pair, topped)) =
                open.pop_if(|(_, topped)| *topped + count >= height + 2)
            {
                self.fates.insert(pair, Fate::Popped(topped + count - height, lhs));
            }
            stack.truncate(height.saturating_sub(count));
            let exposed = stack.last().map(|&state| &self.table.rows[state]);
            stack.add_all(exposed.and_then(|row| row.goto(lhs)));
        }
        self.fates.add_all(open.into_iter().map(|(pair, _)| (pair, Fate::Stops)));
        false
    }
}
