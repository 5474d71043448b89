//! The abstract machines that run compiled BPS.
//!
//! [`am`] and [`zpp`] are two stack machines. Any code is safe to run: a misuse is an
//! [`Error`], never a panic, and [`Limits`] bound time and memory.
//!
//! ```
//! use runtime::am::{Instruction::*, Program};
//! use runtime::{Limits, Value};
//!
//! let code = vec![Load { dif: 0, off: 1 }, Lit(2), Mult, Store { dif: 0, off: 1 }];
//! let double = Program::new(vec!["X".into()], code);
//! assert_eq!(double.run(&[Value::Int(21)], Limits::default())?, [Value::Int(42)]);
//! # Ok::<(), runtime::Error>(())
//! ```

pub mod am;
mod code;
mod error;
mod interface;
mod limits;
mod listing;
mod operators;
mod value;
pub mod zpp;

pub use error::{Error, Fault};
pub use interface::{Interface, Type};
pub use limits::Limits;
pub use listing::{ListingError, ListingErrors};
pub use value::{ParseValueError, Value};
