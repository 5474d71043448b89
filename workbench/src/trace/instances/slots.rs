//! Finds the slot of each child of a node, by matching the children against the rule's phrase.

use std::collections::HashSet;

use yaccgen::{
    attributes::{AttributedRule, Phrase, SlotId, SymbolId},
    grammar::TermId,
};

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Child {
    Token(TermId),
    Node(SymbolId),
}

enum Instruction {
    Take(Child, Option<SlotId>),
    /// Goes on with the next instruction, and if that fails with this one.
    Fork(usize),
    Jump(usize),
}

pub struct Matcher(Vec<Instruction>);

impl Matcher {
    pub fn new(rule: &AttributedRule) -> Self {
        let mut matcher = Self(Vec::new());
        matcher.compile(rule, &rule.phrase);
        matcher
    }

    fn compile(&mut self, rule: &AttributedRule, phrase: &Phrase) {
        match phrase {
            &Phrase::Token(token) => self.0.push(Instruction::Take(Child::Token(token), None)),
            &Phrase::Slot(slot) => {
                self.0.push(Instruction::Take(Child::Node(rule.slots[slot].symbol), Some(slot)));
            }
            Phrase::Sequence(parts) => parts.iter().for_each(|it| self.compile(rule, it)),
            Phrase::Repeat(item) => {
                let start = self.0.len();
                self.attempt(rule, item, start);
            }
            Phrase::Choice(choices) => {
                let Some((last, others)) = choices.split_last() else { return };
                let exits = Vec::from_iter(others.iter().map(|it| self.attempt(rule, it, 0)));
                self.compile(rule, last);
                let end = self.0.len();
                exits.into_iter().for_each(|exit| self.0[exit] = Instruction::Jump(end));
            }
        }
    }

    /// Adds a phrase that may be passed over, and after it a jump to `next`, whose place it gives.
    fn attempt(&mut self, rule: &AttributedRule, phrase: &Phrase, next: usize) -> usize {
        let fork = self.0.len();
        self.0.push(Instruction::Fork(0));
        self.compile(rule, phrase);
        self.0.push(Instruction::Jump(next));
        self.0[fork] = Instruction::Fork(self.0.len());
        self.0.len() - 1
    }

    /// The slot of each child, which a parser has found for the rule. A token has none.
    pub fn slots(&self, children: &[Child]) -> Vec<Option<SlotId>> {
        let mut slots = Vec::new();
        let mut tried = HashSet::new();
        let mut open = vec![(0, 0)];
        loop {
            let (at, taken) = open.pop().expect("a node's children match its rule");
            if !tried.insert((at, taken)) {
                continue;
            }
            slots.truncate(taken);
            match self.0.get(at) {
                None if taken == children.len() => return slots,
                Some(&Instruction::Take(child, slot)) if children.get(taken) == Some(&child) => {
                    slots.push(slot);
                    open.push((at + 1, taken + 1));
                }
                Some(&Instruction::Fork(other)) => open.extend([(other, taken), (at + 1, taken)]),
                Some(&Instruction::Jump(next)) => open.push((next, taken)),
                None | Some(Instruction::Take(..)) => {}
            }
        }
    }
}
