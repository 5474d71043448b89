//! Puts the alternatives of `%inline` rules and of groups in place of their uses.
//!
//! A rule becomes one for each combination. Its value runs the inlined actions from left to right,
//! and then its own.

use flm_gencore::{
    Diagnostic, IndexVec,
    collections::{Collection, Gather, Set},
    graph,
};

use crate::{
    grammar::{NontermId, Nonterminal, Rule, RuleOrigin, Symbol},
    semantics::{Constructor, Value},
};

/// The rules that one rule may become.
const MAX_COMBINATIONS: usize = 10_000;
/// The symbols in all rules that inlining makes, counting those that it replaces.
const MAX_SIZE: usize = 1_000_000;
/// Inline rules within each other. It bounds the depth of a [`Value`].
const MAX_DEPTH: usize = 50;

#[derive(Clone)]
pub(super) struct ValuedRule {
    pub rule: Rule,
    pub value: Value,
    pub has_prec: bool,
    /// How many of its first symbols stay as they are.
    pub fixed: usize,
}

/// A rule with nothing left to inline.
struct Flat {
    rule: Rule,
    value: Value,
    size: usize,
    depth: usize,
}

struct Inliner<'a> {
    inline: &'a Set<NontermId>,
    has_default_precedence: bool,
    /// The finished alternatives of each inline nonterminal.
    choices: IndexVec<NontermId, Vec<Flat>>,
    size: usize,
}

pub(super) fn inline(
    rules: Vec<ValuedRule>,
    inline: &Set<NontermId>,
    nonterminals: &IndexVec<NontermId, Nonterminal>,
    has_default_precedence: bool,
) -> Result<Vec<(Rule, Value)>, Diagnostic> {
    if inline.is_empty() {
        return Ok(rules.into_iter().map(|own| (own.rule, own.value)).gather());
    }
    let choices = nonterminals.iter().map(|_| Vec::new()).gather();
    let mut inliner = Inliner { inline, has_default_precedence, choices, size: 0 };
    let mut rules_of = vec![Vec::new(); nonterminals.len()];
    let mut uses = vec![Vec::new(); nonterminals.len()];
    for own in rules.iter().filter(|own| inline.contains(&own.rule.lhs)) {
        rules_of[own.rule.lhs.index()].push(own);
        uses[own.rule.lhs.index()].add_all(inliner.slots(own).map(|(_, inner)| inner.index()));
    }
    for component in graph::components(&uses) {
        // The user's own rules have the lowest numbers.
        let first = component.iter().copied().min().unwrap_or_default();
        let id = NontermId::new(first);
        if component.len() > 1 || uses[first].contains(&first) {
            return Err(Diagnostic::error(format!(
                "`{}` is recursive, so it cannot be inlined",
                nonterminals[id].name
            ))
            .at(nonterminals[id].span, "")
            .with_help("remove its `%inline`"));
        }
        for own in &rules_of[first] {
            let flat = inliner.flatten(own)?;
            inliner.choices[id].add_all(flat);
        }
    }
    let mut all = Vec::new();
    for own in &rules {
        all.add_all(inliner.flatten(own)?.into_iter().map(|flat| (flat.rule, flat.value)));
    }
    Ok(all)
}

impl Inliner<'_> {
    /// The positions to inline at.
    fn slots(&self, own: &ValuedRule) -> impl Iterator<Item = (usize, NontermId)> {
        let symbols = own.rule.rhs.iter().enumerate().skip(own.fixed);
        symbols.filter_map(|(at, &symbol)| match symbol {
            Symbol::Nonterm(inner) if self.inline.contains(&inner) => Some((at, inner)),
            _ => None,
        })
    }

    fn flatten(&mut self, own: &ValuedRule) -> Result<Vec<Flat>, Diagnostic> {
        let slots: Vec<_> = self.slots(own).gather();
        if slots.is_empty() {
            let rule = own.rule.clone();
            let value = own.value.clone();
            return Ok(vec![Flat { size: 1 + rule.rhs.len(), depth: 0, rule, value }]);
        }
        let too_large = |limit: String| {
            Diagnostic::error("inlining makes this rule too large")
                .at(own.rule.span, limit)
                .with_help("make a plain rule of one of its groups or `%inline` rules")
        };
        let count = slots
            .iter()
            .fold(1usize, |count, &(_, inner)| count.saturating_mul(self.choices[inner].len()));
        if count > MAX_COMBINATIONS {
            return Err(too_large(format!("it would become more than {MAX_COMBINATIONS} rules")));
        }
        let mut all = Vec::new();
        for mut combination in 0..count {
            let mut chosen = vec![None; own.rule.rhs.len()];
            for &(at, inner) in slots.iter().rev() {
                let choices = &self.choices[inner];
                chosen[at] = Some(&choices[combination % choices.len()]);
                combination /= choices.len();
            }
            let size =
                1 + chosen.len() + chosen.iter().flatten().map(|inner| inner.size).sum::<usize>();
            let depth = 1 + chosen.iter().flatten().map(|inner| inner.depth).max().unwrap_or(0);
            self.size += size;
            if self.size > MAX_SIZE {
                return Err(too_large(format!(
                    "the grammar would have more than {MAX_SIZE} symbols"
                )));
            } else if depth > MAX_DEPTH {
                return Err(too_large(format!("inlined rules nest more than {MAX_DEPTH} deep")));
            }
            let (rule, value) = self.combine(own, &chosen);
            all.push(Flat { rule, value, size, depth });
        }
        Ok(all)
    }

    fn combine(&self, own: &ValuedRule, chosen: &[Option<&Flat>]) -> (Rule, Value) {
        let mut rhs = Vec::new();
        let mut starts = Vec::new();
        let mut locals = Vec::new();
        let mut precedence_of = None;
        for (at, (&symbol, inner)) in own.rule.rhs.iter().zip(chosen).enumerate() {
            let start = rhs.len();
            starts.push(start);
            if let Some(inner) = inner {
                rhs.extend(&inner.rule.rhs);
                locals.push((
                    at,
                    inner.value.moved(&|at| Value::Symbol(start + at), &|at| start + at),
                ));
                precedence_of = inner.rule.precedence_of.or(precedence_of);
                continue;
            }
            rhs.push(symbol);
            if let (Symbol::Term(terminal), true) = (symbol, self.has_default_precedence) {
                precedence_of = Some(terminal);
            }
        }
        starts.push(rhs.len());
        let symbol = |at: usize| chosen[at].map_or(Value::Symbol(starts[at]), |_| Value::Local(at));
        let result = Box::new(own.value.moved(&symbol, &|at| starts[at]));
        if own.has_prec {
            precedence_of = own.rule.precedence_of;
        }
        let origin = match own.rule.origin {
            RuleOrigin::Written { prec, .. } => RuleOrigin::Written { prec, has_inlined: true },
            RuleOrigin::Synthetic => RuleOrigin::Synthetic,
        };
        // A node is the same whatever is inlined into its rule.
        let is_node = matches!(own.value, Value::Build(Constructor::Node(_), _));
        let value = if is_node { own.value.clone() } else { Value::Block { locals, result } };
        (Rule { rhs, precedence_of, origin, ..own.rule }, value)
    }
}
