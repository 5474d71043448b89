//! Specs as data, and as the text of a `.l` file.

use crate::{
    pattern::Pattern,
    random::{Dialect, Feature},
};

/// The name of the start condition with this index.
pub fn condition_name(index: usize) -> String {
    match index {
        0 => "INITIAL".into(),
        _ if is_exclusive(index) => format!("EXCLUSIVE{index}"),
        _ => format!("INCLUSIVE{index}"),
    }
}

fn is_exclusive(condition: usize) -> bool {
    condition > 0 && condition.is_multiple_of(2)
}

/// A scanner whose tokens are the numbers of its rules.
#[derive(Clone, Debug)]
pub struct Spec {
    /// Whether it scans bytes, not characters.
    pub bytes: bool,
    /// How many start conditions it has.
    pub conditions: usize,
    /// What it is about.
    pub feature: Feature,
    pub(crate) dialect: Dialect,
    pub(crate) ignore_case: bool,
    pub(crate) rules: Vec<Rule>,
}

#[derive(Clone, Debug)]
pub(crate) struct Rule {
    pub scope: Scope,
    pub line_start: bool,
    pub head: Pattern,
    pub context: Option<Context>,
    pub action: Action,
}

#[derive(Clone, Debug)]
pub(crate) enum Scope {
    Unnamed,
    All,
    Named(Vec<usize>),
}

#[derive(Clone, Debug)]
pub(crate) enum Context {
    LineEnd,
    Pattern(Pattern),
}

/// What a rule does with its match.
#[derive(Clone, Copy, Debug)]
pub struct Action {
    /// What it does to the scanner.
    pub effect: Option<Effect>,
    /// Whether it yields a token.
    pub yields: bool,
    /// Whether it then passes the match on.
    pub rejects: Rejects,
}

/// When an action ends in flex's `REJECT`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Rejects {
    /// It keeps every match.
    Never,
    /// It keeps none.
    Always,
    /// It keeps those of an even number of bytes.
    OddLengths,
}

/// What an action does to the scanner.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Effect {
    /// Switches to the start condition with this index.
    Begin(usize),
    /// Hands back all but the first character or byte.
    KeepFirst,
    /// Makes the match the beginning of the next.
    More,
}

impl Action {
    pub(crate) const YIELD: Self = Self { effect: None, yields: true, rejects: Rejects::Never };
}

impl Rule {
    pub fn new(head: Pattern) -> Self {
        Self {
            scope: Scope::Unnamed,
            line_start: false,
            head,
            context: None,
            action: Action::YIELD,
        }
    }

    pub fn is_active(&self, condition: usize) -> bool {
        match &self.scope {
            Scope::Unnamed => !is_exclusive(condition),
            Scope::All => true,
            Scope::Named(conditions) => conditions.contains(&condition),
        }
    }

    fn source(&self) -> String {
        let scope = match &self.scope {
            Scope::Unnamed => String::new(),
            Scope::All => "<*>".into(),
            Scope::Named(conditions) => {
                let names: Vec<_> = conditions.iter().map(|&index| condition_name(index)).collect();
                format!("<{}>", names.join(","))
            }
        };
        let anchor = if self.line_start { "^" } else { "" };
        let context = match &self.context {
            None => String::new(),
            Some(Context::LineEnd) => "$".into(),
            Some(Context::Pattern(pattern)) => format!("/{pattern}"),
        };
        format!("{scope}{anchor}{}{context}", self.head)
    }
}

impl Spec {
    /// The same rules, all of which only yield their number.
    pub fn without_actions(&self) -> Self {
        let mut plain = self.clone();
        for rule in &mut plain.rules {
            rule.action = Action::YIELD;
        }
        plain
    }

    /// Whether an action has this effect.
    pub fn has_effect(&self, effect: Effect) -> bool {
        self.rules.iter().any(|rule| rule.action.effect == Some(effect))
    }

    /// The `.l` file, with the code that `write_action` gives for each rule's number and action.
    pub fn source(&self, write_action: impl Fn(usize, Action) -> String) -> String {
        let declarations =
            [(self.bytes, "%option 8bit\n"), (self.ignore_case, "%option case-insensitive\n")];
        let mut source = String::new();
        source.extend(declarations.iter().filter(|line| line.0).map(|line| line.1));
        for index in 1..self.conditions {
            let directive = if is_exclusive(index) { "%x" } else { "%s" };
            source += &format!("{directive} {}\n", condition_name(index));
        }
        source += "%%\n";
        for (number, rule) in (1..).zip(&self.rules) {
            source += &format!("{}  {}\n", rule.source(), write_action(number, rule.action));
        }
        source
    }

    /// The `.l` file with actions in Rust.
    pub fn rust_source(&self) -> String {
        let option = if self.feature == Feature::EmptyHeads { "%option empty-heads\n" } else { "" };
        let source = self.source(|number, action| {
            let effect = match action.effect {
                None => String::new(),
                Some(Effect::Begin(index)) => format!("yy.begin({}); ", condition_name(index)),
                Some(Effect::KeepFirst) if self.bytes => "yy.less(1); ".into(),
                Some(Effect::KeepFirst) => "yy.less(yytext.ceil_char_boundary(1)); ".into(),
                Some(Effect::More) => "yy.more(); ".into(),
            };
            let emit = if action.yields { format!("yy.emit({number}); ") } else { String::new() };
            match action.rejects {
                Rejects::Never if action.yields => format!("{{ {effect}{number} }}"),
                Rejects::Never => format!("{{ {effect}}}"),
                Rejects::Always => format!("{{ {effect}{emit}yy.reject(); }}"),
                Rejects::OddLengths => {
                    format!("{{ {effect}{emit}if yytext.len() % 2 == 1 {{ yy.reject(); }} }}")
                }
            }
        });
        format!("{option}{source}")
    }
}
