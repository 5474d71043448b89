//! The syntax that the listings of all machines share, and their errors.
//!
//! `tokens` drops blanks and comments, `header` reads the variables, `lines` checks the
//! numbering and the jumps, `mnemonics` finds each instruction in its machine's table, and the
//! machine reads the operands. A bad line never hides the next one.

mod error;
mod header;
pub(crate) mod lines;
pub(crate) mod mnemonics;
pub(crate) mod tokens;

pub(crate) use error::FoundErrors;
pub use error::{ListingError, ListingErrors};
