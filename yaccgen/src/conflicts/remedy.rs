//! The way out that fits a group of conflicts, as data. `advice` puts it into words.
//!
//! A remedy that names an edit removes the group's conflicts when it is followed. A property test
//! holds it to that.

use flm_gencore::collections::{Gather, MergeSort, Set};

use super::groups::{Cause, Group};
use crate::{
    counterexample::{Counterexample, Missing},
    grammar::{Associativity, Grammar, NontermId, Origin, RuleId, RuleOrigin, Symbol, TermId},
    options::Algorithm,
};

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Remedy {
    /// `%define lr.type`
    UseAlgorithm(Algorithm),
    Operators(OperatorPrecedence),
    PreferShift(LowerPrecedence),
    /// Two alternatives have the same symbols, and one must go.
    RemoveDuplicate(RuleId),
    /// Puts the choice off, by replacing the nonterminal with its alternatives.
    Inline(NontermId),
    /// Inlining the nonterminal turns its reduction into a shift, which precedence can prefer.
    InlineAndPreferShift(NontermId, LowerPrecedence),
    /// Puts the choice off, by writing each alternative with this `x?` or `x*` twice: with `x` or
    /// `x+`, and without.
    SpellOut(NontermId),
    /// Puts the choice off, by moving this mid-rule action to the right.
    MoveAction(NontermId),
    /// No mechanical edit is known.
    Rewrite(Obstacle),
}

/// What the operators of a nonterminal lack.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct OperatorPrecedence {
    /// Tokens that need a precedence line.
    pub undeclared: Vec<TermId>,
    /// Tokens on a `%precedence` line, which must become `%left` or `%right`.
    pub tied: Vec<TermId>,
    /// Rules that need a `%prec`, and its operand.
    pub bare_rules: Vec<RuleId>,
    pub operand: TermId,
}

/// The recipe for the dangling `else`: the rule gets a precedence below that of the tokens.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct LowerPrecedence {
    pub rule: RuleId,
    /// A new token, to carry the lower precedence.
    pub marker: String,
    /// Tokens that need a precedence line after the marker's.
    pub undeclared: Vec<TermId>,
    /// A synthetic rule cannot have a `%prec`, so it must be written out, under this new name.
    pub written_out_as: Option<String>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Obstacle {
    /// Precedence cannot choose between two reductions.
    RivalReductions,
    /// Precedence cannot choose to accept.
    RivalReadings,
    /// The choice depends on a later token.
    Lookahead,
}

pub fn remedy(grammar: &Grammar, group: &Group, example: &Counterexample) -> Remedy {
    if let Some(duplicate) = duplicate(grammar, group) {
        return Remedy::RemoveDuplicate(duplicate);
    }
    if group.example.is_from_merging {
        return Remedy::UseAlgorithm(Algorithm::Ielr);
    }
    match (example, &group.cause) {
        (Counterexample::Separate(sides), _) if sides.contains(&Err(Missing::Impossible)) => {
            Remedy::UseAlgorithm(Algorithm::Lalr)
        }
        (_, Cause::Operators(_)) => Remedy::Operators(operators(grammar, group)),
        (Counterexample::Separate(_), _) => put_off(grammar, group),
        (Counterexample::Unifying(_), _) if group.example.can_shift => {
            prefer_shift(grammar, group, group.rules[0])
        }
        (Counterexample::Unifying(_), _) => inline_and_prefer_shift(grammar, group)
            .unwrap_or(Remedy::Rewrite(Obstacle::RivalReductions)),
    }
}

/// A competing rule that the user wrote with the same symbols as an earlier one.
pub(super) fn duplicate(grammar: &Grammar, group: &Group) -> Option<RuleId> {
    let mut seen = Set::new();
    let repeats = |id: &RuleId| {
        let rule = &grammar.rules[*id];
        grammar.nonterminals[rule.lhs].origin == Origin::Named
            && matches!(rule.origin, RuleOrigin::Written { has_inlined: false, .. })
            && !seen.insert((rule.lhs, &rule.rhs))
    };
    group.example.rules.iter().copied().find(repeats)
}

fn operators(grammar: &Grammar, group: &Group) -> OperatorPrecedence {
    let operand = group.example.terminal;
    let mut bare_rules = group.rules.clone();
    bare_rules.retain(|&rule| grammar.rules[rule].precedence_of.is_none());
    let of_rules: Vec<TermId> = group
        .rules
        .iter()
        .map(|&rule| grammar.rules[rule].precedence_of.unwrap_or(operand))
        .gather();
    let precedence = |token: TermId| grammar.terminals[token].precedence;
    let mut undeclared = [&of_rules[..], &group.tokens].concat();
    undeclared.merge_sort();
    undeclared.dedup();
    undeclared.retain(|&token| precedence(token).is_none());
    let mut tied = group.tokens.clone();
    tied.retain(|&token| {
        precedence(token).is_some_and(|own| {
            own.associativity == Associativity::Unspecified
                && of_rules.iter().filter_map(|&it| precedence(it)).any(|it| it.level == own.level)
        })
    });
    OperatorPrecedence { undeclared, tied, bare_rules, operand }
}

fn inline_and_prefer_shift(grammar: &Grammar, group: &Group) -> Option<Remedy> {
    let inlined = grammar.rules[group.shifts_if_inlined?].lhs;
    let rival = *group.rules.iter().find(|&&rule| grammar.rules[rule].lhs != inlined)?;
    match prefer_shift(grammar, group, rival) {
        Remedy::PreferShift(recipe)
            if can_be_inlined(grammar, inlined) && recipe.written_out_as.is_none() =>
        {
            Some(Remedy::InlineAndPreferShift(inlined, recipe))
        }
        _ => None,
    }
}

/// The `op` of `e : e op e`, if inlining it gives each operator a rule with a precedence.
pub(super) fn operator_rule(grammar: &Grammar, rule: RuleId) -> Option<NontermId> {
    let [_, Symbol::Nonterm(operator), _] = grammar.rules[rule].rhs[..] else { return None };
    let mut rules = grammar.nonterminals[operator].rules.iter();
    let has_tokens = rules.all(|&rule| grammar.rules[rule].precedence_of.is_some());
    (has_tokens && can_be_inlined(grammar, operator)).then_some(operator)
}

fn prefer_shift(grammar: &Grammar, group: &Group, rule: RuleId) -> Remedy {
    let reduced = &grammar.rules[rule];
    if grammar.is_action(reduced.lhs) {
        return Remedy::MoveAction(reduced.lhs);
    }
    if group.tokens.contains(&TermId::END) {
        return Remedy::Rewrite(Obstacle::RivalReadings);
    }
    let mut undeclared = group.tokens.clone();
    undeclared.retain(|&token| grammar.terminals[token].precedence.is_none());
    let written_out_as = (reduced.origin == RuleOrigin::Synthetic).then(|| {
        let name = match grammar.nonterminals[reduced.lhs].origin {
            Origin::Optional => "option",
            Origin::Group => "group",
            _ => "list",
        };
        unused_name(grammar, name)
    });
    let marker = unused_name(grammar, "SHORTER");
    Remedy::PreferShift(LowerPrecedence { rule, marker, undeclared, written_out_as })
}

fn unused_name(grammar: &Grammar, wanted: &str) -> String {
    let mut name = wanted.to_owned();
    while grammar.terminals.iter().any(|terminal| terminal.name == name)
        || grammar.nonterminals.iter().any(|nonterminal| nonterminal.name == name)
    {
        name.push('_');
    }
    name
}

fn put_off(grammar: &Grammar, group: &Group) -> Remedy {
    let mut reduced = group.example.rules.iter().map(|&rule| grammar.rules[rule].lhs);
    if let Some(action) = reduced.clone().find(|&lhs| grammar.is_action(lhs)) {
        return Remedy::MoveAction(action);
    }
    if let Some(inlinable) = reduced.clone().find(|&lhs| can_be_inlined(grammar, lhs)) {
        return Remedy::Inline(inlinable);
    }
    let optional = reduced.find(|&lhs| {
        let origin = grammar.nonterminals[lhs].origin;
        matches!(origin, Origin::Optional | Origin::Repetition { may_be_empty: true })
    });
    optional.map_or(Remedy::Rewrite(Obstacle::Lookahead), Remedy::SpellOut)
}

/// Whether `%inline` would replace every use of the nonterminal.
fn can_be_inlined(grammar: &Grammar, nonterminal: NontermId) -> bool {
    let is_action =
        |symbol: &Symbol| matches!(*symbol, Symbol::Nonterm(it) if grammar.is_action(it));
    grammar.nonterminals[nonterminal].origin == Origin::Named
        && grammar.rules.iter().all(|rule| {
            let first_use = rule.rhs.iter().position(|&it| it == Symbol::Nonterm(nonterminal));
            first_use.is_none_or(|at| {
                rule.lhs != nonterminal
                    && rule.lhs != NontermId::ACCEPT
                    && !rule.rhs[at..].iter().any(is_action)
            })
        })
}
