//! A parser for Lua 5.4. The tree and its typed views come from `specs/lua.y` alone.
//!
//! It checks syntax. What Lua's compiler checks beyond the grammar is left to a later pass: that a
//! `goto` has a label, a `break` a loop and a `...` a function that takes it, that attributes are
//! known and constants never assigned, and its limits on nesting and on variables.
//!
//! ```
//! let tree = lua::parse(b"local answer <const> = 6 * 7");
//! assert!(tree.errors().is_empty());
//! let Some(lua::ast::Statement::Local(local)) = tree.root().block().statements().next() else {
//!     panic!("the first statement is a `local`");
//! };
//! assert_eq!(local.values().next().unwrap().text(), b"6 * 7");
//! ```

#![forbid(unsafe_code)]

mod long_bracket;
mod outline;

mod scanner {
    flm_support::include_spec!("lua.l");
}
mod parser {
    flm_support::include_spec!("lua.y");
}

pub use outline::{Function, outline};
pub use parser::{Kind, Node, Tree, ast};

/// The tree of a Lua file. A file with errors has a tree too, which lists them.
pub fn parse(source: &[u8]) -> Tree<'_, [u8]> {
    parser::parse_tree(source, scanner::Scanner::new(source))
}
