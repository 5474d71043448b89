//! Random specs for the features that only some scanners have.

use fastrand::Rng;

use super::{Dialect, Maker};
use crate::{
    pattern::Pattern,
    spec::{Action, Context, Effect, Rejects, Rule, Scope, Spec},
};

/// What a random spec is about.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Feature {
    /// What [`Spec::random`] has.
    Plain,
    /// Actions that pass their match on to the next best rule.
    Reject,
    /// Trailing context after a head that can be empty.
    EmptyHeads,
    /// Dozens of start conditions, which share most of their rules.
    ManyConditions,
    /// A DFA of millions of states, which flex cannot build.
    Explosion,
}

impl Spec {
    /// The spec for `seed` that has `feature`.
    pub fn random_with(feature: Feature, seed: u64, dialect: Dialect) -> Self {
        if feature == Feature::Plain {
            return Self::random(seed, dialect);
        }
        let mut rng = Rng::with_seed(seed);
        let spec = Self {
            bytes: dialect == Dialect::Flex || rng.usize(..4) == 0,
            conditions: match feature {
                Feature::ManyConditions => rng.usize(20..70),
                Feature::EmptyHeads => rng.usize(3..6),
                Feature::Reject if !seed.is_multiple_of(4) => 3,
                _ => 1,
            },
            dialect,
            feature,
            ignore_case: rng.usize(..5) == 0,
            rules: Vec::new(),
        };
        let mut maker = Maker { rng, spec };
        match feature {
            Feature::Reject => maker.rejecting_rules(),
            Feature::EmptyHeads => maker.empty_heads(),
            Feature::ManyConditions => maker.many_conditions(),
            Feature::Plain | Feature::Explosion => maker.explosion(),
        }
        maker.spec
    }
}

impl Maker {
    fn rejecting_rules(&mut self) {
        self.keywords(4);
        self.other_rules(4);
        self.actions();
        for index in 0..self.spec.rules.len() {
            self.spec.rules[index].action.rejects =
                self.pick(&[Rejects::Never, Rejects::Always, Rejects::OddLengths]);
        }
        // This one leaves the condition, in which all the further matches must still be sought.
        let effect = (self.spec.conditions > 1).then_some(Effect::Begin(2));
        let action = Action { effect, rejects: Rejects::Always, ..Action::YIELD };
        let pattern = self.atom().at_least(1);
        self.insert(Rule { action, ..Rule::new(pattern) });
    }

    /// A rule that may consume nothing enters a later condition than its own, so no scan loops.
    fn empty_heads(&mut self) {
        self.other_rules(4);
        self.actions();
        let is_flex = self.spec.dialect == Dialect::Flex;
        for rule in &mut self.spec.rules {
            if rule.head.matches_empty() {
                rule.context = None;
            }
        }
        for from in (0..self.spec.conditions - 1).flat_map(|from| [from; 2]) {
            let head = match self.rng.usize(..3) {
                0 => Pattern::text(""),
                1 => self.atom().at_least(0),
                _ => Pattern::Repeat(self.pattern(1).into(), 0, Some(1)),
            };
            let context = match self.rng.usize(..5) {
                0 => Context::LineEnd,
                1 | 2 if !is_flex => Context::Pattern(self.pattern(2)),
                3 => Context::Pattern(self.atom().then(self.atom())),
                _ => Context::Pattern(self.atom()),
            };
            let to = self.rng.usize(from + 1..self.spec.conditions);
            let action = Action { effect: Some(Effect::Begin(to)), ..Action::YIELD };
            let scope = Scope::Named(vec![from]);
            let line_start = self.one_in(5);
            self.insert(Rule { scope, line_start, head, context: Some(context), action });
        }
    }

    /// Each condition is entered by some rule, and most have a rule that tells them from the others.
    fn many_conditions(&mut self) {
        self.keywords(8);
        for condition in 0..self.spec.conditions {
            if !self.one_in(4) {
                let pattern = self.atom();
                let rule = self.rule(pattern);
                let others = self.rng.usize(..3);
                let mut scope = self.rng.choose_multiple(0..condition, others);
                scope.push(condition);
                self.insert(Rule { scope: Scope::Named(scope), ..rule });
            }
        }
        self.actions();
        for condition in 1..self.spec.conditions {
            let scope = Scope::Named(vec![condition / 4]);
            let action = Action { effect: Some(Effect::Begin(condition)), ..Action::YIELD };
            let head = Pattern::text(["a", "b", "c", "-"][condition % 4]);
            self.spec.rules.insert(0, Rule { scope, action, ..Rule::new(head) });
        }
    }

    /// `[ab]*a[ab]{n}`, whose DFA must remember the last `n` letters.
    fn explosion(&mut self) {
        let letter = Pattern::text("a").or(Pattern::text("b"));
        let count = self.rng.usize(20..26);
        let tail = Pattern::Repeat(letter.clone().into(), count, Some(count));
        self.insert(Rule::new(letter.clone().at_least(0).then(Pattern::text("a")).then(tail)));
        self.insert(Rule::new(letter.at_least(1).then(Pattern::text(">"))));
        for _ in 0..3 {
            let pattern = self.atom();
            self.insert(Rule::new(pattern));
        }
    }
}
