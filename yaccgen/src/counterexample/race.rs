//! Looks for an ambiguity by running two parsers from one stack, one for each choice.
//!
//! Both read the same symbols, shortest input first, and may reduce whatever their states allow.
//! They meet when they have the same stack again. This finds readings that part for many rules, as
//! two statements and one do, where [`super::unify`] has too many enclosing rules to try. It tries
//! only the one stack, and only symbols that continue a rule that one of the parsers has begun.

use flm_gencore::collections::{Collection, Gather, Map, MergeSort, Set};

use super::{Choice, Derivation, Missing, Piece, Steps, graph::Graph};
use crate::{
    grammar::{RuleId, Symbol, TermId},
    lr::automaton::StateId,
};

/// How many stacks a parser may reach between two symbols. Empty rules can allow endlessly many.
const MAX_REDUCED: usize = 64;

/// The top of a stack. Equal stacks have the same place in `Race::entries`.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
struct Entry {
    below: Option<usize>,
    state: StateId,
    /// Whether the choice was made within this entry's symbol.
    has_dot: bool,
}

/// A stack, and the reductions that led to it since the last symbol.
#[derive(Clone)]
struct Run {
    stack: usize,
    rules: Vec<RuleId>,
}

/// The two parsers after a symbol. Each run has the reductions before it and the stack after it.
struct Round {
    runs: [Run; 2],
    symbol: Symbol,
    previous: Option<usize>,
}

struct Race<'a> {
    graph: &'a Graph<'a>,
    steps: &'a mut Steps,
    entries: Vec<Entry>,
    places: Map<Entry, usize>,
    rounds: Vec<Round>,
    seen: Set<[usize; 2]>,
}

/// `states` is the stack at the conflict, top first.
pub(super) fn search(
    graph: &Graph,
    states: &[StateId],
    token: TermId,
    choices: [Choice; 2],
    steps: &mut Steps,
) -> Result<[Derivation; 2], Missing> {
    steps.spend(states.len())?;
    let mut race = Race {
        graph,
        steps,
        entries: Vec::new(),
        places: Map::new(),
        rounds: Vec::new(),
        seen: Set::new(),
    };
    let push = |below, &state| Some(race.place(Entry { below, state, has_dot: false }));
    let stack = states.iter().rev().fold(None, push).ok_or(Missing::Impossible)?;
    let runs = [race.choose(stack, choices[0])?, race.choose(stack, choices[1])?];
    race.read(&runs, Symbol::Term(token), None, choices[0] == Choice::Shift)?;

    let mut round = 0;
    while let Some(stacks) = race.rounds.get(round).map(|it| it.runs.each_ref().map(|it| it.stack))
    {
        let runs = [race.reduced(stacks[0], Vec::new())?, race.reduced(stacks[1], Vec::new())?];
        for one in runs[0].iter().filter(|run| race.entries[run.stack].has_dot) {
            if let Some(other) = runs[1].iter().find(|other| other.stack == one.stack) {
                let tree = |side: usize, last| race.tree(states, side, round, last);
                return Ok([tree(0, one), tree(1, other)]);
            }
        }
        for symbol in race.awaited(&runs)? {
            race.read(&runs, symbol, Some(round), false)?;
        }
        round += 1;
    }
    Err(Missing::Impossible)
}

impl Race<'_> {
    fn place(&mut self, entry: Entry) -> usize {
        *self.places.entry(entry).or_insert_with(|| {
            self.entries.push(entry);
            self.entries.len() - 1
        })
    }

    fn push(&mut self, stack: usize, symbol: Symbol, has_dot: bool) -> Option<usize> {
        let state = self.graph.state(self.entries[stack].state).successor(symbol)?;
        Some(self.place(Entry { below: Some(stack), state, has_dot }))
    }

    fn reduce(&mut self, mut stack: usize, rule: RuleId, mut has_dot: bool) -> Option<usize> {
        let rule = &self.graph.grammar.rules[rule];
        for _ in &rule.rhs {
            has_dot |= self.entries[stack].has_dot;
            stack = self.entries[stack].below?;
        }
        self.push(stack, Symbol::Nonterm(rule.lhs), has_dot)
    }

    /// Where a parser can be when it reads the conflict's token.
    fn choose(&mut self, stack: usize, choice: Choice) -> Result<Vec<Run>, Missing> {
        let Choice::Reduce(rule) = choice else {
            return Ok(vec![Run { stack, rules: Vec::new() }]);
        };
        let stack = self.reduce(stack, rule, true).ok_or(Missing::Impossible)?;
        self.reduced(stack, vec![rule])
    }

    /// The stack and those that reductions make of it, the nearest first.
    fn reduced(&mut self, stack: usize, rules: Vec<RuleId>) -> Result<Vec<Run>, Missing> {
        let mut runs = vec![Run { stack, rules }];
        let mut next = 0;
        while next < runs.len() && runs.len() < MAX_REDUCED {
            let Run { stack, rules } = runs[next].clone();
            for &rule in &self.graph.state(self.entries[stack].state).reductions {
                self.steps.spend(1)?;
                if let Some(stack) = self.reduce(stack, rule, false)
                    && runs.iter().all(|run| run.stack != stack)
                {
                    runs.push(Run { stack, rules: [&rules[..], &[rule]].concat() });
                }
            }
            next += 1;
        }
        Ok(runs)
    }

    /// The symbols that continue a rule that either parser has begun.
    fn awaited(&mut self, runs: &[Vec<Run>; 2]) -> Result<Vec<Symbol>, Missing> {
        let mut symbols = Vec::new();
        for run in runs.iter().flatten() {
            let kernel = &self.graph.state(self.entries[run.stack].state).kernel;
            self.steps.spend(1 + kernel.len() / 8)?;
            symbols.add_all(kernel.iter().filter_map(|&item| self.graph.item(item).next));
        }
        // Nonterminals come first, since they make the more general example.
        symbols.merge_sort_by_key(|&symbol| (matches!(symbol, Symbol::Term(_)), symbol));
        symbols.dedup();
        Ok(symbols)
    }

    /// Adds a round for each way in which both parsers can take the symbol.
    fn read(
        &mut self,
        runs: &[Vec<Run>; 2],
        symbol: Symbol,
        previous: Option<usize>,
        first_chooses_it: bool,
    ) -> Result<(), Missing> {
        self.steps.spend(1 + (runs[0].len() + runs[1].len()) / 8)?;
        let [ones, others] = [0, 1].map(|side| {
            let take = |run: &Run| {
                let stack = self.push(run.stack, symbol, first_chooses_it && side == 0)?;
                Some(Run { stack, rules: run.rules.clone() })
            };
            runs[side].iter().filter_map(take).gather::<Vec<_>>()
        });
        self.steps.spend(ones.len() * others.len())?;
        for one in &ones {
            for other in &others {
                if self.seen.insert([one.stack, other.stack]) {
                    let runs = [one.clone(), other.clone()];
                    self.rounds.push(Round { runs, symbol, previous });
                }
            }
        }
        Ok(())
    }

    /// Plays one parser's moves again, this time building the tree of its topmost symbol.
    fn tree(&self, states: &[StateId], side: usize, round: usize, last: &Run) -> Derivation {
        let prefix = states.iter().rev().filter_map(|&state| self.graph.state(state).symbol);
        let mut trees: Vec<Vec<Piece>> = prefix.map(|symbol| vec![Piece::Leaf(symbol)]).gather();
        let path = std::iter::successors(Some(round), |&id| self.rounds[id].previous);
        let path: Vec<&Round> = path.map(|id| &self.rounds[id]).gather();
        let moves = path.iter().rev().map(|it| (&it.runs[side].rules, Some(it.symbol)));
        // The first move is the choice.
        let mut dot = Some(Piece::Dot);
        for (rules, symbol) in moves.chain([(&last.rules, None)]) {
            for &rule in rules {
                let start = trees.len() - self.graph.grammar.rules[rule].rhs.len();
                let mut tree = vec![Piece::Open(rule)];
                tree.add_all(
                    trees.drain(start..).flatten().chain(dot.take()).chain([Piece::Close]),
                );
                trees.push(tree);
            }
            trees
                .add_all(symbol.map(|it| dot.take().into_iter().chain([Piece::Leaf(it)]).gather()));
        }
        Derivation { pieces: trees.pop().unwrap_or_default() }
    }
}
