//! Runs the actions of the readings that have won, in the order in which a plain parser would.

use alloc::vec::Vec;

use super::{
    Merging,
    forest::{Forest, Phrase, PhraseId, ReadingId, Source},
    graph::Graph,
};
use crate::{
    Error, Span,
    parse::{Reduce, Word, broken},
};

/// A value that is off the stacks, with its span if that is kept.
type Held<S> = (<S as Merging>::Value, Option<Span>);

/// What is still to do. Trees may be deep, so this stands in for recursion.
#[derive(Clone, Copy)]
enum Task {
    /// Brings the phrase's value onto the stacks.
    Push(PhraseId),
    Reduce(PhraseId, ReadingId),
    /// Moves the value of the readings so far out of the way of the next.
    SetAside(PhraseId),
    /// Merges what was set aside with the value of this reading.
    Merge(PhraseId, ReadingId),
    /// Keeps a copy of the value for the other readings that contain the phrase.
    Keep(PhraseId),
}

pub(super) struct Actions<S: Merging> {
    /// The tokens since the split. Each is taken when its value is pushed.
    pub tokens: Vec<Option<S::Token>>,
    unvisited: Vec<PhraseId>,
    tasks: Vec<Task>,
    aside: Vec<S::Value>,
    /// For each phrase, its value while readings still need it. It is empty if nothing is merged.
    kept: Vec<Option<Held<S>>>,
}

impl<S: Merging> Actions<S> {
    #[inline]
    pub fn new() -> Self {
        let (tokens, unvisited, tasks) = (Vec::new(), Vec::new(), Vec::new());
        Self { tokens, unvisited, tasks, aside: Vec::new(), kept: Vec::new() }
    }

    /// Replaces the `popped` topmost symbols of the stacks by `phrases`, which begin with them.
    pub fn run<E, W: Word>(
        &mut self,
        graph: &mut Graph<W>,
        phrases: &[PhraseId],
        popped: usize,
        stacks: &mut S,
        reduce: &mut impl Reduce<S, E>,
    ) -> Result<(), Error<E>> {
        self.kept.clear();
        if self.settle(graph, phrases)? {
            self.kept.resize_with(graph.forest.phrases.len(), || None);
            for &phrase in &graph.base_phrases[..popped] {
                let symbol = graph.forest.phrases[phrase].symbol as usize;
                self.kept[phrase.0 as usize] = Some(stacks.take(symbol));
            }
        }
        self.tasks.extend(phrases.iter().rev().map(|&phrase| Task::Push(phrase)));
        while let Some(task) = self.tasks.pop() {
            let forest = &mut graph.forest;
            let symbol = |phrase: PhraseId| forest.phrases[phrase].symbol as usize;
            match task {
                Task::Push(phrase) => {
                    self.push(forest, phrase, stacks);
                    let Phrase { is_empty, span, .. } = forest.phrases[phrase];
                    graph.spend(usize::from(is_empty)).map_err(|exhausted| exhausted.at(span))?;
                }
                Task::Reduce(phrase, reading) => {
                    let rule = forest.readings[reading].rule as usize;
                    reduce(rule, stacks, forest.phrases[phrase].span.end)?;
                }
                Task::SetAside(phrase) => self.aside.push(stacks.take(symbol(phrase)).0),
                Task::Merge(phrase, reading) => {
                    let (second, span) = stacks.take(symbol(phrase));
                    let Some(first) = self.aside.pop() else { broken() };
                    let merged = S::merge(forest.readings[reading].rule as usize, first, second);
                    put(stacks, symbol(phrase), (merged, span));
                }
                Task::Keep(phrase) => {
                    self.kept[phrase.0 as usize] = Some(stacks.take(symbol(phrase)));
                    self.push(forest, phrase, stacks);
                }
            }
        }
        Ok(())
    }

    /// Settles each ambiguity before any action runs, and counts the uses of the phrases that are
    /// left. The result tells whether any readings are merged.
    fn settle<E, W: Word>(
        &mut self,
        graph: &mut Graph<W>,
        phrases: &[PhraseId],
    ) -> Result<bool, Error<E>> {
        let forest = &mut graph.forest;
        let mut merges = false;
        self.unvisited.extend(phrases.iter().rev());
        while let Some(id) = self.unvisited.pop() {
            let phrase = &mut forest.phrases[id];
            phrase.uses += 1;
            let (Source::Readings(mut latest), 1) = (phrase.source, phrase.uses) else { continue };
            if forest.readings[latest].rival.is_some() {
                latest = graph.automaton.settle(forest, id, latest)?;
                merges |= forest.readings[latest].rival.is_some();
            }
            for reading in forest.rivals(latest) {
                self.unvisited.extend(forest.parts(reading).iter().rev());
            }
        }
        Ok(merges)
    }

    /// Pushes a value that is at hand, or else plans how to make it.
    fn push(&mut self, forest: &mut Forest, id: PhraseId, stacks: &mut S) {
        let phrase = &mut forest.phrases[id];
        let symbol = phrase.symbol as usize;
        if let Some(slot @ Some(_)) = self.kept.get_mut(id.0 as usize) {
            phrase.uses -= 1;
            let held = match slot {
                Some((value, span)) if phrase.uses > 0 => (S::copy(value), *span),
                _ => slot.take().unwrap_or_else(|| broken()),
            };
            return put(stacks, symbol, held);
        }
        if phrase.uses > 1 && !phrase.is_empty {
            self.tasks.push(Task::Keep(id));
        }
        match phrase.source {
            Source::Stack => {}
            Source::Token(place) => {
                stacks.push_value(self.tokens[place as usize].take().unwrap_or_else(|| broken()));
                stacks.push_span(symbol, phrase.span);
            }
            Source::Readings(first) => {
                let planned = self.tasks.len();
                for reading in forest.rivals(first) {
                    self.tasks.extend((reading != first).then_some(Task::SetAside(id)));
                    self.tasks.extend(forest.parts(reading).iter().map(|&part| Task::Push(part)));
                    self.tasks.push(Task::Reduce(id, reading));
                    self.tasks.extend((reading != first).then_some(Task::Merge(id, reading)));
                }
                self.tasks[planned..].reverse();
            }
        }
    }
}

fn put<S: Merging>(stacks: &mut S, symbol: usize, (value, span): Held<S>) {
    stacks.put(value);
    if let Some(span) = span {
        stacks.push_span(symbol, span);
    }
}
