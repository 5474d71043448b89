//! All that the page's script knows. It may change with every release.

use serde::Serialize;

use super::{
    attributes::PageAttributes,
    cards::Card,
    conflicts::{self, PageConflict},
    encoder::{Encoder, RuleIndex, RunLengths, SetIndex, SymbolIndex},
    prediction::PagePrediction,
    states::PageState,
};
use crate::{
    report::view::{self, View},
    subject::Subject,
};

#[derive(Serialize)]
#[serde(rename_all = "camelCase")]
pub struct PageData<'a> {
    file: &'a str,
    counts: &'a view::Counts,
    symbols: Vec<&'a str>,
    tokens: Vec<PageToken<'a>>,
    nonterminals: Vec<PageNonterminal>,
    starts: Vec<SymbolIndex>,
    rules: Vec<PageRule>,
    cards: Vec<Card<'a>>,
    classes: Vec<PageVerdict<'a>>,
    settled_by_precedence: bool,
    declarations: Vec<PageDeclaration>,
    states: Vec<PageState>,
    conflicts: Vec<PageConflict>,
    /// `%expect` or `%expect-rr` allows for the conflicts.
    are_expected: bool,
    ll1: Option<PagePrediction>,
    attributes: Option<PageAttributes<'a>>,
    sets: Vec<RunLengths>,
}

#[derive(Serialize)]
#[serde(rename_all = "camelCase")]
struct PageToken<'a> {
    /// The text of its literal or alias.
    text: Option<&'a str>,
    is_literal: bool,
}

#[derive(Serialize)]
struct PageNonterminal {
    nullable: bool,
    first: SetIndex,
    follow: SetIndex,
}

#[derive(Serialize)]
struct PageRule {
    number: usize,
    lhs: SymbolIndex,
    rhs: Vec<SymbolIndex>,
    line: usize,
}

#[derive(Serialize)]
struct PageVerdict<'a> {
    name: &'a str,
    member: Option<bool>,
    /// Without the state, which the script adds as a link.
    reason: Option<&'a str>,
    state: Option<usize>,
    items: Vec<(RuleIndex, usize)>,
}

#[derive(Serialize)]
struct PageDeclaration {
    directive: &'static str,
    line: usize,
    tokens: Vec<SymbolIndex>,
    idle: SetIndex,
    decisions: Vec<PageRuling>,
}

#[derive(Serialize)]
struct PageRuling {
    rule: RuleIndex,
    tokens: SetIndex,
    outcome: &'static str,
    reason: &'static str,
    states: SetIndex,
}

impl<'a> PageData<'a> {
    pub fn of(
        subject: &'a Subject,
        view: &'a View<'a>,
        cards: Vec<Card<'a>>,
        mut encoder: Encoder<'a>,
    ) -> Self {
        let encoder = &mut encoder;
        let options = &subject.resolved().spec.options;
        let starts = encoder.grammar.starts();
        Self {
            file: subject.source.name(),
            counts: &view.counts,
            symbols: encoder.names.clone(),
            tokens: view
                .terminals
                .iter()
                .map(|it| PageToken { text: it.text, is_literal: it.is_literal })
                .collect(),
            nonterminals: encode(&view.nonterminals, encoder, PageNonterminal::of),
            starts: starts.map(|it| encoder.symbol_of(it)).collect(),
            rules: encode(&view.rules, encoder, PageRule::of),
            cards,
            classes: encode(&view.classes, encoder, PageVerdict::of),
            settled_by_precedence: view.settled_by_precedence,
            declarations: encode(&view.precedence, encoder, PageDeclaration::of),
            states: encode(&view.states, encoder, PageState::of),
            conflicts: subject.lr().map_or_else(Vec::new, |it| conflicts::explained(it, encoder)),
            are_expected: options.expected_shift_reduce.is_some()
                || options.expected_reduce_reduce.is_some(),
            ll1: view.ll1.as_ref().map(|it| PagePrediction::of(subject, it, encoder)),
            attributes: view.attributes.as_ref().map(PageAttributes::of),
            // Last, since the other fields add to them.
            sets: encoder.take_sets(),
        }
    }
}

fn encode<'a, 'e, T, U>(
    all: &'a [T],
    encoder: &mut Encoder<'e>,
    one: impl Fn(&'a T, &mut Encoder<'e>) -> U,
) -> Vec<U> {
    all.iter().map(|it| one(it, encoder)).collect()
}

impl PageNonterminal {
    fn of(nonterminal: &view::NonterminalView, encoder: &mut Encoder) -> Self {
        Self {
            nullable: nonterminal.nullable,
            first: encoder.tokens(&nonterminal.first),
            follow: encoder.tokens(&nonterminal.follow),
        }
    }
}

impl PageRule {
    fn of(rule: &view::RuleView, encoder: &mut Encoder) -> Self {
        Self {
            number: rule.number,
            lhs: encoder.symbol(rule.lhs),
            rhs: rule.rhs.iter().map(|it| encoder.symbol(it)).collect(),
            line: rule.line,
        }
    }
}

impl<'a> PageVerdict<'a> {
    fn of(verdict: &'a view::ClassVerdict, encoder: &mut Encoder) -> Self {
        let items = verdict.items.iter();
        Self {
            name: verdict.name,
            member: verdict.member,
            reason: verdict.bare_reason.as_deref().or(verdict.reason.as_deref()),
            state: verdict.state,
            items: items.map(|it| (encoder.rule_of(it.rule_id), it.dot)).collect(),
        }
    }
}

impl PageDeclaration {
    fn of(declaration: &view::DeclarationView, encoder: &mut Encoder) -> Self {
        let tokens = declaration.tokens.iter();
        Self {
            directive: declaration.directive,
            line: declaration.line,
            tokens: tokens.map(|it| encoder.symbol(it)).collect(),
            idle: encoder.tokens(&declaration.idle),
            decisions: encode(&declaration.decisions, encoder, PageRuling::of),
        }
    }
}

impl PageRuling {
    fn of(ruling: &view::Ruling, encoder: &mut Encoder) -> Self {
        Self {
            rule: encoder.rule(ruling.rule),
            tokens: encoder.tokens(&ruling.tokens),
            outcome: ruling.outcome,
            reason: ruling.reason,
            states: encoder.set(ruling.states.clone()),
        }
    }
}
