//! Generated parsers give the tree that the tables give, and their accessors divide the children.

use test_trees::text;

use crate::on_tables::{Case, parser};

/// A spec, and a function from a start symbol and a text to the outline and the errors.
type Subject = (&'static str, fn(usize, &str) -> String);

macro_rules! shown {
    ($tree:expr) => {{
        let errors = $tree.errors().iter().map(|it| format!("{:?} {it}\n", it.span()));
        format!("{}{}", $tree, errors.collect::<String>())
    }};
}

macro_rules! subject {
    ($spec:literal, $name:literal, $calls:expr) => {{
        mod generated {
            flm_support::include_spec!($name);
        }
        use generated::{Node, Token, ast};
        fn check(root: Node) {
            let call: for<'t> fn(Node<'t>, &mut Vec<Node<'t>>) = $calls;
            let has_label = |it: &Node| {
                let is_unlabelled = it.kind().name().starts_with(['\'', 'e']);
                !it.is_skipped() && !it.is_trivia() && !is_unlabelled
            };
            for node in root.descendants() {
                let mut found = Vec::new();
                call(node, &mut found);
                assert_eq!(found, node.children().filter(has_label).collect::<Vec<_>>(), "{node}");
            }
        }
        ($spec, |start, text| {
            let tokens = text::scan(text, |word| match word {
                "A" => Token::A,
                "B" => Token::B,
                "C" => Token::C,
                "D" => Token::D,
                "E" => Token::E,
                "T" => Token::T,
                _ => Token::literal(word),
            });
            let tokens: Vec<Result<_, flm_support::Error>> = tokens.collect();
            if start == 0 {
                let tree = generated::parse_tree_n0(text, tokens);
                check(tree.root().syntax());
                shown!(tree)
            } else {
                let tree = generated::parse_tree_n1(text, tokens);
                check(tree.root().syntax());
                shown!(tree)
            }
        })
    }};
}

const SUBJECTS: &[Subject] = &include!(concat!(env!("OUT_DIR"), "/subjects.rs"));

#[test]
fn both_back_ends_agree_with_the_tables() {
    let mut random = fastrand::Rng::with_seed(1);
    for (spec, parse) in SUBJECTS {
        let parser = parser(spec);
        let grammar = &parser.analysis.grammar;
        for start in 0..2 {
            for text in text::texts(grammar, start, &mut random, 60) {
                let _case = Case(spec, start, &text);
                let items = text::scan(&text, |word| text::terminal(grammar, word).index());
                let expected = parser.parse(start, text.as_str(), items.collect());
                assert_eq!(parse(start, &text), shown!(expected));
            }
        }
    }
}
