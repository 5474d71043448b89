//! Says in words what a piece of C means.
//!
//! `T * x;` declares a pointer if `T` is a type, and multiplies if it is not. No grammar can tell
//! which, so the parser records declarations in a table, and the scanner looks each name up there
//! to choose its token. Both hold a `&RefCell`, and neither keeps a borrow beyond one action.
//!
//! ```
//! let lines = typedef::explain("typedef int T; void f() { T * x; int T; T * x; }").unwrap();
//! assert_eq!(lines[2], "variable x: pointer to T");
//! assert_eq!(lines[4], "evaluate (T times x)");
//! ```

use std::cell::RefCell;

mod scopes;

mod scanner {
    flm_support::include_spec!("c.l");
}
mod parser {
    flm_support::include_spec!("c.y");
}

/// A line for each declarator, initialiser and expression statement.
pub fn explain(source: &str) -> Result<Vec<String>, flm_support::Error> {
    let scopes = RefCell::new(scopes::Scopes::default());
    let mut lines = Vec::new();
    parser::parse(scanner::Scanner::new(source, &scopes), &scopes, &mut lines)?;
    Ok(lines)
}
