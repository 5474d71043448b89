//! The back end in which states are code.
//!
//! `records` finds the few states that must be remembered, `plan` runs the automaton on stacks
//! known at generation time (`shape`) to get straight-line code (`ir`), and `write` makes Rust of it.
//!
//! # A worked example
//!
//! ```text
//! %token <i64> NUM
//! %%
//! sum -> i64 : NUM | sum '+' NUM { $1 + $3 } ;
//! ```
//!
//! A table-driven parser would push a state and a value for each `NUM`, and pop both at once to
//! reduce. The planner makes those pushes and pops itself, and leaves only what remains:
//!
//! ```text
//! block 0:
//!   v1 = take key
//!   if v1 is 0:
//!     // state 0: $accept: • sum $end
//!     fetch
//!     on NUM:
//!       v2 = shift NUM
//!       // state 1: sum: NUM •
//!       v3 = reduce rule 1 (v2)
//!       put v3 in top<i64>
//!       jump to block 1
//!     on $end $undefined '+':
//!       error in state 0
//! block 1:
//!   v1 = take top<i64>
//!   // state 2: $accept: sum • $end, …
//!   fetch
//!   on $end:
//!     put v1 in stack<i64>
//!     accept
//!   on '+':
//!     shift '+'
//!     // state 3: sum: sum '+' • NUM
//!     fetch
//!     on NUM:
//!       v2 = shift NUM
//!       // state 4: sum: sum '+' NUM •
//!       v3 = reduce rule 2 (v1, v2)
//!       put v3 in top<i64>
//!       jump to block 1
//!     on $end $undefined '+':
//!       put v1 in stack<i64>
//!       error in state 3
//!   on $undefined NUM:
//!     put v1 in stack<i64>
//!     error in state 2
//! ```
//!
//! - Block 0 branches on the *key*, the one variable that carries a state from block to block. Here
//!   it is the start state.
//! - State 2 is reached after both rules, so it is a *join* (see `join`) and gets a block. Every
//!   other state has one way in, and is written where that way leads.
//! - The sum travels from block to block in `top<i64>`, a local variable. It goes to its stack only
//!   where the parser accepts or fails, because the table driver expects it there.
//! - Nothing is put in `records`, the stack of states. Each state here has one predecessor, so the
//!   top state tells the whole stack. With a rule `sum: '(' sum ')'`, `NUM` could follow two
//!   states. Its shift would then record which, and the goto after rule 1 would branch on that.
//! - Nothing is logged, because both rules are reduced without a lookahead. A reduction on a
//!   lookahead is logged until the next shift, so that a syntax error can undo it.
//!
//! To see the plan of any grammar:
//!
//! ```sh
//! SPEC=$PWD/calc.y cargo test -p flm-yaccgen --lib dump_plan -- --ignored --nocapture
//! ```

#[cfg(test)]
mod dump;
mod ir;
mod join;
mod plan;
mod records;
mod rows;
mod shape;
mod write;

pub(super) use ir::ParserPlan;
pub(super) use records::Records;
pub(super) use write::body as write;

use super::Emitter;

/// The plan of `yy_run` and the records that it keeps, unless it would have more than `limit` steps.
pub(super) fn plan(parser: &Emitter, limit: usize) -> Option<(ParserPlan, Records)> {
    // Each shift is a step, which rules out the largest grammars before any work is done.
    if parser.table.rows.iter().map(|row| row.shifts.len()).sum::<usize>() > limit {
        return None;
    }
    let records = Records::new(parser);
    Some((plan::plan(parser, &records, limit)?, records))
}
