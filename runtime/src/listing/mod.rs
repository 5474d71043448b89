//! The syntax that the listings of all machines share, and their errors.
//!
//! `tokens` drops blanks and comments, `lines` finds the header and checks the numbering, and each
//! machine gives meaning to mnemonics and operands. A bad line never hides the next one.

mod error;
pub(crate) mod lines;
pub(crate) mod tokens;

pub(crate) use error::Errors;
pub use error::{ListingError, ListingErrors};
