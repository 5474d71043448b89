//! A tree as a flat list of nodes, which no depth makes hard to write or to read.

use std::{
    borrow::Cow,
    io::{self, Write},
};

use flm_gencore::Span;
use flm_support::tree::Text;
use serde_json::{Value, json};

use super::{Place, Tree};

pub(super) fn write<S: Text + ?Sized>(
    out: &mut impl Write,
    kind_names: &[&str],
    tree: &Tree<S>,
) -> io::Result<()> {
    write!(out, "{{\"nodes\":[")?;
    let mut ancestors: Vec<usize> = Vec::new();
    let mut nodes = tree.syntax().descendants();
    for (index, (node, depth)) in std::iter::from_fn(|| nodes.next_with_depth()).enumerate() {
        ancestors.truncate(depth);
        let kind = kind_names[usize::from(node.kind())];
        let mut entry =
            json!({ "kind": kind, "parent": ancestors.last(), "span": span(node.span()) });
        if node.is_token() {
            entry["token"] = json!({
                "text": lossy(node.text()),
                "leading": lossy(node.leading()),
                "missing": node.is_missing(),
                "skipped": node.is_skipped(),
                "trivia": node.is_trivia(),
            });
        }
        write!(out, "{}\n{entry}", if index == 0 { "" } else { "," })?;
        ancestors.push(index);
    }
    let mut place = Place::START;
    let errors = tree.errors().iter().map(|error| {
        place = place.moved_to(error.span().start, tree.source().as_ref());
        let Place { line, column, .. } = place;
        let message = error.to_string();
        json!({ "message": message, "line": line, "column": column, "span": span(error.span()) })
    });
    let errors: Value = errors.collect();
    writeln!(out, "\n],\"trailing\":{},\"errors\":{errors}}}", json!(lossy(tree.trailing())))
}

fn span(span: Span) -> Value {
    json!({ "start": span.start, "end": span.end })
}

fn lossy<S: Text + ?Sized>(text: &S) -> Cow<'_, str> {
    String::from_utf8_lossy(text.as_ref())
}
