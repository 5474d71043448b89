//! A parse tree as the equations see it: repetitions and groups leave their children to the parent.

use std::ops::Range;

use flm_gencore::IndexVec;
use yaccgen::{
    attributes::{AttributeGrammar, SlotId},
    grammar::Symbol,
};

use super::slots::{Child, Matcher};
use crate::{attributes::Counterparts, trace::tree::Tree};

pub struct Node {
    /// A place in [`AttributeGrammar::rules`].
    pub rule: usize,
    /// The nodes in each slot. The node itself is in the first.
    pub slots: IndexVec<SlotId, Vec<usize>>,
    /// The places in the input that it covers.
    pub tokens: Range<usize>,
    /// When a walk from left to right enters it, and when it leaves.
    pub times: Range<usize>,
}

enum Task {
    /// Goes to this node of the parse tree.
    Enter(usize),
    Leave,
}

/// Each node comes before its children.
pub fn of(model: &AttributeGrammar, tree: &Tree) -> Vec<Node> {
    let counterparts = Counterparts::new(tree.grammar, model);
    let matchers = Vec::from_iter(model.rules.iter().map(Matcher::new));
    let mut nodes: Vec<Node> = Vec::new();
    // The nodes from the root down, each with its children so far and their numbers.
    let mut path: Vec<(usize, Vec<(Child, usize)>)> = Vec::new();
    let mut tasks = vec![Task::Enter(0)];
    let (mut read, mut time) = (0, 0);
    while let Some(task) = tasks.pop() {
        time += 1;
        let child = match task {
            Task::Enter(at) => {
                if let Some((rule, children)) = tree.expansion(at) {
                    if let Some(rule) = counterparts.rules[rule] {
                        let slots = IndexVec::filled(Vec::new(), model.rules[rule].slots.len());
                        path.push((nodes.len(), Vec::new()));
                        nodes.push(Node { rule, slots, tokens: read..read, times: time..time });
                        tasks.push(Task::Leave);
                    }
                    tasks.extend(children.rev().map(Task::Enter));
                }
                let Symbol::Term(token) = tree.symbol(at) else { continue };
                read += 1;
                (Child::Token(token), read)
            }
            Task::Leave => {
                let (number, children) = path.pop().expect("the node was entered");
                let (kinds, numbers): (Vec<_>, Vec<_>) = children.into_iter().unzip();
                let node = &mut nodes[number];
                (node.tokens.end, node.times.end) = (read, time);
                node.slots[SlotId::LEFT].push(number);
                for (slot, child) in matchers[node.rule].slots(&kinds).into_iter().zip(numbers) {
                    slot.into_iter().for_each(|slot| node.slots[slot].push(child));
                }
                (Child::Node(model.rules[node.rule].lhs()), number)
            }
        };
        if let Some((_, siblings)) = path.last_mut() {
            siblings.push(child);
        }
    }
    nodes
}
