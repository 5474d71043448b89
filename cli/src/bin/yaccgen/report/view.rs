//! A parser as its author knows it: symbols by name, rules and states by number.
//!
//! Serialised, these types are the JSON report, so a field keeps its name and meaning.

use std::{collections::BTreeSet, fmt};

use serde::Serialize;
use yaccgen::{
    Analysis,
    grammar::{self, Grammar, NontermId, RuleId, Symbol, TermId},
    lr::{
        automaton::StateId,
        table::{self, Outcome, Row},
    },
    sets::Sets,
};

use crate::loaded::Loaded;

/// Without the rules and nonterminals that are useless.
#[derive(Serialize)]
pub struct View<'a> {
    pub counts: Counts,
    pub starts: Vec<Goto<'a>>,
    pub rules: Vec<Rule<'a>>,
    pub terminals: Vec<Terminal<'a>>,
    pub nonterminals: Vec<Nonterminal<'a>>,
    pub states: Vec<State<'a>>,
}

#[derive(Serialize)]
pub struct Counts {
    algorithm: &'static str,
    /// Neither the useless ones nor those of `$accept`.
    rules: usize,
    states: usize,
    shift_reduce: usize,
    reduce_reduce: usize,
}

#[derive(Serialize)]
pub struct Rule<'a> {
    pub number: usize,
    pub lhs: &'a str,
    pub rhs: Vec<&'a str>,
    pub line: usize,
}

#[derive(Serialize)]
pub struct Terminal<'a> {
    pub name: &'a str,
    /// That of its literal or alias.
    pub text: Option<&'a str>,
}

#[derive(Serialize)]
pub struct Nonterminal<'a> {
    pub name: &'a str,
    pub nullable: bool,
    pub first: Vec<&'a str>,
    pub follow: Vec<&'a str>,
}

#[derive(Serialize)]
pub struct State<'a> {
    pub number: usize,
    /// The kernel, then the empty rules that can be reduced here.
    pub items: Vec<Item<'a>>,
    /// All that differ from the default.
    pub actions: Vec<Entry<'a>>,
    /// The rule to reduce on any other token.
    pub default: Option<usize>,
    pub gotos: Vec<Goto<'a>>,
    pub decisions: Vec<Decision<'a>>,
    pub conflicts: Vec<Conflict<'a>>,
}

#[derive(Serialize)]
pub struct Item<'a> {
    pub rule: usize,
    pub dot: usize,
    pub text: String,
    /// Of a complete item, before precedence and conflicts take any away.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub lookaheads: Option<Vec<&'a str>>,
}

#[derive(Serialize)]
pub struct Entry<'a> {
    pub token: &'a str,
    #[serde(flatten)]
    pub action: Action,
}

#[derive(Clone, Copy, Serialize)]
#[serde(tag = "action", rename_all = "lowercase")]
pub enum Action {
    Shift { state: usize },
    Reduce { rule: usize },
    Accept,
    Error,
}

#[derive(Serialize)]
pub struct Goto<'a> {
    pub symbol: &'a str,
    pub state: usize,
}

/// A choice between shifting `token` and reducing `rule` that precedence made.
#[derive(Serialize)]
pub struct Decision<'a> {
    pub token: &'a str,
    pub rule: usize,
    pub outcome: &'static str,
}

/// A choice that precedence left open. The shift wins, or else the first rule.
#[derive(Serialize)]
pub struct Conflict<'a> {
    pub token: &'a str,
    pub shift: bool,
    pub rules: Vec<usize>,
}

impl Counts {
    pub fn of(analysis: &Analysis) -> Self {
        let Analysis { grammar, table, .. } = analysis;
        Self {
            algorithm: analysis.options.algorithm.name(),
            rules: grammar.live_rules().count() - grammar.accept_rules().len(),
            states: table.rows.len(),
            shift_reduce: table.shift_reduce_conflicts(),
            reduce_reduce: table.reduce_reduce_conflicts(),
        }
    }
}

impl fmt::Display for Counts {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        writeln!(f, "algorithm: {}", self.algorithm)?;
        writeln!(f, "rules: {}", self.rules)?;
        writeln!(f, "states: {}", self.states)?;
        writeln!(f, "shift/reduce conflicts: {}", self.shift_reduce)?;
        writeln!(f, "reduce/reduce conflicts: {}", self.reduce_reduce)
    }
}

impl<'a> View<'a> {
    pub fn of(loaded: &'a Loaded) -> Self {
        let analysis = &loaded.analysis;
        let grammar = &analysis.grammar;
        let start = |(state, symbol)| Goto {
            symbol: grammar.name(symbol),
            state,
        };
        let terminals = grammar.terminals.enumerated();
        let states = analysis.table.rows.indices();
        Self {
            counts: Counts::of(analysis),
            starts: grammar.starts().enumerate().map(start).collect(),
            rules: rules(loaded),
            terminals: terminals
                .filter(|&(id, _)| id != TermId::UNKNOWN)
                .map(|(_, it)| Terminal {
                    name: &it.name,
                    text: it.text.as_deref(),
                })
                .collect(),
            nonterminals: nonterminals(grammar),
            states: states.map(|id| State::of(analysis, id)).collect(),
        }
    }
}

fn rules(Loaded { source, analysis }: &Loaded) -> Vec<Rule<'_>> {
    let grammar = &analysis.grammar;
    let rule = |(id, rule): (RuleId, &grammar::Rule)| Rule {
        number: grammar.rule_number(id),
        lhs: &grammar.nonterminals[rule.lhs].name,
        rhs: rule.rhs.iter().map(|&it| grammar.name(it)).collect(),
        line: source.position(rule.span.start).line,
    };
    let mut rules: Vec<_> = grammar.live_rules().map(rule).collect();
    rules.sort_by_key(|rule| rule.number);
    rules
}

fn nonterminals(grammar: &Grammar) -> Vec<Nonterminal<'_>> {
    let sets = Sets::new(grammar);
    let all = grammar.nonterminals.enumerated();
    all.filter(|(id, it)| *id != NontermId::ACCEPT && !it.rules.is_empty())
        .map(|(id, it)| Nonterminal {
            name: &it.name,
            nullable: sets.nullable[id],
            first: names(grammar, sets.first[id].iter()),
            follow: names(grammar, sets.follow[id].iter()),
        })
        .collect()
}

fn names(grammar: &Grammar, terminals: impl IntoIterator<Item = TermId>) -> Vec<&str> {
    let known = terminals.into_iter().filter(|&it| it != TermId::UNKNOWN);
    known.map(|it| grammar.name(Symbol::Term(it))).collect()
}

impl<'a> State<'a> {
    fn of(analysis: &'a Analysis, id: StateId) -> Self {
        let (grammar, row) = (&analysis.grammar, &analysis.table.rows[id]);
        let token = |terminal| grammar.name(Symbol::Term(terminal));
        let goto = |&(symbol, state): &(NontermId, StateId)| Goto {
            symbol: grammar.name(Symbol::Nonterm(symbol)),
            state: state.index(),
        };
        let decision = |it: &table::Decision| Decision {
            token: token(it.terminal),
            rule: grammar.rule_number(it.rule),
            outcome: match it.outcome {
                Outcome::Shift => "shift",
                Outcome::Reduce => "reduce",
                Outcome::Error => "error",
            },
        };
        let conflict = |it: &table::Conflict| Conflict {
            token: token(it.terminal),
            shift: it.can_shift,
            rules: it.rules.iter().map(|&it| grammar.rule_number(it)).collect(),
        };
        Self {
            number: id.index(),
            items: items(analysis, id),
            actions: actions(grammar, row),
            default: row.default.map(|rule| grammar.rule_number(rule)),
            gotos: row.gotos.iter().map(goto).collect(),
            decisions: row.decisions.iter().map(decision).collect(),
            conflicts: row.conflicts.iter().map(conflict).collect(),
        }
    }
}

fn items(analysis: &Analysis, id: StateId) -> Vec<Item<'_>> {
    let (grammar, automaton) = (&analysis.grammar, &analysis.automaton);
    let state = &automaton.states[id];
    let empty = state.reductions.iter();
    let empty = empty.filter(|&&rule| grammar.rules[rule].rhs.is_empty());
    let kernel = state.kernel.iter().copied();
    kernel
        .chain(empty.map(|&rule| automaton.items.first(rule)))
        .map(|item| automaton.items[item])
        .map(|item| Item {
            rule: grammar.rule_number(item.rule),
            dot: item.dot,
            text: grammar.show_rule(item.rule, Some(item.dot)),
            lookaheads: (item.next.is_none())
                .then(|| names(grammar, lookaheads(&analysis.table.rows[id], item.rule))),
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

fn actions<'a>(grammar: &'a Grammar, row: &Row) -> Vec<Entry<'a>> {
    let others = row.reductions.iter();
    let others = others.filter(|(rule, _)| Some(*rule) != row.default);
    let mut terminals: Vec<_> = (row.shifts.iter().map(|&(terminal, _)| terminal))
        .chain(row.accepts.then_some(TermId::END))
        .chain(row.errors.iter().copied())
        .chain(others.flat_map(|(_, on)| on.iter()))
        .collect();
    terminals.sort_unstable();
    let entry = |terminal| Entry {
        token: grammar.name(Symbol::Term(terminal)),
        action: match row.action(terminal) {
            table::Action::Shift(state) => Action::Shift {
                state: state.index(),
            },
            table::Action::Reduce(rule) => Action::Reduce {
                rule: grammar.rule_number(rule),
            },
            table::Action::Accept => Action::Accept,
            table::Action::Error => Action::Error,
        },
    };
    terminals.into_iter().map(entry).collect()
}
