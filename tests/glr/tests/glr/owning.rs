//! Each value is dropped exactly once, however a parse ends.

use std::{
    panic::{AssertUnwindSafe, catch_unwind},
    rc::Rc,
};

use crate::scan;

mod parser {
    flm_support::include_spec!("owning.y");
}
use parser::{Token, Unique};

#[test]
fn each_value_is_dropped_once() {
    for (text, outcome) in [
        ("u v", "1 values"),
        // Two trees, each with three values.
        ("u v+v+v", "6 values"),
        ("u v+v+v+", "expected"),
        ("u v*v*v", "this sum is ambiguous"),
        ("u v+v+?+v", "failed"),
        ("u v+v+!+v", "panic"),
        ("u v+v+v+p", "panic"),
    ] {
        let owner = Rc::new(());
        let tokens = scan(text, |byte| match byte {
            b'u' => Token::UNIQUE(Unique(Rc::clone(&owner))),
            b'v' => Token::VALUE(Rc::clone(&owner)),
            b'p' => panic!("in the scanner"),
            _ => Token::literal([byte]),
        });
        let found = match catch_unwind(AssertUnwindSafe(|| parser::parse(tokens))) {
            Ok(Ok(count)) => format!("{count} values"),
            Ok(Err(error)) => error.to_string(),
            Err(_) => "panic".to_owned(),
        };
        assert!(found.starts_with(outcome), "{text}: {found}");
        assert_eq!(Rc::strong_count(&owner), 1, "{text}");
    }
}
