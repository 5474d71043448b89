//! Runs the automaton at generation time, to lay chains of shifts and reductions out in a line.
//!
//! Where paths meet, a [`Join`] becomes a block of its own. The first round makes a block of every
//! join and counts the ways to it; later rounds put those with one way in line.
//!
//! A small parser copies code to wherever its next action is certain. A larger one shares instead:
//! each shift is written once, and so is each row of shifts.

mod gotos;

use flm_gencore::{
    IndexVec,
    collections::{Collection, Gather, Map, MergeSort, Set},
    flow::BlockId,
};

use super::{
    Records,
    ir::{Code, Exit, Instruction, ParserPlan, Storage, Var},
    join::{Join, Point},
    rows,
    shape::{Base, StackShape},
};
use crate::{
    emit::Emitter,
    grammar::{RuleId, Symbol, TermId},
    lr::{automaton::StateId, table::Action},
    term_set::TermSet,
};

/// The most states that one block passes through.
const MAX_LENGTH: usize = 24;
/// The most pushes that are put off. Every error exit has to make them all.
const MAX_PENDING: usize = 5;
/// Reductions are copied to where they become certain, unless the plan then has more steps than this.
const MAX_STEPS_WITH_COPIES: usize = 2500;
const ROUNDS: usize = 3;

/// The plan, unless it would have more than `limit` steps.
pub(super) fn plan(parser: &Emitter, records: &Records, limit: usize) -> Option<ParserPlan> {
    let rounds = |may_copy: bool| {
        let mut in_line = Set::new();
        let mut plan = None;
        for round in 1..=ROUNDS {
            // Each round makes the plan smaller, so only the last is held to the limit.
            let limit = if round < ROUNDS { limit.saturating_add(limit / 2) } else { limit };
            let mut planner = Planner::new(parser, records, may_copy, in_line);
            plan = Some(planner.run(if may_copy {
                MAX_STEPS_WITH_COPIES.min(limit)
            } else {
                limit
            })?);
            in_line = planner
                .arrivals
                .into_iter()
                .filter(|&(_, ways)| ways == 1)
                .map(|(join, _)| join)
                .gather();
        }
        plan
    };
    rounds(true).or_else(|| rounds(false))
}

struct Planner<'a> {
    parser: &'a Emitter<'a>,
    records: &'a Records,
    may_copy: bool,
    in_line: Set<Join>,
    /// See [`rows::leaders`].
    leaders: IndexVec<StateId, Option<StateId>>,
    arrivals: Map<Join, usize>,
    joins: IndexVec<BlockId, Join>,
    block_of: Map<Join, BlockId>,
    vars: usize,
    steps: usize,
    fetches: usize,
}

impl<'a> Planner<'a> {
    fn new(parser: &'a Emitter, records: &'a Records, may_copy: bool, in_line: Set<Join>) -> Self {
        let arrivals = Map::new();
        let joins = IndexVec::new();
        let block_of = Map::new();
        let leaders = if may_copy {
            IndexVec::filled(None, parser.table.rows.len())
        } else {
            rows::leaders(parser, records)
        };
        Self {
            parser,
            records,
            may_copy,
            leaders,
            in_line,
            arrivals,
            joins,
            block_of,
            vars: 0,
            steps: 0,
            fetches: 0,
        }
    }

    fn run(&mut self, limit: usize) -> Option<ParserPlan> {
        self.joins.push(Join { point: Point::Entry, has_lookahead: false });
        let mut blocks = IndexVec::new();
        while blocks.len() < self.joins.len() {
            let join = self.joins[blocks.next_index()];
            self.vars = 0;
            blocks.push(self.code(|planner, steps| planner.start_block(join, steps)));
            if self.steps > limit {
                return None;
            }
        }
        Some(ParserPlan { blocks, fetches: self.fetches })
    }

    fn code(&mut self, fill: impl FnOnce(&mut Self, &mut Vec<Instruction>) -> Exit) -> Code {
        let mut steps = Vec::new();
        let exit = fill(self, &mut steps);
        self.steps +=
            steps.iter().filter(|step| !matches!(step, Instruction::InState(_))).count() + 1;
        Code { steps, exit }
    }

    fn var(&mut self) -> Var {
        self.vars += 1;
        Var::new(self.vars)
    }

    fn load(&mut self, place: Storage, steps: &mut Vec<Instruction>) -> Var {
        let var = self.var();
        steps.push(Instruction::Load(var, place));
        var
    }

    fn any_token(&self) -> TermSet {
        let mut all = TermSet::full(self.parser.grammar.terminals.len());
        all.remove(TermId::ERROR);
        all
    }

    fn start_block(&mut self, join: Join, steps: &mut Vec<Instruction>) -> Exit {
        let base = match join.point {
            Point::Entry => return self.branch_on_start(steps),
            Point::State(state) => Base::Known(state),
            Point::Row(leader) => {
                let states = self
                    .leaders
                    .indices()
                    .filter(|&state| self.leaders[state] == Some(leader))
                    .gather();
                Base::keyed(self.load(Storage::Key, steps), 0, states)
            }
            Point::Shift(target, _) => {
                Base::keyed(self.load(Storage::Key, steps), 0, self.records.below(&[target]))
            }
            Point::Goto(nonterminal, distance) => {
                let rows = self.parser.table.rows.enumerated();
                let states = rows.filter(|&(state, row)| {
                    self.records.is_reached(state) && row.goto(nonterminal).is_some()
                });
                Base::Keyed {
                    key: self.load(Storage::Key, steps),
                    distance,
                    states: states.map(|(state, _)| state).gather(),
                }
            }
        };
        let mut shape = StackShape::new(base, join.has_lookahead.then(|| self.any_token()));
        if let Some(symbol) = join.point.top_symbol(self.parser.automaton) {
            if let Some(ty) = self.parser.semantics.type_of(symbol) {
                shape.values.push((ty, self.load(Storage::TopValue(ty), steps)));
            }
            if self.parser.spans.is_kept(symbol) {
                shape.spans.push(self.load(Storage::TopSpan, steps));
            }
        }
        self.run_point(join.point, shape, steps)
    }

    fn branch_on_start(&mut self, steps: &mut Vec<Instruction>) -> Exit {
        let key = self.load(Storage::Key, steps);
        let arms = StateId::starts(self.parser.grammar).map(|start| {
            let shape = StackShape::new(Base::Known(start), None);
            (
                vec![start],
                self.code(|planner, steps| {
                    planner.arrive(Point::State(start), false, shape, steps)
                }),
            )
        });
        Exit::OnRecord(key, arms.gather())
    }

    /// Goes on at `point`: in line if there is no other way to it or its next action is certain.
    fn arrive(
        &mut self,
        point: Point,
        is_certain: bool,
        mut shape: StackShape,
        steps: &mut Vec<Instruction>,
    ) -> Exit {
        let leader = if let Point::State(state) = point { self.leaders[state] } else { None };
        let point = leader.map_or(point, Point::Row);
        let join = Join { point, has_lookahead: shape.lookahead.is_some() };
        let is_copy = is_certain && self.may_copy && self.steps <= MAX_STEPS_WITH_COPIES;
        *self.arrivals.entry(join).or_default() += usize::from(!is_copy);
        let has_room =
            shape.length < MAX_LENGTH && (is_certain || shape.states.len() <= MAX_PENDING);
        if has_room && leader.is_none() && (is_copy || self.in_line.contains(&join)) {
            shape.length += 1;
            return self.run_point(point, shape, steps);
        }
        if let Some(symbol) = point.top_symbol(self.parser.automaton) {
            if self.parser.semantics.type_of(symbol).is_some() {
                steps.add_all(
                    shape
                        .values
                        .pop()
                        .map(|(ty, value)| Instruction::Store(Storage::TopValue(ty), value)),
                );
            }
            if self.parser.spans.is_kept(symbol) {
                steps.add_all(
                    shape.spans.pop().map(|span| Instruction::Store(Storage::TopSpan, span)),
                );
            }
        }
        if !matches!(point, Point::State(_)) {
            steps.push(match shape.base {
                Base::Keyed { key, .. } if shape.states.is_empty() => {
                    Instruction::Store(Storage::Key, key)
                }
                _ => Instruction::StoreState(Storage::Key, shape.tops()[0]),
            });
        }
        shape.flush(self.records, steps);
        Exit::Jump(*self.block_of.entry(join).or_insert_with(|| self.joins.push(join)))
    }

    fn run_point(
        &mut self,
        point: Point,
        mut shape: StackShape,
        steps: &mut Vec<Instruction>,
    ) -> Exit {
        let state = match point {
            Point::Entry => unreachable!("nothing leads back to the entry"),
            Point::State(state) | Point::Row(state) => state,
            Point::Shift(target, _) => return self.shift(target, shape, steps),
            Point::Goto(nonterminal, _) => return self.branch_on_record(nonterminal, &shape),
        };
        if !matches!(steps[..], [.., Instruction::InState(last), Instruction::Fetch] if last == state)
        {
            steps.push(Instruction::InState(state));
        }
        if let Some(rule) = self.parser.table.rows[state].only_reduction() {
            return self.reduce(rule, shape, steps);
        }
        let Some(lookahead) = &shape.lookahead else {
            self.fetches += 1;
            steps.push(Instruction::Fetch);
            shape.lookahead = Some(self.any_token());
            // In line, the scanner's branches lead straight to the parser's.
            return self.arrive(point, true, shape, steps);
        };
        let arms = self.choices(state, lookahead).into_iter().map(|(action, on)| {
            let terminals = on.iter().gather();
            let shape = StackShape { lookahead: Some(on), ..shape.clone() };
            (terminals, self.code(|planner, steps| planner.act(state, action, shape, steps)))
        });
        Exit::OnToken(arms.gather())
    }

    /// The actions that the state can take on this lookahead. The action for unknown
    /// tokens comes last, since the last arm is the default.
    fn choices(&self, state: StateId, lookahead: &TermSet) -> Vec<(Action, TermSet)> {
        let mut choices: Vec<(Action, TermSet)> = Vec::new();
        let mut places = Map::new();
        for terminal in lookahead.iter() {
            let action = self.parser.table.rows[state].action(terminal);
            let place = *places.entry(action).or_insert_with(|| {
                choices.push((action, TermSet::new(self.parser.grammar.terminals.len())));
                choices.len() - 1
            });
            choices[place].1.insert(terminal);
        }
        choices.merge_sort_by_key(|(_, on)| on.contains(TermId::UNKNOWN));
        choices
    }

    fn act(
        &mut self,
        state: StateId,
        action: Action,
        mut shape: StackShape,
        steps: &mut Vec<Instruction>,
    ) -> Exit {
        match action {
            Action::Shift(target) if !self.may_copy => {
                let top = self.parser.automaton.states[state]
                    .symbol
                    .filter(|_| self.leaders[state].is_none());
                shape.log.clear();
                self.arrive(Point::Shift(target, top), false, shape, steps)
            }
            Action::Shift(target) => self.shift(target, shape, steps),
            Action::Reduce(rule) => self.reduce(rule, shape, steps),
            Action::Accept => {
                steps.add_all(
                    shape
                        .values
                        .pop()
                        .map(|(ty, value)| Instruction::Store(Storage::Values(ty), value)),
                );
                Exit::Accept
            }
            Action::Error => {
                let exit = match shape.base {
                    Base::Keyed { key, .. } if shape.states.is_empty() => Exit::StuckIn(key),
                    _ => Exit::Stuck(state),
                };
                shape.flush(self.records, steps);
                exit
            }
        }
    }

    /// Variables for the value and the span of a symbol that is about to be pushed.
    fn push_symbol(
        &mut self,
        symbol: Symbol,
        shape: &mut StackShape,
    ) -> (Option<Var>, Option<Var>) {
        let value = self.parser.semantics.type_of(symbol).map(|ty| (ty, self.var()));
        let span = self.parser.spans.is_kept(symbol).then(|| self.var());
        shape.values.add_all(value);
        shape.spans.add_all(span);
        (value.map(|(_, value)| value), span)
    }

    fn shift(
        &mut self,
        target: StateId,
        mut shape: StackShape,
        steps: &mut Vec<Instruction>,
    ) -> Exit {
        let Some(symbol @ Symbol::Term(terminal)) = self.parser.automaton.states[target].symbol
        else {
            unreachable!("a shift is on a terminal")
        };
        let (value, span) = self.push_symbol(symbol, &mut shape);
        steps.push(Instruction::Shift { terminal, value, span });
        if std::mem::take(&mut shape.has_logged) {
            steps.push(Instruction::ClearLog);
        }
        shape.log.clear();
        shape.lookahead = None;
        self.enter(target, shape, steps)
    }

    fn enter(
        &mut self,
        state: StateId,
        mut shape: StackShape,
        steps: &mut Vec<Instruction>,
    ) -> Exit {
        shape.states.push(state);
        let is_certain = self.parser.table.rows[state].only_reduction().is_some()
            || shape
                .lookahead
                .as_ref()
                .is_some_and(|lookahead| self.choices(state, lookahead).len() == 1);
        self.arrive(Point::State(state), is_certain, shape, steps)
    }

    fn reduce(&mut self, id: RuleId, mut shape: StackShape, steps: &mut Vec<Instruction>) -> Exit {
        let parser = self.parser;
        let records = self.records;
        let rule = &parser.grammar.rules[id];
        let mut values = vec![None; rule.rhs.len()];
        let mut spans = vec![None; rule.rhs.len()];
        for (at, &symbol) in rule.rhs.iter().enumerate().rev() {
            if let Some(ty) = parser.semantics.type_of(symbol) {
                values[at] = Some(
                    shape
                        .values
                        .pop()
                        .map_or_else(|| self.load(Storage::Values(ty), steps), |(_, value)| value),
                );
            }
            if parser.spans.is_kept(symbol) {
                spans[at] =
                    Some(shape.spans.pop().unwrap_or_else(|| self.load(Storage::Spans, steps)));
            }
            shape.pop_state(records, || self.load(Storage::Records, steps));
        }
        if parser.semantics.values[id].borrows() {
            shape.flush_values(steps);
        }
        let (value, span) = self.push_symbol(Symbol::Nonterm(rule.lhs), &mut shape);
        steps.push(Instruction::Reduce { rule: id, values, spans, value, span });
        if shape.lookahead.is_some() {
            shape.log.push(id);
        }
        self.goto(rule.lhs, shape, steps)
    }
}
