//! Mid-rule actions, `$0` and `$-n`, in both back ends.

#![warn(clippy::pedantic)]

macro_rules! tests {
    ($module:ident, $spec:literal) => {
        mod $module {
            mod parser {
                flm_support::include_spec!($spec);
            }

            use parser::Token;
            use test_parsers::subjects::span_of;

            fn output(text: &str) -> Vec<String> {
                let tokens = text.split(' ').enumerate().map(|(index, word)| {
                    let token = match Token::literal(word) {
                        Token::YYUNDEF => Token::NAME(word),
                        literal => literal,
                    };
                    Ok((token, span_of(index)))
                });
                let mut out = Vec::new();
                parser::parse(tokens, &mut out, &mut 0).unwrap();
                out
            }

            #[test]
            fn each_declared_name_inherits_its_type() {
                assert_eq!(
                    output("float a , b , c ; int i ;"),
                    ["a: float at 1..3", "b: float", "c: float", "i: int at 22..24"]
                );
            }

            #[test]
            fn break_leaves_the_innermost_loop() {
                assert_eq!(
                    output("while a { while b { break } break }"),
                    [
                        "L1: unless a goto L2",
                        "L3: unless b goto L4",
                        "goto L4",
                        "goto L3; L4:",
                        "goto L2",
                        "goto L1; L2:"
                    ]
                );
            }

            #[test]
            fn references_reach_past_values_of_their_own_type() {
                assert_eq!(output("< a b c"), ["a b c 1..3"]);
                assert_eq!(output("> a b . c"), ["a b c"]);
            }

            #[test]
            fn a_mid_rule_action_leaves_what_it_borrows() {
                assert_eq!(output("= abc d ."), ["abc3d 3 abc"]);
                assert_eq!(output("int * *"), ["pointers"]);
            }

            #[test]
            fn the_result_starts_as_the_first_value() {
                assert_eq!(output("+ a b ! c ;"), ["bang", "a+b+c"]);
                assert_eq!(output("+ a ? b ;"), ["b"]);
            }
        }
    };
}

tests!(code, "attributes.y");
tests!(table, "table-attributes.y");
