//! The error for a circular grammar: the cycle, its equations, and a sentence that has it.

use flm_gencore::{
    Diagnostic,
    collections::{Collection, Gather},
};

use super::{
    AttributeGrammar, AttributedRule, Equation, Occurrence, SlotId, graph::RuleGraph,
    knuth::Circle, witness::TreeId,
};
use crate::grammar::Grammar;

const MAX_EQUATIONS: usize = 12;
const MAX_TOKENS: usize = 60;

pub(super) fn error(plain: &Grammar, grammar: &AttributeGrammar, circle: &Circle) -> Diagnostic {
    let equations = equations(grammar, circle);
    let mut error = Diagnostic::error("an attribute depends on itself");
    let mut names = Vec::new();
    let mut shown = Vec::new();
    for &(rule, equation, read) in equations.iter().take(MAX_EQUATIONS) {
        let symbol = &grammar.symbols[rule.slots[read.slot].symbol];
        names.push(format!("{}.{}", symbol.name, grammar.attributes[read.attribute].name));
        let target = grammar.show(rule, equation.target);
        let read = grammar.show(rule, read);
        let label = match equation.span {
            Some(span) => (span, format!("`{target}` needs `{read}`")),
            None => (rule.span, format!("`{target}` is a copy of `{read}`")),
        };
        if !shown.contains(&label) {
            shown.push(label.clone());
            error = error.at(label.0, label.1);
        }
    }
    names.push(if equations.len() > MAX_EQUATIONS { "…".to_owned() } else { names[0].clone() });
    let tokens = circle.trees.sentence(circle.whole, MAX_TOKENS);
    let mut words: Vec<&str> = tokens.iter().map(|&it| plain.terminals[it].name.as_str()).gather();
    words.add_all((circle.trees[circle.whole].length > MAX_TOKENS).then_some("…"));
    words.add_all(words.is_empty().then_some("%empty"));
    let which = if circle.is_shortest { "a shortest" } else { "an" };
    error
        .with_note(format!("the value flows in a circle: {}", names.join(" → ")))
        .with_note(format!("{which} input with this cycle: {}", words.join(" ")))
        .with_help("if an equation needs only a part of what it reads, make that part an attribute of its own")
}

/// The warning for a grammar whose test reached the work limit.
pub(super) fn undecided(grammar: &AttributeGrammar, suspect: usize) -> Diagnostic {
    Diagnostic::warning("it would take too long to prove that no attribute depends on itself")
        .at(grammar.rules[suspect].span, "this rule may close a cycle")
        .with_note("`evaluate` finds any cycle in a tree, and reports it among its errors")
}

/// The equations along the cycle in the order of the flow, each with its rule and what it reads.
/// There is one more than [`MAX_EQUATIONS`] at most.
fn equations<'a>(
    grammar: &'a AttributeGrammar,
    circle: &Circle,
) -> Vec<(&'a AttributedRule, &'a Equation, Occurrence)> {
    let trees = &circle.trees;
    let graph_of = |tree: TreeId| {
        let rule = &grammar.rules[trees[tree].rule];
        let mut graph = RuleGraph::new(grammar, rule);
        for slot in rule.right_slots() {
            if trees[tree].children[slot].is_empty() {
                graph.cut_off(slot);
            }
            trees[tree].children[slot].iter().for_each(|&it| graph.add(slot, &trees[it].relation));
        }
        graph
    };
    let edges = |tree: TreeId, path: Vec<Occurrence>| -> Vec<_> {
        path.windows(2).rev().map(|ends| (tree, ends[0], ends[1])).gather()
    };
    let mut open = edges(circle.closing, graph_of(circle.closing).cycle().unwrap_or_default());
    let mut found = Vec::new();
    while let Some((tree, from, to)) = open.pop().filter(|_| found.len() <= MAX_EQUATIONS) {
        let rule = &grammar.rules[trees[tree].rule];
        if let Some(equation) = rule.equations.iter().find(|it| it.target == to) {
            found.push((rule, equation, from));
            continue;
        }
        // The edge stands for a path through a child.
        let graph = graph_of(tree);
        let has_it =
            |&&child: &&TreeId| trees[child].relation.has(graph.place(from), graph.place(to));
        let child = *trees[tree].children[to.slot].iter().find(has_it).expect("it gave the edge");
        let [from, to] = [from, to].map(|it| Occurrence { slot: SlotId::LEFT, ..it });
        open.append(&mut edges(child, graph_of(child).path(from, to)));
    }
    found
}
