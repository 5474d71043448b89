//! The AM: a machine with a data stack for operands and a procedure stack for frames.
//!
//! A [`Program`] is code and the names of its in/out variables. [`Program::run`] gives its result;
//! a [`Machine`] shows each [`State`] on the way there.

mod address;
mod engine;
mod frames;
mod instruction;
mod machine;
mod program;
mod read;
mod reals;
mod state;

pub use instruction::Instruction;
pub use machine::Machine;
pub use program::Program;
pub use state::State;
