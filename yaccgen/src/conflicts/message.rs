//! One warning for a group of conflicts: the rules, an example, and a way out.

use flm_gencore::{
    Diagnostic,
    collections::{Gather, Set},
};

use super::{
    advice::fixes,
    excerpt::excerpts,
    groups::{Cause, Group},
    remedy::duplicate,
    words,
};
use crate::{
    checks::{counted, listed},
    counterexample::{Choice, Counterexample, Derivation, Missing},
    grammar::{Grammar, NontermId, Symbol},
};

/// How many rules are marked as reduced, and how many as shifting.
const MAX_MARKED: usize = 3;

pub(super) fn warning(
    grammar: &Grammar,
    group: &Group,
    example: &Counterexample,
    is_glr: bool,
) -> Diagnostic {
    let mut warning = Diagnostic::warning(title(grammar, group));
    if let Some(duplicate) = duplicate(grammar, group) {
        let second = &grammar.rules[duplicate];
        let mut rivals = group.example.rules.iter().map(|&rule| &grammar.rules[rule]);
        let first =
            rivals.find(|rule| rule.lhs == second.lhs && rule.rhs == second.rhs).unwrap_or(second);
        warning = warning
            .at(second.span, "this alternative is never taken")
            .at(first.span, "this one has the same symbols");
    } else {
        warning = mark_rules(warning, grammar, group);
        for note in notes(grammar, group, example, is_glr) {
            warning = warning.with_note(note);
        }
    }
    let is_ambiguous = matches!(example, Counterexample::Unifying(_));
    if is_glr && !is_ambiguous {
        return warning.with_note("the parser follows both choices until the input decides");
    }
    warning = fixes(grammar, group, example).into_iter().fold(warning, Diagnostic::with_help);
    if is_glr {
        return warning.with_help("or let `%dprec` or `%merge` settle the ambiguity while parsing");
    }
    warning
}

pub fn title(grammar: &Grammar, group: &Group) -> String {
    let kind =
        if group.example.can_shift { "shift/reduce conflict" } else { "reduce/reduce conflict" };
    let conflicts = match group.count {
        1 => kind.to_owned(),
        count => counted(count, kind),
    };
    let tokens = listed(group.tokens.iter().map(|&id| words::token(grammar, id)));
    match group.cause {
        Cause::Operators(operand) => {
            let operand = grammar.name(Symbol::Nonterm(operand));
            format!("{conflicts} on {tokens}: precedence does not say how `{operand}` groups")
        }
        Cause::Rules { .. } => match duplicate(grammar, group) {
            Some(rule) => {
                let lhs = words::lhs(grammar, rule);
                format!("{conflicts} on {tokens}: two alternatives of `{lhs}` are identical")
            }
            None => format!("{conflicts} on {tokens}"),
        },
    }
}

fn mark_rules(mut warning: Diagnostic, grammar: &Grammar, group: &Group) -> Diagnostic {
    let token = words::token(grammar, group.example.terminal);
    let mut marks = Vec::new();
    for &id in group.example.rules.iter().take(MAX_MARKED) {
        let rule = &grammar.rules[id];
        let label = if grammar.is_action(rule.lhs) {
            "this action can run".to_owned()
        } else if rule.rhs.is_empty() {
            format!("an empty `{}` can be reduced", words::lhs(grammar, id))
        } else {
            "this rule can be reduced".to_owned()
        };
        // The rules of one repetition share a place.
        let mark = (rule.span, label);
        if !marks.contains(&mark) {
            marks.push(mark);
        }
    }
    let shift = format!("shift {token}");
    let mut marked_as_shifting = Set::new();
    let shifting = group.shifts.iter().map(|item| &grammar.rules[item.rule]);
    for rule in shifting.filter(|rule| rule.lhs != NontermId::ACCEPT).take(MAX_MARKED) {
        if !marked_as_shifting.insert(rule.span.range()) {
            continue;
        }
        match marks.iter_mut().find(|(span, _)| *span == rule.span) {
            Some((_, label)) => *label += &format!(", or {shift}"),
            None => marks.push((rule.span, format!("this rule can {shift}"))),
        }
    }
    for (span, label) in marks {
        warning = warning.at(span, label);
    }
    warning
}

fn notes(grammar: &Grammar, group: &Group, example: &Counterexample, is_glr: bool) -> Vec<String> {
    let choices = Choice::rivals(&group.example);
    let [winner, loser] = choices.map(|choice| match choice {
        Choice::Shift => "shifting".to_owned(),
        Choice::Reduce(rule) if grammar.is_action(grammar.rules[rule].lhs) => {
            "running the action".to_owned()
        }
        Choice::Reduce(rule) => format!("reducing to `{}`", words::lhs(grammar, rule)),
    });
    let names = [if is_glr { winner } else { format!("{winner}, as the parser does,") }, loser];
    let tree = |derivation| words::tree(grammar, derivation);
    match example {
        Counterexample::Unifying(both) => vec![format!(
            "the grammar is ambiguous: `{}` has two readings\n{} gives\n    {}\n{} gives\n    {}",
            words::sentence(grammar, &both[0]),
            names[0],
            tree(&both[0]),
            names[1],
            tree(&both[1]),
        )],
        Counterexample::Separate(sides) => {
            let token = words::token(grammar, group.example.terminal);
            let sides = match sides {
                [Ok(one), Ok(other)] => excerpts([one, other]).map(Ok),
                _ => sides.clone(),
            };
            let note = |(name, side): (_, &Result<Derivation, Missing>)| match side {
                Ok(derivation) => format!(
                    "{name} is right for `{}`\n    {}",
                    words::sentence(grammar, derivation),
                    words::tree(grammar, derivation)
                ),
                Err(Missing::Impossible) => format!("{name} is never right before {token} here"),
                Err(Missing::OutOfSteps) => {
                    format!("{name} has no example within the limit of the search")
                }
            };
            names.iter().zip(&sides).map(note).gather()
        }
    }
}
