//! The states of an LR parser: their items, and their rows of the action and goto tables.

use std::{
    collections::{BTreeMap, BTreeSet},
    fmt,
};

use serde::Serialize;
use yaccgen::{
    Analysis,
    grammar::{Grammar, NontermId, RuleId, Symbol, TermId},
    lr::{
        automaton::StateId,
        table::{self, Outcome, Row},
    },
};

use super::{ClosureView, names};

#[derive(Serialize)]
pub struct StateView<'a> {
    pub number: usize,
    /// The kernel, then the empty rules that can be reduced here.
    pub items: Vec<ItemView<'a>>,
    /// Only for `--closure`: the other items.
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub closure: Vec<ClosureView<'a>>,
    /// The actions that differ from the default.
    pub actions: Vec<ActionEntry<'a>>,
    /// The rule to reduce on any other token.
    pub default: Option<usize>,
    pub gotos: Vec<GotoView<'a>>,
    pub decisions: Vec<DecisionView<'a>>,
    pub conflicts: Vec<ConflictView<'a>>,
}

#[derive(Serialize)]
pub struct ItemView<'a> {
    /// Unlike the rule's number, it tells the rules of `$accept` apart.
    #[serde(skip)]
    pub rule_id: RuleId,
    pub rule: usize,
    pub dot: usize,
    pub text: String,
    #[serde(skip)]
    pub is_complete: bool,
    /// As they are before precedence and conflicts take any away. Without `--closure`, only a
    /// complete item has them.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub lookaheads: Option<Vec<&'a str>>,
}

#[derive(Serialize)]
pub struct ActionEntry<'a> {
    pub token: &'a str,
    #[serde(flatten)]
    pub action: ActionView,
}

#[derive(Clone, Copy, Serialize)]
#[serde(tag = "action", rename_all = "lowercase")]
pub enum ActionView {
    Shift { state: usize },
    Reduce { rule: usize },
    Accept,
    Error,
}

#[derive(Serialize)]
pub struct GotoView<'a> {
    pub symbol: &'a str,
    pub state: usize,
}

/// A choice between shifting `token` and reducing `rule` that precedence made.
#[derive(Serialize)]
pub struct DecisionView<'a> {
    pub token: &'a str,
    pub rule: usize,
    pub outcome: &'static str,
}

/// A choice that precedence left open. The shift or an error wins, or else the first rule.
#[derive(Serialize)]
pub struct ConflictView<'a> {
    pub token: &'a str,
    pub shift: bool,
    pub rules: Vec<usize>,
}

impl<'a> StateView<'a> {
    /// The tokens on which precedence gave each rule each outcome.
    pub fn tokens_by_decision(&self) -> BTreeMap<(usize, &'static str), Vec<&'a str>> {
        let mut alike = BTreeMap::<_, Vec<_>>::new();
        for decision in &self.decisions {
            let key = (decision.rule, decision.outcome);
            alike.entry(key).or_default().push(decision.token);
        }
        alike
    }

    pub(super) fn of(analysis: &'a Analysis, id: StateId) -> Self {
        let grammar = &analysis.grammar;
        let row = &analysis.table.rows[id];
        let token = |terminal| grammar.name(Symbol::Term(terminal));
        let goto = |&(symbol, state): &(NontermId, StateId)| GotoView {
            symbol: grammar.name(Symbol::Nonterm(symbol)),
            state: state.index(),
        };
        let decision = |it: &table::Decision| DecisionView {
            token: token(it.terminal),
            rule: grammar.rule_number(it.rule),
            outcome: outcome_name(it.outcome),
        };
        let conflict = |it: &table::Conflict| ConflictView {
            token: token(it.terminal),
            shift: it.can_shift,
            rules: it.rules.iter().map(|&it| grammar.rule_number(it)).collect(),
        };
        Self {
            number: id.index(),
            items: items(analysis, id),
            closure: Vec::new(),
            actions: actions(grammar, row),
            default: row.default.map(|rule| grammar.rule_number(rule)),
            gotos: row.gotos.iter().map(goto).collect(),
            decisions: row.decisions.iter().map(decision).collect(),
            conflicts: row.conflicts.iter().map(conflict).collect(),
        }
    }
}

impl fmt::Display for ConflictView<'_> {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        let shift = self.shift.then(|| "shift".to_owned());
        let reductions = self.rules.iter().map(|rule| format!("reduce {rule}"));
        let choices: Vec<_> = shift.into_iter().chain(reductions).collect();
        write!(f, "conflict on {}: {}", self.token, choices.join(" or "))
    }
}

impl fmt::Display for ItemView<'_> {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        write!(f, "{} {}", self.rule, self.text)
    }
}

impl ItemView<'_> {
    pub(super) fn new(grammar: &Grammar, rule: RuleId, dot: usize) -> Self {
        Self {
            rule_id: rule,
            rule: grammar.rule_number(rule),
            dot,
            text: grammar.show_rule(rule, Some(dot)),
            is_complete: dot == grammar.rules[rule].rhs.len(),
            lookaheads: None,
        }
    }
}

pub(super) fn outcome_name(outcome: Outcome) -> &'static str {
    match outcome {
        Outcome::Shift => "shift",
        Outcome::Reduce => "reduce",
        Outcome::Error => "error",
    }
}

fn items(analysis: &Analysis, id: StateId) -> Vec<ItemView<'_>> {
    let grammar = &analysis.grammar;
    let automaton = &analysis.automaton;
    let state = &automaton.states[id];
    let empty = state.reductions.iter();
    let empty = empty.filter(|&&rule| grammar.rules[rule].rhs.is_empty());
    let kernel = state.kernel.iter().copied();
    kernel
        .chain(empty.map(|&rule| automaton.items.first(rule)))
        .map(|item| automaton.items[item])
        .map(|item| ItemView {
            lookaheads: item
                .next
                .is_none()
                .then(|| names(grammar, lookaheads(&analysis.table.rows[id], item.rule))),
            ..ItemView::new(grammar, item.rule, item.dot)
        })
        .collect()
}

fn lookaheads(row: &Row, rule: RuleId) -> BTreeSet<TermId> {
    let won = row.reductions.iter().filter(|(it, _)| *it == rule);
    let decided = row.decisions.iter().filter(|it| it.rule == rule);
    let contested = row.conflicts.iter().filter(|it| it.rules.contains(&rule));
    won.flat_map(|(_, on)| on.iter())
        .chain(decided.map(|it| it.terminal))
        .chain(contested.map(|it| it.terminal))
        .collect()
}

fn actions<'a>(grammar: &'a Grammar, row: &Row) -> Vec<ActionEntry<'a>> {
    let others = row.reductions.iter();
    let others = others.filter(|(rule, _)| Some(*rule) != row.default);
    let mut terminals: Vec<_> = row
        .shifts
        .iter()
        .map(|&(terminal, _)| terminal)
        .chain(row.accepts.then_some(TermId::END))
        .chain(row.errors.iter().copied())
        .chain(others.flat_map(|(_, on)| on.iter()))
        .collect();
    terminals.sort_unstable();
    let entry = |terminal| ActionEntry {
        token: grammar.name(Symbol::Term(terminal)),
        action: match row.action(terminal) {
            table::Action::Shift(state) => ActionView::Shift { state: state.index() },
            table::Action::Reduce(rule) => ActionView::Reduce { rule: grammar.rule_number(rule) },
            table::Action::Accept => ActionView::Accept,
            table::Action::Error => ActionView::Error,
        },
    };
    terminals.into_iter().map(entry).collect()
}
