//! Whether a grammar, without its precedence, is LR(0), SLR(1), LALR(1) and LR(1).
//!
//! Each class includes the one before, so the work ends at the first that holds. Only LR(1) can
//! need states beyond those of LR(0), and the limits on a parser's size bound that work.

use yaccgen::{
    grammar::{Grammar, RuleId, Symbol, TermId},
    lr::{
        self,
        automaton::{Automaton, Item, ItemId, StateId},
        lalr::Lalr,
    },
    options::Algorithm,
    sets::Sets,
    term_set::TermSet,
};

#[derive(Clone)]
pub enum Membership {
    Member,
    Refuted(Witness),
    /// Finding out would take more work than is allowed.
    NotReached,
}

/// A state that has several actions for a token.
#[derive(Clone)]
pub struct Witness {
    pub kernel: Vec<ItemId>,
    /// `None` if the conflict is on every token, as one between two reductions is in LR(0).
    pub token: Option<TermId>,
    /// The items that shift the token.
    pub shifts: Vec<Item>,
    pub reductions: Vec<RuleId>,
}

/// Whether the grammar is LR(0), SLR(1), LALR(1) and LR(1), in that order.
pub fn lr_memberships(grammar: &Grammar) -> [Membership; 4] {
    use Membership::{Member, NotReached, Refuted};
    let Ok(automaton) = Automaton::lr0(grammar) else {
        return [const { NotReached }; 4];
    };
    let any = TermSet::full(grammar.terminals.len());
    let Some(mut lr0) = witness(grammar, &automaton, |_, _| &any) else {
        return [const { Member }; 4];
    };
    lr0.token.take_if(|_| lr0.shifts.is_empty());
    let follow = Sets::new(grammar).follow;
    let rule = |state: StateId, at: usize| &grammar.rules[automaton.states[state].reductions[at]];
    let Some(slr) = witness(grammar, &automaton, |id, at| &follow[rule(id, at).lhs]) else {
        return [Refuted(lr0), Member, Member, Member];
    };
    let lookaheads = Lalr::new(grammar, &automaton).lookaheads;
    let Some(lalr) = witness(grammar, &automaton, |id, at| &lookaheads[id][at]) else {
        return [Refuted(lr0), Refuted(slr), Member, Member];
    };
    // Merging states never makes a shift/reduce conflict, so LR(1) has that one too.
    let lr1 = if lalr.shifts.is_empty() {
        lr1_membership(grammar)
    } else {
        let mut witness = lalr.clone();
        witness.reductions.truncate(1);
        Refuted(witness)
    };
    [Refuted(lr0), Refuted(slr), Refuted(lalr), lr1]
}

/// IELR(1) has a conflict exactly if canonical LR(1) has one, with far fewer states.
fn lr1_membership(grammar: &Grammar) -> Membership {
    let mut bare = grammar.clone();
    for terminal in bare.terminals.iter_mut() {
        terminal.precedence = None;
    }
    let Ok(built) = lr::build(&bare, Algorithm::Ielr) else {
        return Membership::NotReached;
    };
    let Some((state, conflict)) = built.table.conflicts().next() else {
        return Membership::Member;
    };
    let token = conflict.terminal;
    let rules = conflict.rules.clone();
    Membership::Refuted(Witness::new(&built.automaton, state, token, rules))
}

/// The first shift/reduce conflict, or else the first reduce/reduce conflict.
/// `lookaheads(state, n)` gives the tokens on which the state makes its `n`th reduction.
fn witness<'a>(
    grammar: &Grammar,
    automaton: &Automaton,
    lookaheads: impl Fn(StateId, usize) -> &'a TermSet,
) -> Option<Witness> {
    let inadequate = || automaton.states.enumerated().filter(|(_, it)| it.is_inadequate());
    let common = |one: &TermSet, other: &TermSet| {
        let mut both = one.clone();
        both.intersect_with(other);
        both.iter().next()
    };
    let with_shift = inadequate().find_map(|(id, state)| {
        let shifted = state.shifted(grammar);
        (0..state.reductions.len()).find_map(|at| Some((id, common(&shifted, lookaheads(id, at))?)))
    });
    let (id, token) = with_shift.or_else(|| {
        inadequate().find_map(|(id, state)| {
            let mut taken = TermSet::new(grammar.terminals.len());
            (0..state.reductions.len()).find_map(|at| {
                let token = common(&taken, lookaheads(id, at));
                taken.union_with(lookaheads(id, at));
                Some((id, token?))
            })
        })
    })?;
    let reductions = automaton.states[id].reductions.iter().enumerate();
    let reductions = reductions.filter(|&(at, _)| lookaheads(id, at).contains(token));
    let reductions = reductions.map(|(_, &rule)| rule).collect();
    Some(Witness::new(automaton, id, token, reductions))
}

impl Witness {
    fn new(automaton: &Automaton, state: StateId, token: TermId, reductions: Vec<RuleId>) -> Self {
        let shifts = automaton.items_before(state, Symbol::Term(token));
        Self {
            kernel: automaton.states[state].kernel.clone(),
            token: Some(token),
            shifts: shifts.into_iter().map(|it| automaton.items[it]).collect(),
            reductions,
        }
    }
}
