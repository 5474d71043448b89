//! Thompson's construction, in the format that `flm_support::scan::Nfa` documents.
//!
//! A pattern is built from its end, so that each part knows the node that follows it.

use flm_gencore::{
    Diagnostic,
    collections::{Gather, Map},
};
use flm_support::scan::{self, NfaState};
use regex_syntax::hir::{Hir, HirKind, Repetition};

use super::{Start, context::with_context, ranges::RangeLists};
use crate::spec::{RuleId, Spec};

/// The most parts that the patterns may have, once their counts are multiplied out.
const MAX_PARTS: usize = 2_000_000;

/// The node that matches nothing.
const FAIL: u32 = 0;

pub(super) struct TooLarge;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Direction {
    Forward,
    Backward,
}

#[derive(Debug)]
pub struct Nfa {
    classes: [u8; 256],
    nodes: Vec<[u8; 8]>,
    ranges: Vec<[u8; 8]>,
    starts: Vec<u32>,
    /// Where the nodes of each rule end. The remaining ones join rules into starts.
    rule_ends: Vec<usize>,
}

impl Nfa {
    /// The automaton of all the rules. Each is built once, however many starts it applies at.
    pub fn of_spec(spec: &Spec) -> Result<Self, Diagnostic> {
        let mut builder = Builder::new(Direction::Forward);
        let mut firsts = Vec::new();
        for (id, rule) in spec.rules.enumerated() {
            let pattern = rule.pattern().map(|it| with_context(it, spec.options.empty_heads));
            let first = builder.rule(id, &pattern.unwrap_or_else(Hir::fail));
            firsts.push(first.map_err(|TooLarge| too_large().at(rule.span, ""))?);
        }
        let mut known = Map::new();
        let mut starts = Vec::new();
        for start in Start::all(spec.conditions.len()) {
            let rules = spec.rules.iter().zip(&firsts).filter(|(rule, _)| rule.applies(start));
            let nodes: Vec<u32> = rules.map(|(_, &first)| first).gather();
            starts.push(*known.entry(nodes).or_insert_with_key(|nodes| builder.any_of(nodes)));
        }
        Ok(builder.finish(starts))
    }

    /// The automaton of one pattern, as rule 0.
    pub(super) fn of_pattern(pattern: &Hir, direction: Direction) -> Result<Self, TooLarge> {
        let mut builder = Builder::new(direction);
        let start = builder.rule(RuleId::new(0), pattern)?;
        Ok(builder.finish(vec![start]))
    }

    /// The form that can be run.
    pub fn view(&self) -> scan::Nfa<'_> {
        let Self { classes, nodes, ranges, starts, .. } = self;
        scan::Nfa { classes, nodes, ranges, starts, end_rules: &[] }
    }

    /// The number of nodes in the patterns.
    pub(super) fn size(&self) -> usize {
        self.rule_ends.last().copied().unwrap_or(0)
    }

    /// The rule to which a state that reads belongs.
    pub(super) fn rule_of(&self, state: NfaState) -> RuleId {
        RuleId::new(self.rule_ends.partition_point(|&end| end <= state as u32 as usize))
    }
}

pub(super) fn too_large() -> Diagnostic {
    Diagnostic::error(format!(
        "the scanner outgrows the limit of {MAX_PARTS} parts, with its counts multiplied out"
    ))
    .with_help("match the text more loosely, and check its length or its form in the action")
}

struct Builder {
    direction: Direction,
    nodes: Vec<[u8; 8]>,
    lists: RangeLists,
    /// The list for each class of the current pattern, by address, since a count repeats it.
    classes: Map<*const Hir, u32>,
    rule_ends: Vec<usize>,
    parts: usize,
}

impl Builder {
    fn new(direction: Direction) -> Self {
        Self {
            direction,
            nodes: vec![fork(FAIL, FAIL)],
            lists: RangeLists::new(),
            classes: Map::new(),
            rule_ends: Vec::new(),
            parts: 0,
        }
    }

    fn finish(self, starts: Vec<u32>) -> Nfa {
        let Self { nodes, lists, rule_ends, .. } = self;
        Nfa { classes: lists.byte_classes(), nodes, ranges: lists.ranges, starts, rule_ends }
    }

    fn push(&mut self, node: [u8; 8]) -> u32 {
        self.nodes.push(node);
        self.nodes.len() as u32 - 1
    }

    fn any_of(&mut self, nodes: &[u32]) -> u32 {
        nodes.iter().copied().reduce(|left, right| self.push(fork(left, right))).unwrap_or(FAIL)
    }

    fn rule(&mut self, rule: RuleId, pattern: &Hir) -> Result<u32, TooLarge> {
        self.classes.clear();
        let accept = self.push(node(scan::Nfa::ACCEPT, rule.index() as u32));
        let first = self.part(pattern, accept)?;
        self.rule_ends.push(self.nodes.len());
        Ok(first)
    }

    /// A node that matches `hir` and goes on to `next`.
    fn part(&mut self, hir: &Hir, mut next: u32) -> Result<u32, TooLarge> {
        self.parts += 1;
        if self.parts.max(self.nodes.len()) > MAX_PARTS {
            return Err(TooLarge);
        }
        let direction = self.direction;
        let from_end = |length: usize| {
            (0..length)
                .map(move |n| if direction == Direction::Forward { length - 1 - n } else { n })
        };
        match hir.kind() {
            HirKind::Empty => {}
            HirKind::Look(_) => unreachable!("anchors stand beside the pattern"),
            HirKind::Literal(literal) => {
                for index in from_end(literal.0.len()) {
                    let list = self.lists.of_byte(literal.0[index]);
                    next = self.push(node(list.into(), next));
                }
            }
            HirKind::Class(class) => {
                let list = *(self.classes.entry(hir))
                    .or_insert_with(|| self.lists.of_class(class, direction));
                next = if list == 0 { FAIL } else { self.push(node(list.into(), next)) };
            }
            HirKind::Capture(group) => next = self.part(&group.sub, next)?,
            HirKind::Concat(parts) => {
                for index in from_end(parts.len()) {
                    next = self.part(&parts[index], next)?;
                }
            }
            HirKind::Alternation(choices) => {
                let mut firsts = Vec::new();
                for choice in choices {
                    firsts.push(self.part(choice, next)?);
                }
                next = self.any_of(&firsts);
            }
            HirKind::Repetition(repetition) => next = self.repetition(repetition, next)?,
        }
        Ok(next)
    }

    fn repetition(&mut self, repetition: &Repetition, next: u32) -> Result<u32, TooLarge> {
        let Repetition { min, max, sub, .. } = repetition;
        let mut first = next;
        let mut required = *min;
        if let Some(max) = max {
            for _ in *min..*max {
                let once_more = self.part(sub, first)?;
                first = self.push(fork(once_more, next));
            }
        } else {
            let again = self.push(fork(FAIL, FAIL));
            let body = self.part(sub, again)?;
            self.nodes[again as usize] = fork(body, next);
            first = if required == 0 { again } else { body };
            required = required.saturating_sub(1);
        }
        for _ in 0..required {
            first = self.part(sub, first)?;
        }
        Ok(first)
    }
}

fn node(upper: u64, lower: u32) -> [u8; 8] {
    (upper << 32 | u64::from(lower)).to_le_bytes()
}

fn fork(left: u32, right: u32) -> [u8; 8] {
    node(scan::Nfa::FORK + u64::from(left), right)
}
