//! An LL(1) conflict in words: its cause, the rules that show it, and a way out.

use std::collections::{HashSet, VecDeque};

use flm_gencore::{Diagnostic, Diagnostics, IndexVec};
use yaccgen::grammar::{NontermId, RuleId, Symbol, TermId};

use super::{
    Beginning, Predictor,
    conflicts::{Ll1Cause, Ll1Conflict},
};
use crate::words::{MAX_LISTED, abridged};

/// How many conflicts get a warning of their own.
const MAX_WARNINGS: usize = 10;

pub struct Explanation {
    /// One line that begins with the name of the cause.
    pub summary: String,
    pub evidence: Vec<Evidence>,
    pub way_out: String,
}

/// A place in a rule, and the part that it plays.
pub struct Evidence {
    pub rule: RuleId,
    pub dot: usize,
    pub role: String,
}

impl Predictor<'_> {
    /// Adds a warning for each of the first few conflicts. All conflicts of one left recursion
    /// share a warning.
    pub fn warn(&self, conflicts: &[Ll1Conflict], diagnostics: &mut Diagnostics) {
        let mut recursions = HashSet::new();
        let mut distinct = conflicts.iter().filter(|it| {
            !matches!(it.cause, Ll1Cause::LeftRecursion(_))
                || recursions.insert(self.corners.groups[it.nonterminal])
        });
        for conflict in distinct.by_ref().take(MAX_WARNINGS) {
            diagnostics.push(self.warning(conflict));
        }
        if distinct.next().is_some() {
            diagnostics.push(
                Diagnostic::warning("more LL(1) conflicts are not shown")
                    .with_help("`yaccgen report --algorithm ll1` lists them all"),
            );
        }
    }

    fn warning(&self, conflict: &Ll1Conflict) -> Diagnostic {
        let grammar = self.grammar;
        let explanation = self.explain(conflict);
        let mut warning = Diagnostic::warning(format!("LL(1) conflict: {}", explanation.summary));
        for evidence in explanation.evidence.into_iter().take(MAX_LISTED) {
            warning = warning.at(grammar.rules[evidence.rule].span, evidence.role);
        }
        let tokens = conflict.tokens.iter().map(|&it| self.token(it));
        let tokens = abridged(tokens, " ");
        let choice = conflict.rules[0];
        let choice = grammar.show_rule(choice, None);
        warning
            .with_note(format!("on [{tokens}] the parser takes `{choice}`"))
            .with_help(explanation.way_out)
    }

    pub fn explain(&self, conflict: &Ll1Conflict) -> Explanation {
        let name = self.nonterminal(conflict.nonterminal);
        let token = self.token(conflict.tokens[0]);
        let begins = |rule| Evidence::new(rule, 0, format!("can begin with {token}"));
        let empty = |rule| Evidence::new(rule, 0, "can be empty".to_owned());
        let (detail, evidence, way_out) = match conflict.cause {
            Ll1Cause::LeftRecursion(rule) => self.left_recursion(rule),
            Ll1Cause::CommonPrefix(rules) => self.common_prefix(rules),
            Ll1Cause::FirstFirst(rules) => (
                format!("two rules of `{name}` can begin with {token}"),
                rules.map(begins).into(),
                format!(
                    "substitute their first nonterminals until {token} shows, and factor it out"
                ),
            ),
            Ll1Cause::BothEmpty(rules) => (
                format!("`{name}` can be empty in two ways"),
                rules.map(empty).into(),
                "that is ambiguous: let only one of the rules be empty".to_owned(),
            ),
            Ll1Cause::FirstFollow([taking, nullable]) => (
                format!("`{name}` can begin with {token}, or be empty before it"),
                [begins(taking), empty(nullable)]
                    .into_iter()
                    .chain(self.follower(conflict.nonterminal, conflict.tokens[0]))
                    .collect(),
                format!(
                    "if `{name}` should take {token} whenever it can, as with a dangling else, \
                     the parser is right; otherwise end `{name}` with a token of its own"
                ),
            ),
        };
        Explanation { summary: format!("{}: {detail}", conflict.cause.name()), evidence, way_out }
    }

    fn left_recursion(&self, rule: RuleId) -> (String, Vec<Evidence>, String) {
        let grammar = self.grammar;
        let cycle = self.corners.cycle(grammar, rule);
        let name = self.nonterminal(grammar.rules[rule].lhs);
        let mut names = Vec::new();
        let mut nullable_prefix = Vec::new();
        let mut evidence = Vec::new();
        for corner in &cycle {
            let rule = &grammar.rules[corner.rule];
            let role = format!("can begin with `{}`", grammar.name(rule.rhs[corner.position]));
            names.push(self.nonterminal(rule.lhs));
            nullable_prefix.extend(&rule.rhs[..corner.position]);
            evidence.push(Evidence::new(corner.rule, corner.position, role));
        }
        let mut detail = format!("{} → {name}", abridged(names, " → "));
        let mut way_out = format!(
            "turn `{name}: {name} X | Y` into `{name}: Y rest` and `rest: X rest | %empty`"
        );
        if cycle.len() > 1 {
            way_out = format!("substitute the cycle's other rules into `{name}`, then {way_out}");
        }
        if !nullable_prefix.is_empty() {
            let nullable_prefix = self.spelled(&nullable_prefix);
            detail += &format!(", as `{nullable_prefix}` can be empty");
            way_out =
                format!("write the rules with and without `{nullable_prefix}`, then {way_out}");
        }
        (detail, evidence, way_out)
    }

    fn common_prefix(&self, rules: [RuleId; 2]) -> (String, Vec<Evidence>, String) {
        let [one, other] = rules.map(|rule| &self.grammar.rules[rule]);
        let pairs = one.rhs.iter().zip(&other.rhs);
        let length = pairs.take_while(|(a, b)| a == b).count();
        let name = self.nonterminal(one.lhs);
        let prefix = self.spelled(&one.rhs[..length]);
        let begins = |rule| Evidence::new(rule, length, format!("begins with `{prefix}`"));
        (
            format!("two rules of `{name}` begin with `{prefix}`"),
            rules.map(begins).into(),
            format!(
                "factor it out: `{name}: {prefix} rest`, with a rule of `rest` for each ending"
            ),
        )
    }

    /// The nearest place that puts `token` into FOLLOW of `nonterminal`.
    fn follower(&self, nonterminal: NontermId, token: TermId) -> Option<Evidence> {
        let grammar = self.grammar;
        let mut uses = IndexVec::filled(Vec::new(), grammar.nonterminals.len());
        for (id, rule) in grammar.live_rules() {
            for (position, &symbol) in rule.rhs.iter().enumerate() {
                if let Symbol::Nonterm(inner) = symbol {
                    uses[inner].push((id, position + 1));
                }
            }
        }
        let mut pending = VecDeque::from([nonterminal]);
        while let Some(ended) = pending.pop_front() {
            for (id, dot) in std::mem::take(&mut uses[ended]) {
                let rule = &grammar.rules[id];
                let rest = Beginning::of(grammar, &self.sets, &rule.rhs[dot..]);
                if rest.first.contains(token) {
                    let token = self.token(token);
                    let name = self.nonterminal(nonterminal);
                    let role = format!("here {token} can follow `{name}`");
                    return Some(Evidence::new(id, dot, role));
                }
                pending.extend(rest.nullable.then_some(rule.lhs));
            }
        }
        None
    }

    fn spelled(&self, symbols: &[Symbol]) -> String {
        abridged(symbols.iter().map(|&it| self.grammar.name(it)), " ")
    }

    fn token(&self, token: TermId) -> &str {
        &self.grammar.terminals[token].name
    }

    fn nonterminal(&self, nonterminal: NontermId) -> &str {
        &self.grammar.nonterminals[nonterminal].name
    }
}

impl Evidence {
    fn new(rule: RuleId, dot: usize, role: String) -> Self {
        Self { rule, dot, role }
    }
}
