//! bison's reports as data. Symbols go by bison's names, rules and states by its numbers.

use std::{collections::HashMap, str::FromStr};

use roxmltree::{Document, Node};

use crate::Outcome;

pub struct Report {
    /// The rules that are not useless in the grammar: each its left side, then its right.
    pub rules: Vec<Vec<String>>,
    pub states: Vec<State>,
    pub shift_reduce: usize,
    pub reduce_reduce: usize,
}

#[derive(Default)]
pub struct State {
    /// The rule and the dot of each item whose dot is not at the start.
    pub kernel: Vec<(usize, usize)>,
    /// What precedence left of each reduction's lookaheads. A state without a choice has none.
    pub lookaheads: Vec<(usize, Vec<String>)>,
    /// For terminals and nonterminals alike.
    pub moves: HashMap<String, Move>,
    pub default: Option<Move>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Move {
    To(usize),
    Reduce(usize),
    Accept,
    Error,
}

impl Report {
    /// Only the text report counts conflicts.
    pub fn read(xml: &str, text: &str) -> Outcome<Self> {
        let document = Document::parse(xml)?;
        let root = document.root_element();
        let rules = named(root, "rule")
            .filter(|rule| rule.attribute("usefulness") != Some("useless-in-grammar"))
            .map(|rule| texts(rule, "lhs").chain(texts(rule, "symbol")).collect());
        Ok(Self {
            rules: rules.collect(),
            states: named(root, "state").map(State::read).collect::<Outcome<_>>()?,
            shift_reduce: count_conflicts(text, " shift/reduce")?,
            reduce_reduce: count_conflicts(text, " reduce/reduce")?,
        })
    }
}

impl State {
    fn read(element: Node) -> Outcome<Self> {
        let mut state = Self::default();
        for node in element.descendants() {
            let action = match node.tag_name().name() {
                "item" => {
                    state.add_item(node)?;
                    continue;
                }
                "transition" => Move::To(attribute(node, "state")?),
                "error" => Move::Error,
                "reduction" if attribute(node, "enabled")? => match node.attribute("rule") {
                    Some("accept") => Move::Accept,
                    _ => Move::Reduce(attribute(node, "rule")?),
                },
                _ => continue,
            };
            match attribute::<String>(node, "symbol")? {
                symbol if symbol == "$default" => state.default = Some(action),
                // An error is listed before a reduction that it overrides.
                symbol => drop(state.moves.entry(symbol).or_insert(action)),
            }
        }
        Ok(state)
    }

    fn add_item(&mut self, item: Node) -> Outcome<()> {
        let rule = attribute(item, "rule-number")?;
        let dot = attribute(item, "dot")?;
        if dot > 0 {
            self.kernel.push((rule, dot));
        }
        if let Some(lookaheads) = item.first_element_child() {
            self.lookaheads.push((rule, texts(lookaheads, "symbol").collect()));
        }
        Ok(())
    }
}

fn named<'a>(within: Node<'a, 'a>, name: &'a str) -> impl Iterator<Item = Node<'a, 'a>> {
    within.descendants().filter(move |node| node.has_tag_name(name))
}

fn texts<'a>(within: Node<'a, 'a>, name: &'a str) -> impl Iterator<Item = String> {
    named(within, name).map(|node| node.text().unwrap_or_default().to_owned())
}

fn attribute<T: FromStr>(node: Node, name: &str) -> Outcome<T> {
    node.attribute(name)
        .and_then(|text| text.parse().ok())
        .ok_or_else(|| format!("bison's report has no proper {name} in {node:?}").into())
}

/// Sums over lines such as `State 7 conflicts: 2 shift/reduce, 1 reduce/reduce`.
fn count_conflicts(text: &str, kind: &str) -> Outcome<usize> {
    text.lines()
        .filter_map(|line| line.strip_prefix("State ")?.split_once(" conflicts: "))
        .flat_map(|(_, counts)| counts.split(", "))
        .filter_map(|count| count.strip_suffix(kind))
        .map(|count| Ok(count.parse::<usize>()?))
        .sum()
}
