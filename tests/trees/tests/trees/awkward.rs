//! Deep input, bytes, odd spans and names that clash.

use flm_support::{Error, ErrorKind, Span};
use test_trees::text::scan;

mod nest {
    flm_support::include_spec!("nest.y");
}

mod clashes {
    flm_support::include_spec!("clashes.y");
}

type Item = Result<(nest::Token, Span), Error>;

fn nest(text: &str) -> nest::Tree<'_> {
    nest::parse_tree(text, scan(text, nest::Token::literal).collect::<Vec<Item>>())
}

fn text_of(tree: &nest::Tree) -> String {
    let tokens = tree.syntax().descendants().filter(|node| node.is_token());
    tokens.flat_map(|token| [token.leading(), token.text()]).chain([tree.trailing()]).collect()
}

#[test]
fn deep_trees_need_no_deep_stack() {
    const DEPTH: usize = 100_000;
    for closers in [DEPTH, 0] {
        let text = format!("{}x{}", "(".repeat(DEPTH), ")".repeat(closers));
        let tree = nest(&text);
        assert_eq!(tree.errors().is_empty(), closers == DEPTH);
        assert_eq!(tree.syntax().descendants().count(), 3 * DEPTH + 2);
        let ancestors = std::iter::successors(tree.token_at(DEPTH), |node| node.parent());
        assert_eq!(ancestors.count(), DEPTH + 2);
        assert!(tree.to_string().len() < 500 * DEPTH);
    }
}

#[test]
fn input_past_the_depth_limit_is_kept() {
    let text = "(".repeat(260_000);
    let tree = nest(&text);
    assert!(tree.errors().iter().any(|error| matches!(error.kind(), ErrorKind::TooDeep)));
    assert!(text_of(&tree) == text);
}

#[test]
fn a_tree_of_bytes_can_be_shared_between_threads() {
    fn shared<T: Send + Sync>(value: T) -> T {
        value
    }
    let items: [Item; 1] = [Ok((nest::Token::literal("x"), Span::new(1, 2)))];
    let tree = shared(nest::parse_tree(&b"\xFF\xFE\xFD"[..], items));
    assert_eq!(shared(tree.root()).text(), b"\xFE");
    assert_eq!(tree.trailing(), b"\xFD");
}

#[test]
fn no_spans_lose_text() {
    let mut random = fastrand::Rng::with_seed(1);
    let text = "aé€b cd";
    for _ in 0..5000 {
        let mut item = |_| -> Item {
            let start = random.usize(..12);
            let span = Span::new(start, start + random.usize(..4));
            match random.choice(["(", ")", "x", "?"]).unwrap() {
                "?" => Err(Error::new(ErrorKind::NoMatch, span)),
                word => Ok((nest::Token::literal(word), span)),
            }
        };
        let items: Vec<_> = (0..5).map(&mut item).collect();
        let shown = format!("{items:?}");
        assert_eq!(text_of(&nest::parse_tree(text, items)), text, "{shown}");
    }
}

#[test]
fn names_may_be_those_of_rust_and_of_the_views() {
    let text = "abcddfhijk";
    let items: Vec<Result<_, Error>> = scan(text, clashes::Token::literal).collect();
    let tree = clashes::parse_tree(text, items);
    let root = tree.root();
    assert!(matches!(root.span_(), clashes::ast::Result::Err(_)));
    let texts =
        [root.option().text(), root.r#box().text(), root.node().text(), root.r#type().text()];
    assert_eq!(texts, ["a", "b", "c", "dd"]);
    assert_eq!([root.text_().text(), root.cast_().text(), root.syntax_().text()], ["h", "i", "j"]);
    assert_eq!(root.r#fn().unwrap().text(), "k");
}
