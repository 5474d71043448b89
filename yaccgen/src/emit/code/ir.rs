//! The parser as blocks of straight-line code.

use flm_gencore::{IndexVec, flow::BlockId, index};

use crate::{
    grammar::{RuleId, TermId},
    lr::automaton::StateId,
    semantics::TypeId,
};

index! {
    /// A local variable. Each is bound once, and lives within one block.
    pub(super) struct Var;
}

pub(in crate::emit) struct ParserPlan {
    /// Block 0 starts the parse.
    pub(super) blocks: IndexVec<BlockId, Code>,
    /// How many places ask for a token.
    pub(super) fetches: usize,
}

pub(super) struct Code {
    pub steps: Vec<Instruction>,
    pub exit: Exit,
}

/// Where things are kept from block to block.
#[derive(Clone, Copy)]
pub(super) enum Storage {
    Values(TypeId),
    /// The value of the topmost symbol stays out of its stack, since it is the next to be used.
    TopValue(TypeId),
    Spans,
    TopSpan,
    Records,
    /// The state that shared code is to inspect or to record.
    Key,
}

pub(super) enum Instruction {
    /// Does nothing but say that the code which follows is that of this state.
    InState(StateId),
    /// Asks for the lookahead.
    Fetch,
    /// Takes the lookahead, which is known to be this terminal.
    Shift {
        terminal: TermId,
        value: Option<Var>,
        span: Option<Var>,
    },
    Load(Var, Storage),
    Store(Storage, Var),
    StoreState(Storage, StateId),
    Reduce {
        rule: RuleId,
        values: Vec<Option<Var>>,
        spans: Vec<Option<Var>>,
        value: Option<Var>,
        span: Option<Var>,
    },
    /// Notes a reduction made on the lookahead, so that a syntax error can undo it.
    Log(RuleId),
    ClearLog,
}

pub(super) enum Exit {
    Jump(BlockId),
    /// Branches on the lookahead. The last arm also takes every token that is not listed.
    OnToken(Vec<(Vec<TermId>, Code)>),
    /// Branches on the state in a variable. The last arm also takes every state that is not listed.
    OnRecord(Var, Vec<(Vec<StateId>, Code)>),
    /// The start symbol's value is on its stack.
    Accept,
    /// The lookahead has no action in this state. Everything is on the stacks.
    Stuck(StateId),
    /// The lookahead has no action in the state that this variable holds.
    StuckIn(Var),
}
