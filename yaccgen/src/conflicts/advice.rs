//! A remedy in words.

use flm_gencore::collections::Gather;

use super::{
    groups::Group,
    remedy::{LowerPrecedence, Obstacle, OperatorPrecedence, Remedy, operator_rule, remedy},
    words,
};
use crate::{
    checks::listed,
    counterexample::Counterexample,
    grammar::{Grammar, NontermId, Origin, RuleOrigin, Symbol, TermId},
    lr::automaton::Item,
    options::Algorithm,
};

/// How many tokens a suggested precedence line has.
const MAX_ON_LINE: usize = 24;
/// How many alternatives of a synthetic rule are written out.
const MAX_ALTERNATIVES: usize = 8;
const ONE_TOKEN: &str =
    "no ambiguity was found, but the parser must choose with one token of lookahead";

/// What to do about the group's conflicts. If there are several steps, all are needed.
pub fn fixes(grammar: &Grammar, group: &Group, example: &Counterexample) -> Vec<String> {
    let advice = match remedy(grammar, group, example) {
        Remedy::Operators(lack) => return operators(grammar, &lack),
        Remedy::PreferShift(recipe) => prefer_shift(grammar, group, &recipe),
        Remedy::UseAlgorithm(Algorithm::Lalr) => {
            "`%define lr.type lalr` finds exact enough lookaheads to tell".to_owned()
        }
        Remedy::UseAlgorithm(other) => format!("`%define lr.type {}` removes this conflict", other.name()),
        Remedy::RemoveDuplicate(_) => {
            "remove one of them, or correct the symbol that should tell them apart".to_owned()
        }
        Remedy::Inline(nonterminal) => {
            let name = &grammar.nonterminals[nonterminal].name;
            format!("{ONE_TOKEN};\nput the choice off: mark `{name}` as `%inline`, or make the rules differ sooner")
        }
        Remedy::InlineAndPreferShift(nonterminal, recipe) => {
            let name = &grammar.nonterminals[nonterminal].name;
            let rule = format!("`{}`", grammar.show_rule(recipe.rule, None));
            format!(
                "precedence cannot choose between reductions, so if `{name}` is what you mean,\n\
                 mark `{name}` as `%inline`, which makes that choice a shift,\n{}",
                lower_precedence(grammar, group, &recipe, &rule)
            )
        }
        Remedy::SpellOut(optional) => spell_out(grammar, optional),
        Remedy::MoveAction(_) if matches!(example, Counterexample::Unifying(_)) => {
            "an action takes no `%prec`: move it to the end of its rule first".to_owned()
        }
        Remedy::MoveAction(_) => {
            format!("{ONE_TOKEN};\nmove the action to where the rules differ, or to the end")
        }
        Remedy::Rewrite(Obstacle::Lookahead) => format!("{ONE_TOKEN};\nmake the rules differ sooner"),
        Remedy::Rewrite(Obstacle::RivalReadings) => {
            "rewrite the rules so that only one reading is left".to_owned()
        }
        Remedy::Rewrite(Obstacle::RivalReductions) => {
            "precedence cannot choose between reductions: let only one of the rules match this input".to_owned()
        }
    };
    vec![advice]
}

/// The other way out of a conflict in which more lookahead would tell the right choice.
pub(super) fn glr(
    grammar: &Grammar,
    group: &Group,
    example: &Counterexample,
) -> Option<&'static str> {
    let needs_lookahead = matches!(example, Counterexample::Separate([Ok(_), Ok(_)]))
        && matches!(
            remedy(grammar, group, example),
            Remedy::Inline(_)
                | Remedy::SpellOut(_)
                | Remedy::MoveAction(_)
                | Remedy::Rewrite(Obstacle::Lookahead)
        );
    needs_lookahead
        .then_some("or declare `%glr-parser`, which follows both choices until the input decides")
}

/// What else it takes to follow the advice of `%inline` in a spec that builds a tree.
pub(super) fn inlining_in_a_tree(
    grammar: &Grammar,
    group: &Group,
    example: &Counterexample,
) -> Option<String> {
    let (Remedy::Inline(inlined) | Remedy::InlineAndPreferShift(inlined, _)) =
        remedy(grammar, group, example)
    else {
        return None;
    };
    let name = &grammar.nonterminals[inlined].name;
    Some(format!(
        "an `%inline` rule makes no node: move any labelled alternative of `{name}` to a rule of its own,\n\
         and where `{name}` stands alone among labelled alternatives, give it a label too"
    ))
}

fn line(grammar: &Grammar, directive: &str, tokens: &[TermId]) -> String {
    let names = tokens.iter().map(|&id| grammar.name(Symbol::Term(id)));
    let names: Vec<&str> = names.take(MAX_ON_LINE).gather();
    let more = if tokens.len() > MAX_ON_LINE { " …" } else { "" };
    format!("`{directive} {}{more}`", names.join(" "))
}

fn operators(grammar: &Grammar, lack: &OperatorPrecedence) -> Vec<String> {
    let mut steps = Vec::new();
    if !lack.undeclared.is_empty() {
        steps.push(format!(
            "declare {}, or `%right` to group to the right;\n\
             each level of precedence takes a line, and later lines bind tighter",
            line(grammar, "%left", &lack.undeclared)
        ));
    }
    if !lack.tied.is_empty() {
        steps.push(format!(
            "`%precedence` gives no associativity: declare {} instead, or `%right`",
            line(grammar, "%left", &lack.tied)
        ));
    }
    if !lack.bare_rules.is_empty() {
        let rules: Vec<String> = lack
            .bare_rules
            .iter()
            .map(|&rule| format!("`{}`", grammar.show_rule(rule, None)))
            .gather();
        let prec = line(grammar, "%prec", &[lack.operand]);
        let operator = match lack.bare_rules[..] {
            [only] => operator_rule(grammar, only),
            _ => None,
        };
        let cure = match operator {
            Some(operator) => format!(
                "mark `{}` as `%inline`, so that each operator has its own,\nor add {prec} to give them all the same",
                grammar.nonterminals[operator].name
            ),
            None => format!("add {prec},\nor write a rule for each operator"),
        };
        let rules = listed(rules.iter().map(String::as_str));
        steps.push(format!("no token gives a precedence to {rules}: {cure}"));
    }
    steps
}

fn prefer_shift(grammar: &Grammar, group: &Group, recipe: &LowerPrecedence) -> String {
    let rule = &recipe.rule;
    let reduced = &grammar.rules[*rule];
    let extends = |item: &Item| {
        let longer = &grammar.rules[item.rule];
        longer.lhs == reduced.lhs && longer.rhs[..item.dot] == reduced.rhs
    };
    let aim = if group.tokens.len() == 1 && group.shifts.iter().any(extends) {
        let token = words::token(grammar, group.example.terminal);
        let lhs = words::lhs(grammar, *rule);
        format!("as with a dangling `else`, to give {token} to the nearest `{lhs}`")
    } else {
        "if the shift is what you mean".to_owned()
    };
    format!("{aim},\n{}", lower_precedence(grammar, group, recipe, "the rule that can be reduced"))
}

/// The steps of the recipe, for the rule that `subject` names.
fn lower_precedence(
    grammar: &Grammar,
    group: &Group,
    recipe: &LowerPrecedence,
    subject: &str,
) -> String {
    let LowerPrecedence { rule, marker, undeclared, written_out_as } = recipe;
    let reduced = &grammar.rules[*rule];
    let mut lines = format!("`%precedence {marker}`");
    if undeclared.len() < group.tokens.len() {
        lines += " before all other precedence lines";
    }
    if !undeclared.is_empty() {
        lines += &format!(" and then {}", line(grammar, "%precedence", undeclared));
    }
    let last_step = match (written_out_as, reduced.origin) {
        (Some(name), _) => write_out(grammar, reduced.lhs, name, marker),
        (None, RuleOrigin::Written { prec: Some(_), .. }) => {
            format!("change the `%prec` of {subject} to `%prec {marker}`")
        }
        (None, _) => format!("end {subject} with `%prec {marker}`"),
    };
    format!("declare {lines},\nand {last_step}")
}

fn spell_out(grammar: &Grammar, optional: NontermId) -> String {
    let optional = &grammar.nonterminals[optional];
    // The name is that of the operand, and then `?` or `*`.
    let operand = optional.name.strip_suffix(['?', '*']).unwrap_or(&optional.name);
    let repeat = if optional.origin == Origin::Optional { "" } else { "+" };
    format!(
        "{ONE_TOKEN};\nput the choice off: write each alternative that has `{}` twice,\n\
         with `{operand}{repeat}` in its place and without it",
        optional.name
    )
}

/// How to replace a synthetic nonterminal by a rule called `name`, which can have a `%prec`.
fn write_out(grammar: &Grammar, synthetic: NontermId, name: &str, marker: &str) -> String {
    let nonterminal = &grammar.nonterminals[synthetic];
    let word = |&symbol: &Symbol| {
        if symbol == Symbol::Nonterm(synthetic) { name } else { grammar.name(symbol) }
    };
    let alternatives = nonterminal.rules.iter().take(MAX_ALTERNATIVES).map(|&rule| {
        let words: Vec<&str> = grammar.rules[rule].rhs.iter().map(word).gather();
        let symbols = if words.is_empty() { "%empty".to_owned() } else { words.join(" ") };
        format!("{symbols} %prec {marker}")
    });
    let alternatives = alternatives.gather::<Vec<_>>().join(" | ");
    let more = if nonterminal.rules.len() > MAX_ALTERNATIVES { " | …" } else { "" };
    // A list that may be empty is built on the one that may not. Inlining has replaced each
    // `separated_list`, so the grammar does not tell whether the spec has one.
    let is_in_star = grammar.rules.iter().any(|rule| {
        rule.rhs == [Symbol::Nonterm(synthetic)]
            && grammar.nonterminals[rule.lhs].origin == Origin::Repetition { may_be_empty: true }
    });
    let also = match nonterminal.origin {
        Origin::Repetition { may_be_empty: false } if is_in_star => {
            format!(", and `{name}?` for the same list with `*`")
        }
        Origin::SeparatedList { may_be_empty: false } => {
            format!(" (and `{name}?` for any such `separated_list`)")
        }
        _ => String::new(),
    };
    format!(
        "write `{name}` for `{}`{also},\nwith the new rule `{name} : {alternatives}{more} ;`",
        nonterminal.name
    )
}
