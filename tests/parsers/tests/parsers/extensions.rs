//! Repetitions, groups, rules with parameters and `%inline`, in both back ends.

#![warn(clippy::pedantic)]

macro_rules! tests {
    ($module:ident, $spec:literal) => {
        mod $module {
            mod parser {
                flm_support::include_spec!($spec);
            }

            use flm_support::{Error, Span};
            use parser::{Token, Word};
            use test_parsers::subjects::span_of;

            fn parse(text: &str, log: &mut Vec<String>) -> Result<String, Error> {
                let tokens = text.split(' ').enumerate().map(|(index, word)| {
                    let token = match (word.parse(), Token::literal(word)) {
                        (Ok(number), _) => Token::NUM(number),
                        (_, Token::YYUNDEF) => Token::WORD(Word(word)),
                        (_, literal) => literal,
                    };
                    Ok((token, span_of(index)))
                });
                parser::parse(tokens, log, 0)
            }

            fn value(text: &str) -> String {
                parse(text, &mut Vec::new()).unwrap()
            }

            #[test]
            fn repetitions_give_options_and_vectors() {
                assert_eq!(value("? ;"), "None [] 1");
                assert_eq!(value("? 1 a b ; ; ;"), r#"Some(1) [Word("a"), Word("b")] 3"#);
                assert!(parse("? 1 a", &mut Vec::new()).is_err());
            }

            #[test]
            fn a_group_gives_the_values_that_its_symbols_have() {
                assert_eq!(
                    value("( 1 : a 2 : b ; 3"),
                    r#"[(1, Word("a")), (2, Word("b"))] Some(3)"#
                );
            }

            #[test]
            fn a_separated_list_may_end_in_its_separator() {
                assert_eq!(value(","), "[]");
                assert_eq!(value(", 1 , 2 , 3"), "[1, 2, 3]");
                assert_eq!(value(", 1 , 2 ,"), "[1, 2]");
            }

            #[test]
            fn a_rule_takes_its_types_from_its_arguments() {
                assert_eq!(value("& 1 a b 2 ;"), r#"(1, Word("a")) (Word("b"), (2, ()))"#);
            }

            #[test]
            fn an_action_at_several_types_stands_where_it_does_in_the_spec() {
                let lines = include_str!("../../specs/extensions.y").lines().zip(1..);
                let mut places = lines
                    .filter_map(|(text, line)| Some((line, text.find("Location::caller")? + 1)));
                assert_eq!(value("! 1 a"), format!("2 {:?}", [places.next().unwrap(); 2]));
            }

            #[test]
            fn precedence_works_through_inlined_operators() {
                assert_eq!(value("= 20 - 2 * 3 - 4 + 1"), "11");
                assert_eq!(value("= 2 * 2 ^ 3 ~ 2 + 1"), "1025");
            }

            #[test]
            fn inlined_actions_run_in_order_even_if_their_values_are_unused() {
                let mut log = Vec::new();
                assert_eq!(parse("@ 1 . a . 2 . ;", &mut log).unwrap(), "10..15 1..24");
                assert_eq!(log, ["1 4..9", r#"Word("a") 10..15"#, "2 16..21"]);
            }

            #[test]
            fn an_inlined_rule_has_the_span_of_its_symbols() {
                assert_eq!(value("# 1 2 3"), "[1..1, 4..9, 9..9, 12..12]");
                let error = parse("/ 256 . 1", &mut Vec::new()).unwrap_err();
                assert_eq!(error.span(), Span::new(4, 9));
            }
        }
    };
}

tests!(code, "extensions.y");
tests!(table, "table-extensions.y");
