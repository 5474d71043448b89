//! `emit`, `advance`, `set_span`, `push_input` and steering do the same in every back end.

#![forbid(unsafe_code)]
#![warn(clippy::pedantic)]

mod common;

mod interning {
    flm_support::include_spec!("interning.l");
}

#[test]
fn an_emitted_token_may_borrow_from_the_extra_state() {
    assert_eq!(interning::names("a**", &["x".to_owned(), "y".to_owned()]), ["x", "y"]);
}

macro_rules! tests_of {
    ($backend:ident, $spec:tt) => {
        mod $backend {
            mod scanner {
                flm_support::include_spec!($spec);
            }
            include!("whole/actions.rs");
            include!("whole/steering.rs");
        }
    };
}

tests_of!(code, "code-whole.l");
tests_of!(table, "table-whole.l");
tests_of!(lazy, "lazy-whole.l");
