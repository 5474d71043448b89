//! What holds for the tree of any text.

use flm_support::tree::Node;
use flm_workbench::parse::{Tree, TreeParser};
use yaccgen::grammar::TermId;

use crate::{
    earley,
    text::{scan, starting_at, terminal},
    textbook::{self, Nested},
};

/// Parses `text` on tables, and panics if the tree breaks a law.
pub fn checked_tree<'s>(parser: &TreeParser, start: usize, text: &'s str) -> Tree<'s, str> {
    let grammar = &parser.analysis.grammar;
    let tree = parser.parse(start, text, scan(text, |it| terminal(grammar, it).index()).collect());
    let mut nodes = Vec::new();
    walk(tree.syntax(), &mut nodes);
    assert_eq!(tree.syntax().parent(), None);
    assert_eq!(tree.syntax().descendants().collect::<Vec<_>>(), nodes);

    let tokens: Vec<_> = nodes.into_iter().filter(|node| node.is_token()).collect();
    let pieces = tokens.iter().flat_map(|token| [token.leading(), token.text()]);
    assert_eq!(pieces.chain([tree.trailing()]).collect::<String>(), text);
    for offset in 0..=text.len() {
        let owner = tokens.iter().find(|token| token.span().range().contains(&offset));
        assert_eq!(tree.token_at(offset), owner.copied());
    }
    for token in &tokens {
        assert_eq!(token.is_missing(), token.text().is_empty(), "{tree}");
        assert_eq!(token.is_trivia(), token.text() == "T", "{tree}");
    }

    let kept = tokens.iter().filter(|token| is_grammatical(token));
    let kept: Vec<_> = kept.map(|token| TermId::new(token.kind().into())).collect();
    assert!(earley::recognises(&starting_at(grammar, start), &kept), "no sentence:\n{tree}");

    let words = text.split("").filter(|word| !["", " ", "T", "?"].contains(word));
    let input: Vec<_> = words.map(|word| terminal(grammar, word)).collect();
    let expected = textbook::parse(&parser.analysis, start, &input);
    assert_eq!(tree.errors().is_empty(), expected.is_some() && !text.contains('?'), "{tree}");
    assert!(tree.errors().is_sorted_by_key(|error| error.span().start));
    if let Some(expected) = expected {
        assert_eq!(nested(tree.syntax()), expected);
    }
    tree
}

fn is_grammatical(node: &Node<u16>) -> bool {
    !node.is_skipped() && !node.is_trivia()
}

fn nested(node: Node<u16>) -> Nested {
    Nested(node.kind().into(), node.children().filter(is_grammatical).map(nested).collect())
}

/// Lists the nodes by recursion, and checks each against its children.
fn walk<'t>(node: Node<'t, u16>, nodes: &mut Vec<Node<'t, u16>>) {
    let first = nodes.len();
    nodes.push(node);
    for child in node.children() {
        assert_eq!(child.parent(), Some(node));
        walk(child, nodes);
    }
    assert_eq!(node.descendants().collect::<Vec<_>>(), nodes[first..]);
    let tokens = || nodes[first..].iter().filter(|it| it.is_token());
    match (tokens().next(), tokens().next_back()) {
        (Some(first), Some(last)) => {
            assert_eq!(node.span().range(), first.span().start..last.span().end, "{node}");
        }
        _ => assert_eq!(node.text(), ""),
    }
}
