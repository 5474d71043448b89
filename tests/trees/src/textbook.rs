//! The textbook's LR parser, which builds a nested tree and knows no recovery.

use yaccgen::{
    Analysis,
    grammar::TermId,
    lr::{automaton::StateId, table::Action},
};

/// A kind's number, and the children.
#[derive(Debug, PartialEq)]
pub struct Nested(pub usize, pub Vec<Nested>);

pub fn parse(analysis: &Analysis, start: usize, mut input: &[TermId]) -> Option<Nested> {
    let schema = analysis.tree().unwrap();
    let mut stack: Vec<(StateId, Vec<Nested>)> = vec![(StateId::new(start), Vec::new())];
    loop {
        let next = input.first().copied().unwrap_or(TermId::END);
        match analysis.table.rows[stack.last()?.0].action(next) {
            Action::Error => return None,
            Action::Accept => return stack.swap_remove(1).1.pop(),
            Action::Shift(state) => {
                stack.push((state, vec![Nested(next.index(), Vec::new())]));
                input = input.get(1..).unwrap_or_default();
            }
            Action::Reduce(id) => {
                let rule = &analysis.grammar.rules[id];
                let popped = stack.drain(stack.len() - rule.rhs.len()..);
                let mut nodes: Vec<_> = popped.flat_map(|entry| entry.1).collect();
                if let Some(alternative) = schema.rules[id] {
                    nodes = vec![Nested(schema.alternatives[alternative].index(), nodes)];
                }
                stack.push((analysis.table.rows[stack.last()?.0].goto(rule.lhs).unwrap(), nodes));
            }
        }
    }
}
