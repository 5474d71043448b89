//! A scanner's rules as plain patterns: what lowering gives, and automata are built of.

use flm_gencore::{
    IndexVec, Span,
    collections::{Gather, MergeSort},
    index,
};
use regex_syntax::hir::Hir;

use crate::{
    automaton::{Start, matches_empty},
    syntax::RuleAction,
};

index! {
    /// A rule, counted from 0 in the order of the spec. Of two equal matches the lower id wins.
    pub struct RuleId;
    /// A start condition.
    pub struct ConditionId;
}

impl ConditionId {
    pub const INITIAL: Self = Self::new(0);
}

#[derive(Debug, Default)]
pub struct Spec {
    pub options: Options,
    pub conditions: IndexVec<ConditionId, Condition>,
    pub rules: IndexVec<RuleId, Rule>,
}

#[derive(Clone, Debug, Default)]
pub struct Options {
    pub unit: Unit,
    pub case_insensitive: bool,
    /// Whether `ab{2}` repeats `ab`, as in POSIX lex.
    pub counts_bind_loosely: bool,
    /// Whether the spec was written for flex, where `\d`, `\p` and their like are letters.
    pub flex_escapes: bool,
    /// Whether `r/s` may match with an empty `r`, as in flex.
    pub empty_heads: bool,
    /// Where `%option stream` is.
    pub stream: Option<Span>,
    /// The back end that `%option backend=` forces.
    pub backend: Option<Backend>,
}

/// What `.` or a class matches: one character or one byte.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Unit {
    /// The input is a `&str`.
    #[default]
    Char,
    /// The input is a `&[u8]`.
    Byte,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Backend {
    Code,
    Table,
    Lazy,
}

/// A start condition.
#[derive(Clone, Debug)]
pub struct Condition {
    pub name: String,
    /// Where it is declared. `INITIAL` is not.
    pub span: Option<Span>,
    /// Whether rules that name no condition are inactive in it.
    pub exclusive: bool,
    /// Where rules, scopes and actions name it.
    pub uses: Vec<Span>,
}

#[derive(Debug)]
pub struct Rule {
    /// The pattern as written, without its conditions.
    pub span: Span,
    /// Whether the rule names its conditions, itself or by its scopes.
    pub names_conditions: bool,
    /// The conditions in which the rule is active, sorted.
    pub conditions: Vec<ConditionId>,
    pub trigger: Trigger,
    pub action: RuleAction,
}

#[derive(Debug)]
pub enum Trigger {
    Pattern(Pattern),
    /// `<<EOF>>`. If it names no conditions, it serves all that have no such rule of their own.
    EndOfInput,
}

#[derive(Debug)]
pub struct Pattern {
    /// Whether it starts with `^`.
    pub line_start: bool,
    /// What the token consists of.
    pub head: Hir,
    /// What must follow the token: `/context`, or the line end for `$`.
    pub context: Option<Hir>,
}

impl Spec {
    /// Whether some rule has `^`, so that where a token starts decides how it is scanned.
    pub(crate) fn has_anchor(&self) -> bool {
        self.rules.iter().filter_map(Rule::pattern).any(|pattern| pattern.line_start)
    }

    /// Whether the rule can yield an empty token before its trailing context.
    pub(crate) fn may_be_empty(&self, rule: RuleId) -> bool {
        let is_nullable = |it: &Pattern| it.context.is_some() && matches_empty(&it.head);
        self.options.empty_heads && self.rules[rule].pattern().is_some_and(is_nullable)
    }

    pub(crate) fn has_end_rules(&self) -> bool {
        self.rules.iter().any(|rule| rule.pattern().is_none())
    }

    /// The `<<EOF>>` rules for `condition`, the winner first. One that names the condition goes
    /// before one that names none, which serves even an exclusive condition.
    pub fn end_rules(&self, condition: ConditionId) -> Vec<RuleId> {
        let serves = |&id: &RuleId| {
            let rule = &self.rules[id];
            rule.pattern().is_none()
                && (!rule.names_conditions || rule.conditions.contains(&condition))
        };
        let mut rules: Vec<_> = self.rules.indices().filter(serves).gather();
        rules.merge_sort_by_key(|&id| !self.rules[id].names_conditions);
        rules
    }
}

impl Rule {
    pub fn pattern(&self) -> Option<&Pattern> {
        match &self.trigger {
            Trigger::Pattern(pattern) => Some(pattern),
            Trigger::EndOfInput => None,
        }
    }

    /// Whether the rule competes for a token that begins at `start`.
    pub fn applies(&self, start: Start) -> bool {
        self.pattern().is_some_and(|pattern| start.line_start || !pattern.line_start)
            && self.conditions.binary_search(&start.condition).is_ok()
    }
}
