//! A parser as its author knows it: symbols by name, rules and states by number.
//!
//! Serialised, these types are the JSON report, so a field keeps its name and meaning.

mod attributes;
mod closure;
mod precedence;
mod prediction;
mod states;
mod verdicts;

use std::fmt;

use serde::Serialize;
use yaccgen::grammar::{self, Grammar, NontermId, RuleId, Symbol, TermId};

pub use self::{attributes::*, closure::*, precedence::*, prediction::*, states::*, verdicts::*};
use crate::{
    ll1::Predictor,
    subject::{Construction, Method, Subject},
};

/// All that a report shows. Useless rules and nonterminals are left out.
#[derive(Serialize)]
pub struct View<'a> {
    pub counts: Counts,
    pub starts: Vec<GotoView<'a>>,
    pub rules: Vec<RuleView<'a>>,
    pub terminals: Vec<TerminalView<'a>>,
    pub nonterminals: Vec<NonterminalView<'a>>,
    /// Empty for a top-down parser.
    pub states: Vec<StateView<'a>>,
    /// LL(1), LR(0), SLR(1), LALR(1) and LR(1), for the grammar without its precedence.
    pub classes: Vec<ClassVerdict<'a>>,
    /// This parser would have conflicts without precedence, and has none with it.
    pub settled_by_precedence: bool,
    /// From the loosest to the tightest. Empty for a top-down parser, which ignores precedence.
    pub precedence: Vec<DeclarationView<'a>>,
    /// Only for `--algorithm ll1`.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub ll1: Option<Prediction<'a>>,
    /// Only for an attribute grammar.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub attributes: Option<AttributesView<'a>>,
}

#[derive(Serialize)]
pub struct Counts {
    pub algorithm: &'static str,
    /// Useless rules and the rules of `$accept` do not count.
    rules: usize,
    states: usize,
    shift_reduce: usize,
    reduce_reduce: usize,
    /// Only for `--algorithm ll1`: the cells of the prediction table that hold several rules.
    #[serde(skip_serializing_if = "Option::is_none")]
    ll1_conflicts: Option<usize>,
    /// As `%define api.backend` spells it. Only `check` asks, and only Rust actions get a parser.
    #[serde(skip_serializing_if = "Option::is_none")]
    backend: Option<&'static str>,
    #[serde(skip_serializing_if = "Option::is_none")]
    attributes: Option<AttributeSummary>,
}

#[derive(Serialize)]
pub struct RuleView<'a> {
    pub number: usize,
    pub lhs: &'a str,
    pub rhs: Vec<&'a str>,
    pub line: usize,
}

#[derive(Serialize)]
pub struct TerminalView<'a> {
    pub name: &'a str,
    /// The text of its literal or alias.
    pub text: Option<&'a str>,
    #[serde(skip)]
    pub is_literal: bool,
}

#[derive(Serialize)]
pub struct NonterminalView<'a> {
    pub name: &'a str,
    pub nullable: bool,
    pub first: Vec<&'a str>,
    pub follow: Vec<&'a str>,
}

impl Counts {
    /// The counts with the back end, to choose which the parser's code has to be planned.
    pub fn with_backend(subject: &Subject) -> Self {
        let backend =
            subject.lr().and_then(yaccgen::Analysis::backend).map(yaccgen::options::Backend::name);
        Self { backend, ..Self::of(subject) }
    }

    pub fn of(subject: &Subject) -> Self {
        let grammar = subject.grammar();
        let rules = grammar.live_rules().count() - grammar.accept_rules().len();
        let attributes = AttributeSummary::of(subject);
        match &subject.construction {
            Construction::Lr(analysis) => Self {
                algorithm: analysis.options.algorithm.name(),
                rules,
                states: analysis.table.rows.len(),
                shift_reduce: analysis.table.shift_reduce_conflicts(),
                reduce_reduce: analysis.table.reduce_reduce_conflicts(),
                ll1_conflicts: None,
                backend: None,
                attributes,
            },
            Construction::Ll1(analysis) => Self {
                algorithm: Method::Ll1.name(),
                backend: None,
                rules,
                states: 0,
                shift_reduce: 0,
                reduce_reduce: 0,
                ll1_conflicts: Some(analysis.conflicts.iter().map(|it| it.tokens.len()).sum()),
                attributes,
            },
        }
    }
}

impl fmt::Display for Counts {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        writeln!(f, "algorithm: {}", self.algorithm)?;
        writeln!(f, "rules: {}", self.rules)?;
        if let Some(conflicts) = self.ll1_conflicts {
            writeln!(f, "LL(1) conflicts: {conflicts}")?;
        } else {
            writeln!(f, "states: {}", self.states)?;
            writeln!(f, "shift/reduce conflicts: {}", self.shift_reduce)?;
            writeln!(f, "reduce/reduce conflicts: {}", self.reduce_reduce)?;
        }
        self.attributes.iter().try_for_each(|summary| summary.fmt(f))?;
        self.backend.map_or(Ok(()), |backend| writeln!(f, "back end: {backend}"))
    }
}

impl<'a> View<'a> {
    pub fn of(subject: &'a Subject) -> Self {
        let grammar = subject.grammar();
        let predictor = Predictor::new(grammar);
        let start = |(state, symbol)| GotoView { symbol: grammar.name(symbol), state };
        let terminals = grammar.terminals.enumerated();
        let mut view = Self {
            counts: Counts::of(subject),
            starts: grammar.starts().enumerate().map(start).collect(),
            rules: rules(subject),
            terminals: terminals
                .filter(|&(id, _)| is_shown(grammar, id))
                .map(|(_, it)| TerminalView {
                    name: &it.name,
                    text: it.text.as_deref(),
                    is_literal: it.is_literal,
                })
                .collect(),
            nonterminals: nonterminals(&predictor),
            states: Vec::new(),
            classes: verdicts(subject, &predictor),
            settled_by_precedence: false,
            precedence: Vec::new(),
            ll1: None,
            attributes: AttributesView::of(subject),
        };
        match &subject.construction {
            Construction::Ll1(analysis) => {
                view.ll1 = Some(Prediction::of(&predictor, &analysis.conflicts));
            }
            Construction::Lr(analysis) => {
                let table = &analysis.table;
                view.states = table.rows.indices().map(|id| StateView::of(analysis, id)).collect();
                view.precedence = declarations(&subject.source, analysis);
                view.settled_by_precedence = table.conflicts().next().is_none()
                    && table.rows.iter().any(|row| !row.decisions.is_empty());
            }
        }
        view
    }

    /// The rule with this number, which is not 0.
    pub fn rule(&self, number: usize) -> &RuleView<'a> {
        &self.rules[self.starts.len() + number - 1]
    }
}

impl fmt::Display for RuleView<'_> {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        match &self.rhs[..] {
            [] => write!(f, "{}: %empty", self.lhs),
            symbols => write!(f, "{}: {}", self.lhs, symbols.join(" ")),
        }
    }
}

fn rules(subject: &Subject) -> Vec<RuleView<'_>> {
    let grammar = subject.grammar();
    let rule = |(id, rule): (RuleId, &grammar::Rule)| RuleView {
        number: grammar.rule_number(id),
        lhs: &grammar.nonterminals[rule.lhs].name,
        rhs: rule.rhs.iter().map(|&it| grammar.name(it)).collect(),
        line: subject.source.position(rule.span.start).line,
    };
    let mut rules: Vec<_> = grammar.live_rules().map(rule).collect();
    rules.sort_by_key(|rule| rule.number);
    rules
}

fn nonterminals<'a>(predictor: &Predictor<'a>) -> Vec<NonterminalView<'a>> {
    let grammar = predictor.grammar;
    let sets = &predictor.sets;
    let nonterminal = |id: NontermId| NonterminalView {
        name: &grammar.nonterminals[id].name,
        nullable: sets.nullable[id],
        first: names(grammar, sets.first[id].iter()),
        follow: names(grammar, sets.follow[id].iter()),
    };
    predictor.nonterminals().map(nonterminal).collect()
}

fn names(grammar: &Grammar, terminals: impl IntoIterator<Item = TermId>) -> Vec<&str> {
    let known = terminals.into_iter().filter(|&it| is_shown(grammar, it));
    known.map(|it| grammar.name(Symbol::Term(it))).collect()
}

/// `$undefined` is left out of a report unless a rule has it, which bison's `YYUNDEF` allows.
fn is_shown(grammar: &Grammar, terminal: TermId) -> bool {
    terminal != TermId::UNKNOWN
        || grammar.live_rules().any(|(_, rule)| rule.rhs.contains(&Symbol::Term(terminal)))
}
