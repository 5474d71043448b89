//! Each value is dropped exactly once however a parse ends; start symbols; the push parser.

use std::{
    cell::{Cell, RefCell},
    panic::{AssertUnwindSafe, catch_unwind},
};

use flm_support::{Error, ErrorKind, Span};

/// For each value that was made, how often it was dropped.
#[derive(Debug, Default)]
struct Drops(RefCell<Vec<usize>>);

#[derive(Debug)]
struct Counted<'a>(&'a Drops, usize);

impl Drops {
    fn make(&self) -> Counted<'_> {
        self.0.borrow_mut().push(0);
        Counted(self, self.0.borrow().len() - 1)
    }

    #[track_caller]
    fn assert_each_once(&self, made: usize) {
        assert_eq!(*self.0.borrow(), vec![1; made]);
    }
}

impl Drop for Counted<'_> {
    fn drop(&mut self) {
        self.0.0.borrow_mut()[self.1] += 1;
    }
}

macro_rules! suite {
    ($backend:ident, $spec:literal) => {
        mod $backend {
            use super::*;

            flm_support::include_spec!($spec);

            /// `v` is a value, `e` an error of the scanner, and `p` a panic in it.
            fn scan<'a>(
                text: &'a str,
                drops: &'a Drops,
            ) -> impl Iterator<Item = Result<(Token<'a>, Span), Error>> {
                text.bytes().enumerate().map(|(at, byte)| match byte {
                    b'v' => Ok((Token::VALUE(drops.make()), Span::new(at, at + 1))),
                    b'e' => Err(Error::new(ErrorKind::NoMatch, Span::new(at, at + 1))),
                    b'p' => panic!("in the scanner"),
                    _ => Ok((Token::literal([byte]), Span::new(at, at + 1))),
                })
            }

            #[test]
            fn each_value_is_dropped_once() {
                let deep = "(v".repeat(60);
                for (text, outcome) in [
                    ("v(vv(v)v)!v+", "3 items"),
                    ("v(v(vv+", "expected VALUE, `(`, `)`, `?` or `!`, found `+`"),
                    ("v(vv", "expected VALUE, `(`, `)`, `?` or `!`, found end"),
                    ("v(vve", "unexpected character"),
                    ("v(v?vv", "failed"),
                    ("v(v!vv", "panic"),
                    ("v(vvp", "panic"),
                    (&deep, "the input is nested too deeply"),
                ] {
                    let drops = Drops::default();
                    let made = Cell::new(0);
                    let tokens = scan(text, &drops).inspect(|item| {
                        made.set(made.get() + usize::from(matches!(item, Ok((Token::VALUE(_), _)))))
                    });
                    let found = match catch_unwind(AssertUnwindSafe(|| {
                        parse_list(tokens, &Cell::new(0))
                    })) {
                        Ok(Ok(items)) => format!("{} items", items.len()),
                        Ok(Err(error)) => error.to_string(),
                        Err(_) => "panic".to_owned(),
                    };
                    assert!(found.starts_with(outcome), "{text}: {found}");
                    drops.assert_each_once(made.get());
                }
            }

            #[test]
            fn input_within_the_depth_limit_is_accepted() {
                // The start state, the outer list, two entries a level, and `VALUE ')'`: 48 of 50.
                let text = "(".repeat(22) + &"v)".repeat(22);
                let drops = Drops::default();
                assert_eq!(parse_list(scan(&text, &drops), &Cell::new(0)).unwrap().len(), 1);
            }

            #[test]
            fn each_start_symbol_has_its_own_language() {
                let drops = Drops::default();
                assert_eq!(parse_item(scan("(vv)", &drops), &Cell::new(0)).unwrap().1, 1);
                assert_eq!(
                    parse_item(scan("vv", &drops), &Cell::new(0)).unwrap_err().span(),
                    Span::new(1, 2)
                );
                assert_eq!(parse_list(scan("vv", &drops), &Cell::new(0)).unwrap().len(), 2);
            }

            #[test]
            fn a_certain_reduction_does_not_wait_for_a_token() {
                let drops = Drops::default();
                let reduced = Cell::new(0);
                let mut seen = Vec::new();
                parse_list(scan("vvv", &drops).inspect(|_| seen.push(reduced.get())), &reduced)
                    .unwrap();
                assert_eq!(seen, [0, 1, 2]);
            }

            #[test]
            fn a_push_parser_tells_more_input_from_an_error() {
                let drops = Drops::default();
                let reduced = Cell::new(0);
                let mut parser = PushParser::new_list();
                let mut push = |text| {
                    let pushed = scan(text, &drops)
                        .flatten()
                        .try_for_each(|(token, span)| parser.push(token, span, &reduced));
                    (pushed.is_ok(), parser.is_complete(), reduced.get())
                };
                assert_eq!(push(""), (true, true, 0));
                assert_eq!(push("v("), (true, false, 1));
                assert_eq!(push(")"), (false, false, 1));
                assert_eq!(push("v)"), (true, true, 2));
                assert_eq!(parser.expected(), ["VALUE", "`(`", "`?`", "`!`", "end of input"]);
                assert_eq!(parser.finish(&reduced).unwrap().len(), 2);
                drops.assert_each_once(2);
            }

            #[test]
            fn a_push_parser_stays_failed_after_an_actions_error() {
                let drops = Drops::default();
                let reduced = Cell::new(0);
                let mut parser = PushParser::new_item();
                let mut results = scan("(v?vvv", &drops)
                    .flatten()
                    .map(|(token, span)| parser.push(token, span, &reduced));
                assert_eq!(results.nth(4).unwrap().unwrap_err().span(), Span::new(2, 5));
                assert!(matches!(
                    results.next().unwrap().unwrap_err().kind(),
                    ErrorKind::Misuse(_)
                ));
                drop(results);
                assert!(parser.finish(&reduced).is_err());
                drops.assert_each_once(4);
            }
        }
    };
}

suite!(code, "owning.y");
suite!(table, "table-owning.y");
