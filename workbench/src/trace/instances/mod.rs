//! The attribute instances of one tree in an order of evaluation, or a cycle among them.

mod nodes;
mod slots;

use std::io::{self, Write};

use yaccgen::attributes::{AttributeGrammar, AttributeId, NodeSymbol, Occurrence};

use self::nodes::Node;
use super::tree::Tree;
use crate::{columns, words::abridged};

pub struct Instances<'a> {
    model: &'a AttributeGrammar,
    nodes: Vec<Node>,
    /// The node and the attribute of each instance.
    all: Vec<(usize, AttributeId)>,
    /// For each instance, its equation's place in `reads`. The items of a repetition share one.
    equation_of: Vec<usize>,
    /// For each equation at each node, the instances that it reads.
    reads: Vec<Vec<usize>>,
    /// The error is a cycle, in the direction of the flow.
    order: Result<Vec<usize>, Vec<usize>>,
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Progress {
    Unknown,
    Begun,
    Known,
}

impl<'a> Instances<'a> {
    pub fn of(model: &'a AttributeGrammar, tree: &Tree) -> Self {
        let nodes = nodes::of(model, tree);
        let own = |node: usize| &model.symbols[model.rules[nodes[node].rule].lhs()].attributes;
        let mut all = Vec::new();
        let mut firsts = Vec::new();
        for node in 0..nodes.len() {
            firsts.push(all.len());
            all.extend(own(node).iter().map(|&attribute| (node, attribute)));
        }
        let mut equation_of = vec![0; all.len()];
        let mut reads = Vec::new();
        for node in &nodes {
            let instances = |it: &Occurrence| {
                Vec::from_iter(node.slots[it.slot].iter().map(|&owner| {
                    let place = own(owner).iter().position(|&own| own == it.attribute);
                    firsts[owner] + place.expect("the symbol has it")
                }))
            };
            for equation in &model.rules[node.rule].equations {
                for target in instances(&equation.target) {
                    equation_of[target] = reads.len();
                }
                let mut read = Vec::from_iter(equation.reads.iter().flat_map(instances));
                read.sort_unstable();
                read.dedup();
                reads.push(read);
            }
        }
        let unsorted = Self { model, nodes, all, equation_of, reads, order: Ok(Vec::new()) };
        Self { order: unsorted.sort(), ..unsorted }
    }

    pub fn has_cycle(&self) -> bool {
        self.order.is_err()
    }

    /// Follows a walk from left to right, but first gets whatever an instance still lacks.
    fn sort(&self) -> Result<Vec<usize>, Vec<usize>> {
        let mut walk = Vec::from_iter(0..self.all.len());
        walk.sort_by_key(|&instance| {
            let (node, attribute) = self.all[instance];
            let times = &self.nodes[node].times;
            if self.model.is_inherited(attribute) { times.start } else { times.end }
        });
        let mut progress = vec![Progress::Unknown; self.all.len()];
        // For each equation, how many of its reads are known.
        let mut known_reads = vec![0; self.reads.len()];
        let mut order = Vec::new();
        for wanted in walk {
            let mut path =
                Vec::from_iter((progress[wanted] == Progress::Unknown).then_some(wanted));
            while let Some(&instance) = path.last() {
                progress[instance] = Progress::Begun;
                let equation = self.equation_of[instance];
                let Some(&read) = self.reads[equation].get(known_reads[equation]) else {
                    progress[instance] = Progress::Known;
                    order.extend(path.pop());
                    continue;
                };
                match progress[read] {
                    Progress::Unknown => path.push(read),
                    Progress::Known => known_reads[equation] += 1,
                    Progress::Begun => {
                        let others = path.into_iter().rev().take_while(|&it| it != read);
                        return Err([read].into_iter().chain(others).collect());
                    }
                }
            }
        }
        Ok(order)
    }

    pub fn write(&self, out: &mut impl Write) -> io::Result<()> {
        let row =
            |instance, needs: &str| [self.name(instance), self.tokens(instance), needs.into()];
        let mut rows = vec![["instance", "tokens", "needs"].map(String::from)];
        match &self.order {
            Ok(order) => {
                let noun = if order.len() == 1 { "instance" } else { "instances" };
                writeln!(out, "{} attribute {noun}, in an order of evaluation", order.len())?;
                let names = |all: &Vec<usize>| abridged(all.iter().map(|&it| self.name(it)), ", ");
                let needs = Vec::from_iter(self.reads.iter().map(names));
                rows.extend(order.iter().map(|&it| row(it, &needs[self.equation_of[it]])));
            }
            Err(cycle) => {
                writeln!(out, "the attribute instances have a cycle")?;
                let before = cycle.last().into_iter().chain(cycle);
                rows.extend(cycle.iter().zip(before).map(|(&it, &read)| row(it, &self.name(read))));
            }
        }
        let [left, middle] = [0, 1].map(|at| columns::width(rows.iter().map(|it| it[at].as_str())));
        for [instance, tokens, needs] in &rows {
            writeln!(out, "{}", format!("{instance:left$}  {tokens:middle$}  {needs}").trim_end())?;
        }
        writeln!(out)
    }

    fn symbol(&self, node: usize) -> &NodeSymbol {
        &self.model.symbols[self.model.rules[self.nodes[node].rule].lhs()]
    }

    /// As in `bits#2.scale`. The nodes count from 1, each before its children.
    fn name(&self, instance: usize) -> String {
        let (node, attribute) = self.all[instance];
        format!("{}#{}.{}", self.symbol(node).name, node + 1, self.model.attributes[attribute].name)
    }

    fn tokens(&self, instance: usize) -> String {
        let tokens = &self.nodes[self.all[instance].0].tokens;
        match tokens.len() {
            0 => "none".to_owned(),
            1 => tokens.end.to_string(),
            _ => format!("{}-{}", tokens.start + 1, tokens.end),
        }
    }
}
