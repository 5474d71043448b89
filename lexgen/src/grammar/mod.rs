//! What a scanner knows of the grammar that `%grammar` names.

mod matching;
mod tokens;
mod warnings;

pub use tokens::{GrammarToken, GrammarTokens};
pub(crate) use warnings::warn;
