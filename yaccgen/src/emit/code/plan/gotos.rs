//! Where a parser goes after a reduction: in line if the exposed state is known, else by its record.

use flm_gencore::collections::{Collection, Gather, Map, MergeSort};

use super::Planner;
use crate::{
    emit::code::{
        ir::{Exit, Instruction},
        join::Point,
        shape::{Base, StackShape},
    },
    grammar::NontermId,
    lr::automaton::StateId,
};

impl Planner<'_> {
    fn target(&self, from: StateId, nonterminal: NontermId) -> StateId {
        self.parser.table.rows[from].goto(nonterminal).expect("a reduction has its goto")
    }

    pub(super) fn goto(
        &mut self,
        nonterminal: NontermId,
        shape: StackShape,
        steps: &mut Vec<Instruction>,
    ) -> Exit {
        let target = self.target(shape.tops()[0], nonterminal);
        match &shape.base {
            // Only a key that is the exposed state itself can serve as the target's record.
            Base::Keyed { distance, states, .. }
                if shape.states.is_empty()
                    && (*distance > 0
                        || states.iter().any(|&from| self.target(from, nonterminal) != target)) =>
            {
                self.arrive(Point::Goto(nonterminal, *distance), false, shape, steps)
            }
            _ => self.enter(target, shape, steps),
        }
    }

    pub(super) fn branch_on_record(&mut self, nonterminal: NontermId, shape: &StackShape) -> Exit {
        let Base::Keyed { key, distance, ref states } = shape.base else {
            unreachable!("a known state needs no branch")
        };
        // Each arm's keys, and the exposed states that they stand for.
        let mut arms: Map<_, (Vec<StateId>, Vec<StateId>)> = Map::new();
        for &from in states {
            let keys = self.keys(from, nonterminal, distance);
            if !keys.is_empty() {
                let arm = arms
                    .entry((self.target(from, nonterminal), (distance > 0).then_some(from)))
                    .or_default();
                arm.0.add_all(keys);
                arm.1.push(from);
            }
        }
        let mut arms: Vec<_> = arms.into_iter().gather();
        arms.merge_sort_by_key(|(_, (keys, _))| keys.len());
        let arms = arms.into_iter().map(|((target, _), (keys, exposed))| {
            let shape = StackShape { base: Base::keyed(key, 0, exposed), ..shape.clone() };
            (keys, self.code(|planner, steps| planner.enter(target, shape, steps)))
        });
        Exit::OnRecord(key, arms.gather())
    }

    /// The states that `distance` unrecorded steps through a rule of `nonterminal` lead to.
    fn keys(&self, from: StateId, nonterminal: NontermId, distance: usize) -> Vec<StateId> {
        let grammar = self.parser.grammar;
        let states = &self.parser.automaton.states;
        let ends = grammar.nonterminals[nonterminal].rules.iter().filter_map(|&rule| {
            grammar.rules[rule].rhs.get(..distance)?.iter().try_fold(from, |state, &symbol| {
                states[state]
                    .successor(symbol)
                    .filter(|&next| self.records.sole_predecessor(next) == Some(state))
            })
        });
        let mut keys: Vec<StateId> = ends.gather();
        keys.merge_sort();
        keys.dedup();
        keys
    }
}
