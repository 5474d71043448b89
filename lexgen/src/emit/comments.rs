//! The comments that tell a reader of generated code which rule or state is at hand.

use flm_gencore::{
    IndexVec, SourceFile,
    collections::{Collection, Gather},
    output::comment,
};
use proc_macro2::TokenStream;

use crate::{
    Analysis,
    plan::{Node, NodeId, Nodes, Test},
    spec::RuleId,
};

/// Longer patterns and texts are cut off.
const MAX_QUOTED: usize = 60;

/// For each rule, a comment such as `rule 3 (line 12): [a-z]+`.
pub fn of_rules(source: &SourceFile, analysis: &Analysis) -> IndexVec<RuleId, TokenStream> {
    let spec = &analysis.spec;
    let describe = |id: RuleId| {
        let span = spec.rules[id].span;
        let line = source.position(span.start).line;
        let text = analysis.pattern_text(source, id);
        let mut characters = text.chars();
        let mut pattern: String = characters.by_ref().take(MAX_QUOTED).gather();
        pattern.add_all(characters.next().map(|_| '…'));
        comment(&format!("rule {} (line {line}): {pattern}", id.index() + 1))
    };
    spec.rules.indices().map(describe).gather()
}

/// For each node that is a state of the automaton, a comment with a text that leads to it.
pub fn of_states(nodes: &Nodes) -> IndexVec<NodeId, Option<TokenStream>> {
    let mut texts: IndexVec<NodeId, Option<String>> = IndexVec::filled(None, nodes.len());
    // Nodes are numbered breadth first, so each has its text before its turn comes.
    for (id, node) in nodes.enumerated() {
        let text = texts[id].clone().unwrap_or_default();
        for (target, step) in steps(node) {
            let is_long = text.len() > MAX_QUOTED;
            let longer = || match text.strip_suffix('…') {
                _ if !is_long => format!("{text}{step}"),
                Some(_) => text.clone(),
                None => format!("{text}…"),
            };
            texts[target].get_or_insert_with(longer);
        }
    }
    let describe = |(id, node): (NodeId, &Node)| {
        let place = match texts[id].as_deref().unwrap_or_default() {
            "" => "at the start of a token".to_owned(),
            text => format!("after a text such as \"{text}\""),
        };
        matches!(node, Node::Scan { .. })
            .then(|| comment(&format!("state {}, {place}", id.index())))
    };
    nodes.enumerated().map(describe).gather()
}

/// The successors of `node`, each with a text that is read on the way there.
fn steps(node: &Node) -> Vec<(NodeId, String)> {
    let non_ascii = || "<non-ASCII>".to_owned();
    let texts: Vec<String> = match node {
        Node::Scan { test: Test::Text(text, _), .. } => vec![text.escape_ascii().to_string()],
        Node::Scan { test: Test::Byte(arms), .. } => arms
            .iter()
            .map(|(bytes, _)| {
                let ascii = bytes.iter().find(u8::is_ascii_graphic);
                let ascii = ascii.or_else(|| bytes.iter().find(u8::is_ascii));
                ascii.map_or_else(non_ascii, |byte| byte.escape_ascii().to_string())
            })
            .gather(),
        _ => Vec::new(),
    };
    node.successors()
        .into_iter()
        .zip(texts.into_iter().chain(std::iter::repeat_with(String::new)))
        .gather()
}
