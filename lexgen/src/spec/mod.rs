//! A `.l` file as data. Patterns are resolved; code stays in the source and is named by spans.

mod actions;
mod declarations;
mod options;
mod reader;
mod rules;

use flm_gencore::{IndexVec, Span, index};
pub(crate) use reader::read;
use regex_syntax::hir::Hir;

use crate::automaton::Start;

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
    pub token_type: Option<Span>,
    pub error_type: Option<Span>,
    pub extra_type: Option<Span>,
    /// The code outside the rules section: `%{ %}`, `%top`, indented lines and the last section.
    pub items: Vec<Span>,
    /// The code in the rules section that belongs to no rule.
    pub local_code: Vec<Span>,
    pub definitions: Vec<Definition>,
    pub conditions: IndexVec<ConditionId, Condition>,
    pub rules: IndexVec<RuleId, Rule>,
}

#[derive(Debug, Default)]
pub struct Options {
    pub unit: Unit,
    pub case_insensitive: bool,
    /// Whether `ab{2}` repeats `ab`, as in POSIX lex.
    pub counts_bind_loosely: bool,
    /// Whether the spec was written for flex, where `\d`, `\p` and their like are letters.
    pub flex_escapes: bool,
    /// Where `%option stream` is.
    pub stream: Option<Span>,
    /// The back end that `%option backend=` forces.
    pub backend: Option<Backend>,
}

/// What `.` and classes match one of.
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
}

/// A named pattern. It is read where it is used, under the flags that hold there.
#[derive(Debug)]
pub struct Definition {
    pub name: Span,
    pub body: Span,
}

#[derive(Debug)]
pub struct Condition {
    pub name: String,
    /// Where it is declared. `INITIAL` is not.
    pub span: Option<Span>,
    /// Whether rules that name no condition are inactive in it.
    pub exclusive: bool,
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
    pub action: Action,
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

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Action {
    /// `;`, an empty block or nothing.
    Skip,
    /// `|`. The last rule never has it.
    Next,
    /// A block with its braces, or statements without.
    Code(Span),
}

impl Spec {
    /// The code of each rule that has some of its own.
    pub(crate) fn actions(&self) -> impl Iterator<Item = Span> {
        self.rules.iter().filter_map(|rule| match rule.action {
            Action::Code(code) => Some(code),
            Action::Skip | Action::Next => None,
        })
    }

    /// Whether some rule has `^`, so that where a token starts decides how it is scanned.
    pub(crate) fn has_anchor(&self) -> bool {
        self.rules.iter().filter_map(Rule::pattern).any(|pattern| pattern.line_start)
    }

    pub(crate) fn has_end_rules(&self) -> bool {
        self.rules.iter().any(|rule| rule.pattern().is_none())
    }

    /// The `<<EOF>>` rules for `condition`, the winner first. One that names the condition goes
    /// before one that names none, which serves even an exclusive condition.
    pub(crate) fn end_rules(&self, condition: ConditionId) -> Vec<RuleId> {
        let serves = |&id: &RuleId| {
            let rule = &self.rules[id];
            rule.pattern().is_none()
                && (!rule.names_conditions || rule.conditions.contains(&condition))
        };
        let mut rules: Vec<_> = self.rules.indices().filter(serves).collect();
        rules.sort_by_key(|&id| !self.rules[id].names_conditions);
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
