//! Lua. The same two files are compiled once for each set of actions.
#![allow(clippy::duplicate_mod, reason = "each copy has other actions")]

mod tokens;

#[path = "."]
pub mod fold {
    mod expressions;
    mod statements;

    use ::actions::fold as actions;
    pub use statements::parse;
}

#[path = "."]
pub mod tree {
    mod expressions;
    mod statements;

    use ::actions::tree as actions;
    pub use statements::parse;
}
