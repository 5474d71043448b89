//! Follows each piece of advice about a conflict by editing the spec, and sees the conflict go.

mod draft;
mod lua;

use std::collections::{BTreeMap, BTreeSet};

use draft::{ACTION, Alternative, Draft};
use fastrand::Rng;
use flm_gencore::{SourceFile, code::Language};
use yaccgen::{
    Analysis,
    conflicts::{self, Group, remedy::*},
    counterexample::Finder,
    grammar::{RuleId, TermId},
    lr::{automaton::StateId, table::Conflict},
};

use crate::random::setting;

fn analyse(draft: &Draft) -> Result<Analysis, yaccgen::Diagnostics> {
    yaccgen::analyse(&SourceFile::new("draft.y", &draft.text()), Language::C)
}

/// A conflict in terms that outlast an edit: the token, and the rules or the shift that compete.
type Rivalry = (String, [String; 2]);

fn rivalries(analysis: &Analysis, conflict: &Conflict) -> Vec<Rivalry> {
    let grammar = &analysis.grammar;
    let rules = conflict.rules.iter().map(|&rule| grammar.show_rule(rule, None));
    let rivals: Vec<String> =
        conflict.can_shift.then(|| "shift".to_owned()).into_iter().chain(rules).collect();
    let token = &grammar.terminals[conflict.terminal].name;
    let mut pairs = Vec::new();
    for (place, second) in rivals.iter().enumerate() {
        pairs.extend(
            rivals[..place].iter().map(|first| (token.clone(), [first.clone(), second.clone()])),
        );
    }
    pairs
}

fn kernel(analysis: &Analysis, state: StateId) -> Vec<String> {
    let items =
        analysis.automaton.states[state].kernel.iter().map(|&item| analysis.automaton.items[item]);
    items.map(|item| analysis.grammar.show_rule(item.rule, Some(item.dot))).collect()
}

/// One group of conflicts, the advice about it, and the spec that its author is editing.
struct Case<'a> {
    before: &'a Analysis,
    group: &'a Group,
    advice: String,
    draft: Draft,
}

impl Case<'_> {
    fn names(&self, tokens: &[TermId]) -> Vec<String> {
        tokens.iter().map(|&token| self.before.grammar.terminals[token].name.clone()).collect()
    }

    /// The place among the draft's alternatives of the one that has this offset.
    fn place(&self, original: &Draft, offset: usize) -> usize {
        original.text()[..offset].matches('\n').count() - 1
    }

    fn alternative(&mut self, original: &Draft, rule: RuleId) -> &mut Alternative {
        let place = self.place(original, self.before.grammar.rules[rule].span.start);
        &mut self.draft.alternatives[place]
    }

    #[track_caller]
    fn says(&self, text: &str) {
        assert!(self.advice.contains(text), "`{text}` is not in: {}", self.advice);
    }

    fn declare(&mut self, line: usize, directive: &'static str, tokens: Vec<String>) {
        if !tokens.is_empty() {
            self.says(&format!("`%{directive} {}`", tokens.join(" ")));
            self.draft.precedence.insert(line, (directive, tokens));
        }
    }

    /// Makes the edit, and returns its name. There is none for advice to rewrite the rules.
    fn follow(&mut self, original: &Draft, remedy: &Remedy) -> Option<&'static str> {
        let grammar = &self.before.grammar;
        Some(match remedy {
            Remedy::UseAlgorithm(algorithm) => {
                self.says(&format!("`%define lr.type {}`", algorithm.name()));
                self.draft.algorithm = algorithm.name();
                // A copy of a state that no input reaches may keep the conflict.
                self.draft.keeps_unreachable = false;
                algorithm.name()
            }
            Remedy::Operators(lack) => self.order_operators(original, lack),
            Remedy::PreferShift(recipe) => self.prefer_shift(original, recipe),
            Remedy::RemoveDuplicate(rule) => {
                let place = self.place(original, grammar.rules[*rule].span.start);
                self.draft.alternatives.remove(place);
                "duplicate"
            }
            Remedy::Inline(nonterminal) => {
                let name = &grammar.nonterminals[*nonterminal].name;
                self.says(&format!("`{name}` as `%inline`"));
                self.draft.inline.push(name.clone());
                "inline"
            }
            Remedy::InlineAndPreferShift(nonterminal, recipe) => {
                self.follow(original, &Remedy::Inline(*nonterminal));
                self.prefer_shift(original, recipe);
                "inline and %prec"
            }
            Remedy::SpellOut(optional) => {
                let name = &grammar.nonterminals[*optional].name;
                let present = name.replace('?', "").replace('*', "+");
                self.says(&format!("has `{name}` twice,\nwith `{present}` in its place"));
                self.draft.spell_out(name, &present);
                "spell out"
            }
            Remedy::MoveAction(action) => {
                let place = self.place(original, grammar.nonterminals[*action].span.start);
                let elements = &mut self.draft.alternatives[place].elements;
                elements.retain(|element| element != ACTION);
                elements.push(ACTION.to_owned());
                "move"
            }
            Remedy::Rewrite(_) => return None,
        })
    }

    fn order_operators(&mut self, original: &Draft, lack: &OperatorPrecedence) -> &'static str {
        self.declare(self.draft.precedence.len(), "left", self.names(&lack.undeclared));
        let tied = self.names(&lack.tied);
        for (directive, tokens) in &mut self.draft.precedence {
            if tokens.iter().any(|token| tied.contains(token)) {
                *directive = "left";
            }
        }
        let operand = self.names(&[lack.operand]).concat();
        for &rule in &lack.bare_rules {
            self.says(&format!("`%prec {operand}`"));
            self.alternative(original, rule).prec = Some(operand.clone());
        }
        match (tied.is_empty(), lack.bare_rules.is_empty()) {
            (false, _) => "associativity",
            (true, false) => "operator's %prec",
            (true, true) => "%left",
        }
    }

    fn prefer_shift(&mut self, original: &Draft, recipe: &LowerPrecedence) -> &'static str {
        let is_first = self.advice.contains("before all other");
        let line = if is_first { 0 } else { self.draft.precedence.len() };
        self.declare(line, "precedence", vec![recipe.marker.clone()]);
        self.declare(line + 1, "precedence", self.names(&recipe.undeclared));
        let Some(name) = &recipe.written_out_as else {
            self.says(&format!("`%prec {}`", recipe.marker));
            self.alternative(original, recipe.rule).prec = Some(recipe.marker.clone());
            return "%prec";
        };
        let grammar = &self.before.grammar;
        let synthetic = &grammar.nonterminals[grammar.rules[recipe.rule].lhs].name;
        self.says(&format!("write `{name}` for `{synthetic}`"));
        let may_be_empty = synthetic.replace('+', "*").replace("_nonempty", "");
        for element in self.draft.alternatives.iter_mut().flat_map(|it| &mut it.elements) {
            if element == synthetic {
                element.clone_from(name);
            } else if *element == may_be_empty {
                *element = format!("{name}?");
            }
        }
        let (_, rule) = self.advice.split_once("the new rule `").unwrap();
        self.draft.more_rules = rule.trim_end_matches('`').to_owned();
        "write out"
    }

    /// Whether the edited spec, analysed as `after`, still has a conflict that the advice was for.
    fn persists(&self, remedy: &Remedy, after: &Analysis) -> bool {
        let Self { before, group, .. } = *self;
        let rule = |rule: &RuleId| before.grammar.show_rule(*rule, None);
        let all = after.table.conflicts().flat_map(|(_, conflict)| rivalries(after, conflict));
        let left: BTreeSet<Rivalry> = all.collect();
        let competes = |rules: &[String]| {
            let with_shift = |token: String| {
                rules.iter().any(|it| left.contains(&(token.clone(), ["shift".into(), it.clone()])))
            };
            self.names(&group.tokens).into_iter().any(with_shift)
        };
        let rule_count = |analysis: &Analysis| analysis.grammar.rules.len();
        match remedy {
            Remedy::UseAlgorithm(_) => {
                let example = &rivalries(before, &group.example)[0];
                after.table.conflicts().any(|(state, conflict)| {
                    kernel(after, state) == kernel(before, group.state)
                        && rivalries(after, conflict).contains(example)
                })
            }
            Remedy::PreferShift(LowerPrecedence { written_out_as: Some(name), .. }) => {
                let all =
                    after.grammar.rules.indices().map(|rule| after.grammar.show_rule(rule, None));
                let mut rules: Vec<_> =
                    all.filter(|rule| rule.starts_with(&format!("{name}:"))).collect();
                rules.extend(group.rules.iter().map(rule));
                competes(&rules)
            }
            // An alternative with the same symbols has conflicts, and advice, of its own.
            Remedy::Operators(_) | Remedy::PreferShift(_) => {
                let is_unique = |text: &String| {
                    before.grammar.rules.indices().filter(|it| rule(it) == *text).count() == 1
                };
                competes(&group.rules.iter().map(rule).filter(is_unique).collect::<Vec<_>>())
            }
            Remedy::RemoveDuplicate(duplicate) => {
                let copies = |analysis: &Analysis| {
                    let grammar = &analysis.grammar;
                    grammar
                        .rules
                        .indices()
                        .filter(|&it| grammar.show_rule(it, None) == rule(duplicate))
                        .count()
                };
                copies(before) < 2 || copies(after) != copies(before) - 1
            }
            Remedy::InlineAndPreferShift(nonterminal, recipe) => {
                self.persists(&Remedy::Inline(*nonterminal), after)
                    || self.persists(&Remedy::PreferShift(recipe.clone()), after)
            }
            Remedy::Inline(nonterminal) | Remedy::SpellOut(nonterminal) => {
                let lhs = format!("{}:", before.grammar.nonterminals[*nonterminal].name);
                left.iter().any(|(_, rivals)| rivals.iter().any(|rival| rival.starts_with(&lhs)))
            }
            Remedy::MoveAction(_) => rule_count(after) >= rule_count(before),
            Remedy::Rewrite(_) => unreachable!("it cannot be followed"),
        }
    }
}

/// Follows the advice to declare `%expect`, if there is any, and sees all conflicts go quiet.
fn accepts_as_advised(draft: &Draft, analysis: &Analysis) -> bool {
    let mut help = analysis.warnings.iter().flat_map(|warning| warning.help());
    let Some(advice) = help.find(|help| help.starts_with("to accept")) else { return false };
    let declarations = advice.split('`').skip(1).step_by(2).collect::<Vec<_>>().join(" ");
    let after = analyse(&Draft { declarations, ..draft.clone() }).unwrap();
    assert!(
        !after.warnings.iter().any(|it| it.message().contains("reduce conflict")),
        "{}",
        draft.text()
    );
    true
}

/// Two contexts that LALR(1) merges. Random grammars of this size almost never have them.
fn merging() -> Draft {
    let rules =
        [("s", "a t a"), ("s", "a u b"), ("s", "b t b"), ("s", "b u a"), ("t", "c"), ("u", "c")];
    draft_of(&rules)
}

/// Statements without a separator, where `b` can continue one or begin the next.
fn juxtaposed() -> Draft {
    draft_of(&[("s", "t+"), ("t", "u"), ("u", "v b"), ("v", "u"), ("v", "b")])
}

fn draft_of(rules: &[(&'static str, &str)]) -> Draft {
    let alternative = |&(lhs, rhs): &(_, &str)| Alternative {
        lhs,
        elements: rhs.split(' ').map(str::to_owned).collect(),
        prec: None,
    };
    Draft {
        algorithm: "lalr",
        alternatives: rules.iter().map(alternative).collect(),
        ..Draft::default()
    }
}

#[test]
fn following_the_advice_removes_the_conflict() {
    let mut random = Rng::with_seed(setting("FLM_SEED") as u64);
    let mut followed: BTreeMap<&str, usize> = BTreeMap::new();
    let drafts = (0..300 * setting("FLM_ROUNDS")).map(|_| Draft::random(&mut random));
    for draft in drafts.chain([merging(), juxtaposed()]) {
        let Ok(before) = analyse(&draft) else { continue };
        if accepts_as_advised(&draft, &before) {
            *followed.entry("%expect").or_default() += 1;
        }
        let Analysis { grammar, automaton, table, .. } = &before;
        let mut finder = Finder::new(grammar, automaton);
        for group in conflicts::all_groups(grammar, automaton, table).iter().take(4) {
            let example = finder.explain(group.state, &group.example);
            let remedy = remedy(grammar, group, &example);
            let advice = conflicts::fixes(grammar, group, &example).join("\n");
            let mut case = Case { before: &before, group, advice, draft: draft.clone() };
            let Some(edit) = case.follow(&draft, &remedy) else { continue };
            let story = format!("{}\n{}\n{}", draft.text(), case.advice, case.draft.text());
            let after = analyse(&case.draft).unwrap_or_else(|errors| panic!("{story}\n{errors}"));
            assert!(!case.persists(&remedy, &after), "{story}");
            *followed.entry(edit).or_default() += 1;
        }
    }
    let edits = [
        "%expect",
        "%left",
        "%prec",
        "associativity",
        "duplicate",
        "ielr",
        "inline",
        "inline and %prec",
        "lalr",
        "move",
        "operator's %prec",
        "spell out",
        "write out",
    ];
    assert_eq!(followed.keys().copied().collect::<Vec<_>>(), edits, "{followed:?}");
}
