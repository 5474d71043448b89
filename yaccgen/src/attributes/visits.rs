//! The fixed sequence of steps that evaluates one rule of a partitioned grammar.

use flm_gencore::{IndexVec, collections::Gather};

use super::{AttributeGrammar, AttributedRule, Occurrence, SlotId, SymbolId, ordered::Partition};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Step {
    /// Runs the equation at this place in the rule's list.
    Evaluate(usize),
    /// Visits each child in the slot. The visits count from 0.
    Visit(SlotId, usize),
    /// Runs the check at this place in the rule's list.
    Check(usize),
}

/// The steps for each visit to a node of the rule. The partitions must give the rule no cycle.
///
/// Each step comes as early as it can. Visits that are ready at the same time thus stand together,
/// and the evaluator comes back to the node only once after all of them.
pub fn sequence(
    grammar: &AttributeGrammar,
    partitions: &IndexVec<SymbolId, Partition>,
    rule: &AttributedRule,
) -> Vec<Vec<Step>> {
    let group = |slot: SlotId, visit: usize, is_inherited: bool| -> Vec<Occurrence> {
        let visit_of = &partitions[rule.slots[slot].symbol].visit_of;
        let own = grammar.attributes_at(rule, slot).iter().zip(visit_of);
        own.filter(|&(&it, &its_visit)| {
            its_visit == visit && grammar.is_inherited(it) == is_inherited
        })
        .map(|(&attribute, _)| Occurrence { slot, attribute })
        .gather()
    };
    let mut known: Vec<Occurrence> = Vec::new();
    let mut visited: IndexVec<SlotId, usize> = IndexVec::filled(0, rule.slots.len());
    let mut visits = Vec::new();
    for own_visit in 0..partitions[rule.lhs()].visits {
        known.append(&mut group(SlotId::LEFT, own_visit, true));
        let mut steps = Vec::new();
        loop {
            while let Some(place) = rule.equations.iter().position(|it| {
                !known.contains(&it.target) && it.reads.iter().all(|read| known.contains(read))
            }) {
                known.push(rule.equations[place].target);
                steps.push(Step::Evaluate(place));
            }
            let before_visits = steps.len();
            for slot in rule.right_slots() {
                while visited[slot] < partitions[rule.slots[slot].symbol].visits
                    && group(slot, visited[slot], true).iter().all(|it| known.contains(it))
                {
                    known.append(&mut group(slot, visited[slot], false));
                    steps.push(Step::Visit(slot, visited[slot]));
                    visited[slot] += 1;
                }
            }
            if steps.len() == before_visits {
                break;
            }
        }
        visits.push(steps);
    }
    let last = visits.last_mut().expect("a symbol has a visit");
    (0..rule.checks.len()).for_each(|place| last.push(Step::Check(place)));
    visits
}
