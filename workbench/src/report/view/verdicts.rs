//! Which classes the grammar is in, and why not.

use serde::Serialize;
use yaccgen::{Analysis, grammar::Symbol, lr::automaton::StateId};

use super::ItemView;
use crate::{
    classes::{Membership, Witness, lr_memberships},
    ll1::{
        Predictor,
        conflicts::{Ll1Cause, Ll1Conflict},
    },
    subject::{Construction, Method, Subject},
};

const LR_CLASSES: [(&str, &str); 4] =
    [("lr0", "LR(0)"), ("slr", "SLR(1)"), ("lalr", "LALR(1)"), ("lr1", "LR(1)")];

#[derive(Default, Serialize)]
pub struct ClassVerdict<'a> {
    /// `ll1`, `lr0`, `slr`, `lalr` or `lr1`.
    pub class: &'static str,
    /// `LL(1)` and so on.
    pub name: &'static str,
    /// `None` if the verdict was not reached.
    pub member: Option<bool>,
    /// One line, unless the grammar is a member.
    pub reason: Option<String>,
    /// The reason without its state, for a conflict of an LR class.
    #[serde(skip)]
    pub bare_reason: Option<String>,
    /// The report's state that has the conflict's items, if there is one.
    pub state: Option<usize>,
    /// The lookahead of the conflict.
    pub token: Option<&'a str>,
    /// The items that compete, or for a left recursion the items of the cycle.
    pub items: Vec<ItemView<'a>>,
}

pub(super) fn verdicts<'a>(
    subject: &'a Subject,
    predictor: &Predictor<'a>,
) -> Vec<ClassVerdict<'a>> {
    let lr = lr_memberships(predictor.grammar).map(|membership| match membership {
        Membership::Member => ClassVerdict::member(),
        Membership::Refuted(witness) => refuted(subject, &witness),
        Membership::NotReached => ClassVerdict {
            reason: Some("finding out would exceed the limits on a parser's size".to_owned()),
            ..ClassVerdict::default()
        },
    });
    let conflicts = match &subject.construction {
        Construction::Ll1(analysis) => &analysis.conflicts,
        Construction::Lr(_) => &predictor.conflicts(),
    };
    let all = [((Method::Ll1.name(), "LL(1)"), ll1(predictor, conflicts))].into_iter();
    all.chain(LR_CLASSES.into_iter().zip(lr))
        .map(|((class, name), verdict)| ClassVerdict { class, name, ..verdict })
        .collect()
}

impl ClassVerdict<'_> {
    fn member() -> Self {
        Self { member: Some(true), ..Self::default() }
    }
}

/// A left recursion is the reason if there is one, since it causes other conflicts too.
fn ll1<'a>(predictor: &Predictor<'a>, conflicts: &[Ll1Conflict]) -> ClassVerdict<'a> {
    let grammar = predictor.grammar;
    let recursion = conflicts.iter().find(|it| matches!(it.cause, Ll1Cause::LeftRecursion(_)));
    let Some(conflict) = recursion.or(conflicts.first()) else {
        return ClassVerdict::member();
    };
    let explanation = predictor.explain(conflict);
    let evidence = explanation.evidence.iter();
    ClassVerdict {
        member: Some(false),
        reason: Some(explanation.summary),
        token: Some(grammar.name(Symbol::Term(conflict.tokens[0]))),
        items: Vec::from_iter(evidence.map(|it| ItemView::new(grammar, it.rule, it.dot))),
        ..ClassVerdict::default()
    }
}

fn refuted<'a>(subject: &'a Subject, witness: &Witness) -> ClassVerdict<'a> {
    let grammar = subject.grammar();
    let token = witness.token.map(|it| grammar.name(Symbol::Term(it)));
    let lookahead = token.unwrap_or("any token");
    let state = subject.lr().and_then(|analysis| state_of(analysis, witness));
    let kind = if witness.shifts.is_empty() { "reduce" } else { "shift" };
    let conflict = format!("{kind}/reduce conflict on {lookahead}");
    let place = state.map(|it| format!(" in state {it}")).unwrap_or_default();
    let reductions = witness.reductions.iter().map(|&rule| (rule, grammar.rules[rule].rhs.len()));
    let items = reductions.chain(witness.shifts.iter().map(|item| (item.rule, item.dot)));
    ClassVerdict {
        member: Some(false),
        reason: Some(format!("{conflict}{place}")),
        bare_reason: Some(conflict),
        state: state.map(StateId::index),
        token,
        items: Vec::from_iter(items.map(|(rule, dot)| ItemView::new(grammar, rule, dot))),
        ..ClassVerdict::default()
    }
}

/// The report's parser may have several states with the kernel, or none if precedence cut it off.
/// A state that has a conflict or a decision on the token is preferred.
fn state_of(analysis: &Analysis, witness: &Witness) -> Option<StateId> {
    let is_contested = |id: StateId| {
        let row = &analysis.table.rows[id];
        row.conflicts.iter().any(|it| Some(it.terminal) == witness.token)
            || row.decisions.iter().any(|it| Some(it.terminal) == witness.token)
    };
    let states = analysis.automaton.states.enumerated();
    let copies = states.filter(|(_, state)| state.kernel == witness.kernel);
    copies.map(|(id, _)| id).min_by_key(|&id| !is_contested(id))
}
