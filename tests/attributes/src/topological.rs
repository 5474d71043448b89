//! Random trees of a random grammar, evaluated by the definition: an instance gets its value once
//! all that it reads have theirs.

use std::collections::HashMap;

use crate::random::{Grammar, Occurrence, mix};

/// A derivation, with a node for every rule.
#[derive(Default)]
pub struct Tree {
    /// Its tokens, each with a blank after it.
    pub text: String,
    /// For each node its rule, and the nodes at each position. The root is the first.
    nodes: Vec<(usize, Vec<Vec<usize>>)>,
}

impl Tree {
    /// A tree of the start symbol.
    pub fn random(grammar: &Grammar, random: &mut fastrand::Rng) -> Self {
        let mut tree = Self::default();
        tree.grow(grammar, 0, 5, random);
        tree
    }

    fn grow(
        &mut self,
        grammar: &Grammar,
        symbol: usize,
        depth: usize,
        random: &mut fastrand::Rng,
    ) -> usize {
        let own: Vec<_> = (0..grammar.rules.len())
            .filter(|&it| grammar.rules[it].symbols[0].0 == symbol)
            .collect();
        let number = own[if depth == 0 { 0 } else { random.usize(..own.len()) }];
        let rule = &grammar.rules[number];
        let node = self.nodes.len();
        self.nodes.push((number, vec![vec![node]]));
        let write =
            |text: &mut String, token: &str| *text += if rule.makes_node { token } else { "" };
        write(&mut self.text, &format!("r{number} "));
        for &(child, mark) in &rule.symbols[1..] {
            let count = match mark {
                "" => 1,
                "?" => random.usize(..=depth.min(1)),
                _ => random.usize(..=depth.min(3)),
            };
            let children =
                (0..count).map(|_| self.grow(grammar, child, depth - 1, random)).collect();
            self.nodes[node].1.push(children);
            write(&mut self.text, ", ");
        }
        write(&mut self.text, "; ");
        node
    }

    /// The root's value, and what the checks log, sorted.
    pub fn evaluate(&self, grammar: &Grammar) -> (u64, Vec<Vec<u64>>) {
        let mut known: HashMap<(usize, usize), u64> = HashMap::new();
        let read = |known: &HashMap<_, u64>, positions: &[Vec<usize>], reads: &[Occurrence]| {
            let instances = reads.iter().flat_map(|&(at, attribute)| {
                positions[at].iter().map(move |&node| (node, attribute))
            });
            instances.map(|it| known.get(&it).copied()).collect::<Option<Vec<u64>>>()
        };
        loop {
            let before = known.len();
            for (number, positions) in &self.nodes {
                let rule = &grammar.rules[*number];
                for (place, ((at, attribute), reads)) in rule.equations.iter().enumerate() {
                    let Some(values) = read(&known, positions, reads) else { continue };
                    let value = if rule.makes_node {
                        mix((100 * number + place) as u64, &values)
                    } else {
                        values[0]
                    };
                    known.extend(positions[*at].iter().map(|&node| ((node, *attribute), value)));
                }
            }
            if known.len() == before {
                break;
            }
        }
        let mut log = Vec::new();
        for (number, positions) in self.nodes.iter().filter(|it| grammar.rules[it.0].makes_node) {
            let all = grammar.occurrences(&grammar.rules[*number].symbols);
            log.push(read(&known, positions, &all).expect("an accepted grammar has no cycle"));
        }
        log.sort();
        (known[&(0, 0)], log)
    }
}
