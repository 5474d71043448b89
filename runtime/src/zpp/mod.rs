//! The ZPP machine: one stack that grows downward, and the registers IC, SP, FP and R.
//!
//! A [`Program`] is code and the names of its in/out variables. [`Program::run`] gives its result;
//! a [`Machine`] shows each [`State`] on the way there.
//!
//! | cell | in a frame |
//! |---|---|
//! | FP+3 and above | the parameters, the last one lowest |
//! | FP+2 | the static link |
//! | FP+1 | the return address |
//! | FP | the caller's FP |
//! | FP-1 and below | the variables, then the operands |
//!
//! A run starts at IC = 1 with SP = FP = R = 0 in frame 0, whose parameters are the in/out
//! variables and whose other cells are 0. So whatever is pushed has a negative address. The
//! machine halts when IC leaves the code.
//!
//! ```
//! use runtime::{Limits, Value, zpp::Program};
//!
//! let double: Program = "in/out X; PUSH <FP+3>; PUSH 2; MULT; POP <FP+3>".parse()?;
//! assert_eq!(double.run(&[Value::Int(21)], Limits::default())?, [Value::Int(42)]);
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

mod instruction;
mod machine;
mod operands;
mod program;
mod read;
mod stack;
mod state;

pub use instruction::{Address, Instruction};
pub use machine::Machine;
pub use program::Program;
pub use state::State;
