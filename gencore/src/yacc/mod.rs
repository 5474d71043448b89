//! The first stage for grammars: a `.y` file as it was written. Only its syntax is checked.
//!
//! Reading never fails. After an error it goes on at the next declaration or alternative, and
//! [`Spec::skipped`] records what it passed over. The reader is in this crate because lexgen needs
//! it too, for `%grammar`.

mod c_idioms;
mod declarations;
mod defines;
mod lexer;
mod literals;
pub mod options;
mod reader;
mod rules;
mod spec;

pub use options::TreeMode;
pub use reader::{read, with_includes};
pub use spec::*;
