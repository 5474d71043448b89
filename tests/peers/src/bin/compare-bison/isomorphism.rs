//! Proves two parsers the same: equal rules under equal numbers, and a one-to-one map of states that
//! keeps kernels, lookaheads, actions, default reductions and gotos.
//!
//! Symbols are paired by where they stand in the rules, as bison spells many of them differently.

use std::{
    collections::{BTreeSet, HashMap},
    fmt::Debug,
};

use yaccgen::{
    Analysis,
    grammar::{Grammar, RuleId, Symbol, TermId},
    lr::{automaton::StateId, table::Action},
};

use crate::{
    Outcome,
    report::{Move, Report, State},
};

/// bison's name for each symbol of a useful rule.
type Names<'a> = HashMap<Symbol, &'a str>;

/// The first difference is the error.
pub fn check(ours: &Analysis, theirs: &Report) -> Outcome<()> {
    let table = &ours.table;
    let mut walk = Walk {
        ours,
        theirs,
        names: pair_symbols(&ours.grammar, theirs)?,
        partners: HashMap::new(),
        pairs: Vec::new(),
    };
    walk.pair(StateId::new(0), 0);
    let mut next = 0;
    while let Some(&(state, partner)) = walk.pairs.get(next) {
        walk.compare(state, &theirs.states[partner])
            .map_err(|error| format!("state {state}, bison's {partner}: {error}"))?;
        next += 1;
    }
    let distinct: BTreeSet<_> = walk.partners.values().collect();
    same("reachable states", walk.pairs.len(), distinct.len())?;
    let after_end = |state: &&State| state.default == Some(Move::Accept);
    let states = theirs.states.iter().filter(|it| !after_end(it)).count();
    same("states", table.rows.len(), states)?;
    same(
        "shift/reduce and reduce/reduce conflicts",
        [table.shift_reduce_conflicts(), table.reduce_reduce_conflicts()],
        [theirs.shift_reduce, theirs.reduce_reduce],
    )
}

pub fn same<T: PartialEq + Debug>(what: &str, ours: T, theirs: T) -> Outcome<()> {
    if ours == theirs {
        return Ok(());
    }
    Err(format!("{what}: yaccgen has {ours:?}, bison has {theirs:?}").into())
}

fn pair_symbols<'a>(grammar: &Grammar, theirs: &'a Report) -> Outcome<Names<'a>> {
    let live = grammar.nonterminals.iter().flat_map(|it| &it.rules);
    same("useful rules", live.clone().count(), theirs.rules.len())?;
    let mut names = Names::new();
    let mut symbols = HashMap::new();
    for &id in live {
        let rule = &grammar.rules[id];
        let number = grammar.rule_number(id);
        let own = [&[Symbol::Nonterm(rule.lhs)], &rule.rhs[..]].concat();
        let other = theirs.rules.get(number).map_or(&[][..], Vec::as_slice);
        let fits = |(&symbol, name): (&Symbol, &'a String)| {
            *names.entry(symbol).or_insert(name) == name
                && *symbols.entry(name).or_insert(symbol) == symbol
        };
        if own.len() != other.len() || !own.iter().zip(other).all(fits) {
            let own = grammar.show_rule(id, None);
            return Err(format!("rule {number}: yaccgen has `{own}`, bison has {other:?}").into());
        }
    }
    Ok(names)
}

/// Follows both automata from their starts.
struct Walk<'a> {
    ours: &'a Analysis,
    theirs: &'a Report,
    names: Names<'a>,
    partners: HashMap<StateId, usize>,
    /// `partners` in the order found.
    pairs: Vec<(StateId, usize)>,
}

impl<'a> Walk<'a> {
    /// The partner of `state`, which is `candidate` if it has none yet.
    fn pair(&mut self, state: StateId, candidate: usize) -> usize {
        *self.partners.entry(state).or_insert_with(|| {
            self.pairs.push((state, candidate));
            candidate
        })
    }

    fn compare(&mut self, state: StateId, theirs: &State) -> Outcome<()> {
        let grammar = &self.ours.grammar;
        let row = &self.ours.table.rows[state];
        same("kernel", self.kernel(state), theirs.kernel.iter().copied().collect())?;
        let default = row.default.map(|rule| self.reduce(rule));
        same("default", default, theirs.default)?;
        for terminal in grammar.terminals.indices() {
            let other = self.their_move(theirs, Symbol::Term(terminal));
            let other = other.or(theirs.default).unwrap_or(Move::Error);
            let own = self.translate(row.action(terminal), other);
            same(&grammar.terminals[terminal].name, own, other)?;
        }
        for nonterminal in grammar.nonterminals.indices() {
            let other = self.their_move(theirs, Symbol::Nonterm(nonterminal));
            let other = other.unwrap_or(Move::Error);
            let own = row.goto(nonterminal).map_or(Action::Error, Action::Shift);
            let own = self.translate(own, other);
            same(&grammar.nonterminals[nonterminal].name, own, other)?;
        }
        self.compare_lookaheads(state, theirs)
    }

    /// A default reduction hides its lookaheads from the comparison of actions.
    fn compare_lookaheads(&self, state: StateId, theirs: &State) -> Outcome<()> {
        let grammar = &self.ours.grammar;
        let row = &self.ours.table.rows[state];
        for (number, other) in &theirs.lookaheads {
            let is_it = |&rule: &RuleId| grammar.rule_number(rule) == *number;
            let won = row.reductions.iter().filter(|(rule, _)| is_it(rule));
            let contested = row.conflicts.iter().filter(|it| it.rules.iter().any(is_it));
            let own = won
                .flat_map(|(_, on)| on.iter())
                .chain(contested.map(|conflict| conflict.terminal))
                .map(|terminal| self.name(terminal));
            let allowed = |&name: &&str| theirs.moves.get(name) != Some(&Move::Error);
            same::<BTreeSet<_>>(
                &format!("lookaheads of rule {number}"),
                own.filter(allowed).collect(),
                other.iter().map(String::as_str).filter(allowed).collect(),
            )?;
        }
        Ok(())
    }

    fn name(&self, terminal: TermId) -> &'a str {
        let name = self.names.get(&Symbol::Term(terminal));
        name.copied().unwrap_or("a token of no useful rule")
    }

    fn kernel(&self, state: StateId) -> BTreeSet<(usize, usize)> {
        let grammar = &self.ours.grammar;
        let automaton = &self.ours.automaton;
        let kernel = automaton.states[state].kernel.iter();
        kernel
            .map(|&item| automaton.items[item])
            .filter(|item| item.dot > 0)
            .map(|item| (grammar.rule_number(item.rule), item.dot))
            .collect()
    }

    fn their_move(&self, state: &State, symbol: Symbol) -> Option<Move> {
        Some(match *state.moves.get(*self.names.get(&symbol)?)? {
            Move::To(next) if self.theirs.states[next].default == Some(Move::Accept) => {
                Move::Accept
            }
            other => other,
        })
    }

    fn reduce(&self, rule: RuleId) -> Move {
        Move::Reduce(self.ours.grammar.rule_number(rule))
    }

    /// Our action in bison's numbers. A state that is new to the walk is paired with bison's.
    fn translate(&mut self, action: Action, theirs: Move) -> Move {
        match (action, theirs) {
            (Action::Shift(state), Move::To(other)) => Move::To(self.pair(state, other)),
            (Action::Shift(state), _) => Move::To(state.index()),
            (Action::Reduce(rule), _) => self.reduce(rule),
            (Action::Accept, _) => Move::Accept,
            (Action::Error, _) => Move::Error,
        }
    }
}
