//! A remedy in words.

use super::{
    groups::Group,
    remedy::{LowerPrecedence, Obstacle, OperatorPrecedence, Remedy, remedy},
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

fn line(grammar: &Grammar, directive: &str, tokens: &[TermId]) -> String {
    let names = tokens.iter().map(|&id| grammar.name(Symbol::Term(id)));
    let names: Vec<&str> = names.take(MAX_ON_LINE).collect();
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
            .collect();
        steps.push(format!(
            "no token gives a precedence to {}: add {},\nor write a rule for each operator",
            listed(rules.iter().map(String::as_str)),
            line(grammar, "%prec", &[lack.operand])
        ));
    }
    steps
}

fn prefer_shift(grammar: &Grammar, group: &Group, recipe: &LowerPrecedence) -> String {
    let LowerPrecedence { rule, marker, undeclared, written_out_as } = recipe;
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
            format!("change the `%prec` of the rule that can be reduced to `%prec {marker}`")
        }
        (None, _) => format!("end the rule that can be reduced with `%prec {marker}`"),
    };
    format!("{aim},\ndeclare {lines},\nand {last_step}")
}

/// How to replace a synthetic nonterminal by a rule called `name`, which can have a `%prec`.
fn write_out(grammar: &Grammar, synthetic: NontermId, name: &str, marker: &str) -> String {
    let nonterminal = &grammar.nonterminals[synthetic];
    let word = |&symbol: &Symbol| {
        if symbol == Symbol::Nonterm(synthetic) { name } else { grammar.name(symbol) }
    };
    let alternatives = nonterminal.rules.iter().take(MAX_ALTERNATIVES).map(|&rule| {
        let words: Vec<&str> = grammar.rules[rule].rhs.iter().map(word).collect();
        let symbols = if words.is_empty() { "%empty".to_owned() } else { words.join(" ") };
        format!("{symbols} %prec {marker}")
    });
    let alternatives = alternatives.collect::<Vec<_>>().join(" | ");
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
