//! Seeded random specs. Consecutive seeds take turns at the shapes that have code of their own in
//! lexgen, so that a short range of seeds has them all.

mod features;

use fastrand::Rng;
pub use features::Feature;

use crate::{
    class,
    pattern::Pattern,
    spec::{Action, Context, Effect, Rule, Scope, Spec},
};

/// Which features a spec may use.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Dialect {
    /// All of them.
    Lexgen,
    /// What means the same to flex. That leaves out characters beyond a byte, `\r` in the input
    /// (for `$`), `less` (for `^`), and trailing context where both parts vary in length, or where
    /// the head can be empty without [`Feature::EmptyHeads`].
    Flex,
}

impl Spec {
    /// The spec for `seed`.
    pub fn random(seed: u64, dialect: Dialect) -> Self {
        let mut rng = Rng::with_seed(seed);
        let needs_unicode = seed % 12 == 2;
        let spec = Self {
            bytes: dialect == Dialect::Flex || !needs_unicode && rng.usize(..4) == 0,
            conditions: if rng.usize(..3) == 0 { 3 } else { 1 },
            dialect,
            feature: Feature::Plain,
            ignore_case: rng.usize(..5) == 0,
            rules: Vec::new(),
        };
        let mut maker = Maker { rng, spec };
        match seed % 4 {
            0 => maker.keywords(if seed.is_multiple_of(20) { 150 } else { 12 }),
            1 => maker.far_backup(),
            _ if needs_unicode && !maker.spec.bytes => maker.large_classes(),
            _ => maker.other_rules(3),
        }
        maker.other_rules(2);
        maker.actions();
        maker.spec
    }
}

struct Maker {
    rng: Rng,
    spec: Spec,
}

impl Maker {
    fn one_in(&mut self, count: usize) -> bool {
        self.rng.usize(..count) == 0
    }

    fn pick<T: Clone>(&mut self, choices: &[T]) -> T {
        choices[self.rng.usize(..choices.len())].clone()
    }

    fn insert(&mut self, rule: Rule) {
        let index = self.rng.usize(..=self.spec.rules.len());
        self.spec.rules.insert(index, rule);
    }

    /// Fixed words, which often go on from one another, and a rule that covers most of them.
    fn keywords(&mut self, most: usize) {
        let mut words: Vec<String> = Vec::new();
        for _ in 0..self.rng.usize(most / 2..=most) {
            let stem = self.rng.choice(&words).filter(|stem| stem.len() < 20 && self.rng.bool());
            let mut word = stem.cloned().unwrap_or_default();
            let longest = if most < 100 && self.one_in(4) { 24 } else { 6 };
            for _ in 0..self.rng.usize(1..=longest) {
                word.push(self.pick(&['a', 'a', 'b', 'b', 'c', 'A']));
            }
            let text = Pattern::text(&word);
            words.push(word);
            let pattern = match self.rng.usize(..6) {
                0 => Pattern::IgnoreCase(text.into()),
                1 => text.then(Pattern::Repeat(Pattern::text("b").into(), 0, Some(1))),
                _ => text,
            };
            let rule = if self.one_in(8) { self.rule(pattern) } else { Rule::new(pattern) };
            self.spec.rules.push(rule);
        }
        let letters = Pattern::Class(&class::LOWER).at_least(1);
        let host = self.pick(&[
            letters.clone(),
            letters.clone().then(Pattern::text("-").then(letters).at_least(0)),
            Pattern::Class(&class::WORD_START).then(Pattern::Class(&class::WORD).at_least(0)),
            Pattern::Class(&class::VISIBLE).at_least(1),
        ]);
        let index = words.len() - self.rng.usize(..2);
        self.spec.rules.insert(index, Rule::new(host));
    }

    /// A rule that can run any distance and then fail.
    fn far_backup(&mut self) {
        let body = self.pattern(1);
        let closer = Pattern::text(">");
        let pattern = match self.rng.usize(..3) {
            0 => Pattern::text("<").then(Pattern::Class(&class::UNTIL_CLOSER).at_least(0)),
            1 => self.atom().then(body.clone().at_least(1)),
            _ => body.clone().at_least(0),
        };
        for pattern in [pattern.then(closer), body] {
            let rule = self.rule(pattern);
            self.insert(rule);
        }
    }

    /// Unicode identifiers, and a rule that cuts across their classes.
    fn large_classes(&mut self) {
        let rest = Pattern::Class(&class::ALPHANUMERIC).at_least(0);
        self.insert(Rule::new(Pattern::Class(&class::ALPHABETIC).then(rest)));
        let large = Pattern::Class(self.rng.choice(class::LARGE_UNICODE).unwrap());
        let pattern = match self.rng.usize(..3) {
            0 => large.at_least(1).then(Pattern::text(">")),
            1 => Pattern::text("-").then(large),
            _ => Pattern::text("aé").or(large),
        };
        let rule = self.rule(pattern);
        self.insert(rule);
    }

    fn other_rules(&mut self, most: usize) {
        for _ in 0..self.rng.usize(1..=most) {
            let depth = self.rng.usize(1..=3);
            let pattern = self.pattern(depth);
            let rule = self.rule(pattern);
            self.insert(rule);
        }
    }

    /// A rule for `head`, perhaps with conditions, `^` and context.
    fn rule(&mut self, head: Pattern) -> Rule {
        let context = match self.rng.usize(..10) {
            0 => Some(Context::LineEnd),
            1 => Some(Context::Pattern(self.pattern(2))),
            // The context overlaps the head, so that there are many ways to split a match.
            2 => Some(Context::Pattern(head.clone().or(self.atom()).then(self.pattern(1)))),
            _ => None,
        };
        let flex_can_split = |context: &Context| match context {
            _ if head.matches_empty() => false,
            Context::LineEnd => true,
            Context::Pattern(pattern) => head.has_fixed_length() || pattern.has_fixed_length(),
        };
        Rule {
            scope: self.scope(),
            line_start: self.one_in(7),
            context: context
                .filter(|it| self.spec.dialect == Dialect::Lexgen || flex_can_split(it)),
            ..Rule::new(head)
        }
    }

    fn scope(&mut self) -> Scope {
        let all = 0..self.spec.conditions;
        match self.rng.usize(..4) {
            0 => Scope::All,
            count @ (1 | 2) if all.len() > 1 => Scope::Named(self.rng.choose_multiple(all, count)),
            _ => Scope::Unnamed,
        }
    }

    fn pattern(&mut self, depth: usize) -> Pattern {
        if depth == 0 {
            return self.atom();
        }
        let left = self.pattern(depth - 1);
        match self.rng.usize(..14) {
            0 | 1 => left,
            2 => Pattern::IgnoreCase(left.into()),
            3..=5 => left.at_least(self.pick(&[0, 0, 1, 1, 2])),
            6 => Pattern::Repeat(left.into(), 0, Some(1)),
            7 => Pattern::Repeat(left.into(), 2, Some(3)),
            8 | 9 => left.or(self.pattern(depth - 1)),
            _ => left.then(self.pattern(depth - 1)),
        }
    }

    fn atom(&mut self) -> Pattern {
        let classes = match self.rng.usize(..6) {
            0 => return Pattern::text(self.pick(&["-", "ab", "abc", "abab", "-->", "bca-é"])),
            1 if self.spec.bytes => class::BYTES,
            1 => class::SMALL_UNICODE,
            _ => class::COMMON,
        };
        Pattern::Class(self.rng.choice(classes).unwrap())
    }

    fn actions(&mut self) {
        let is_plain = self.spec.feature == Feature::Plain;
        let has_text_effect = is_plain && self.spec.dialect == Dialect::Lexgen && self.one_in(4);
        let text_effect = has_text_effect.then(|| self.pick(&[Effect::KeepFirst, Effect::More]));
        for index in 0..self.spec.rules.len() {
            let effect = match self.rng.usize(..6) {
                0 | 1 => text_effect,
                2..5 if self.spec.conditions > 1 => {
                    Some(Effect::Begin(self.rng.usize(..self.spec.conditions)))
                }
                _ => None,
            };
            self.spec.rules[index].action =
                Action { effect, yields: !self.one_in(6), ..Action::YIELD };
        }
        if self.spec.conditions > 1 {
            // No condition is a dead end.
            let action = Action { effect: Some(Effect::Begin(0)), ..Action::YIELD };
            self.insert(Rule { scope: Scope::All, action, ..Rule::new(Pattern::text(" ")) });
        }
        if self.spec.has_effect(Effect::More) {
            // What is kept always has a next match to join.
            let rest = Rule::new(Pattern::Class(&class::ANY));
            self.spec.rules.push(Rule { scope: Scope::All, ..rest });
        }
    }
}
