//! The documented items of flm-support. `behaviour.rs` meets `Repair` and the other error kinds.

use std::{collections::HashSet, ops::Range};

use flm_support::{BoxError, Error, ErrorKind, Span};

#[test]
fn spans() {
    const FIRST: Span = Span::new(1, 3);
    const LAST: Span = Span { start: 5, end: 5 };
    const BOTH: Span = FIRST.to(LAST);
    const FACTS: (usize, bool, Range<usize>) = (BOTH.len(), LAST.is_empty(), BOTH.range());
    assert_eq!(FACTS, (4, true, 1..5));
    assert_eq!(Range::from(Span::from(2..4)), 2..4);
    assert_eq!([LAST, FIRST].into_iter().min(), Some(FIRST));
    assert!(HashSet::from([Span::default()]).contains(&Span::new(0, 0)));
}

#[test]
fn errors() {
    let new = || -> Error { Error::new(ErrorKind::Action(BoxError::from("odd")), Span::new(4, 6)) };
    assert_eq!(new().span(), Span::new(4, 6));
    assert!(matches!(new().kind(), ErrorKind::Action(_)));
    assert!(matches!(new().into_kind(), ErrorKind::Action(cause) if cause.to_string() == "odd"));

    let rendered = "f:2:3: error: odd\nb cd\n  ^^";
    assert_eq!(new().render("f", "a\nb cd"), rendered);
    assert_eq!(new().render("f", b"a\nb cd"), rendered);
    assert_eq!(Error::render_all(&[new(), new()], "f", "a\nb cd"), [rendered; 2].join("\n"));
    assert_eq!(BoxError::from(new()).to_string(), "odd");
}
