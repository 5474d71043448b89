//! The first stage: a `.y` file as it was written. Only its syntax is checked.
//!
//! Reading never fails. After an error it goes on at the next declaration or alternative, and
//! [`Spec::skipped`] records what it passed over.

mod c_idioms;
mod declarations;
mod defines;
mod language;
mod lexer;
mod literals;
mod reader;
mod rules;
mod spec;

pub(crate) use c_idioms::refusal_of_c;
pub use language::language_of;
pub use reader::read;
pub use spec::*;
