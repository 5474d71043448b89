//! Draws a [`Figure`] as a railroad diagram: SVG in which the nonterminals are links.
//!
//! Long rules wrap and many short ones stand in columns, so a diagram seldom outgrows the page.

use railroad::{
    Choice, Comment, Diagram, Empty, Link, MultiChoice, Node, NonTerminal, Optional, Repeat,
    Sequence, SimpleEnd, SimpleStart, Stack, Terminal,
};

use super::figure::Figure;
use crate::words::label_head;

/// In pixels, without the rails around it.
const MAX_WIDTH: i64 = 960;
/// The length of the rail between two parts of a sequence.
const GAP: i64 = 10;
/// The width of the rails on both sides of a column.
const COLUMN_RAILS: i64 = 60;
/// A choice of more alternatives than this is spread over columns.
const MAX_IN_ONE_COLUMN: usize = 8;

type DiagramNode = Box<dyn Node>;

pub fn draw(figure: &Figure) -> String {
    let parts: Vec<DiagramNode> = vec![Box::new(SimpleStart), part(figure), Box::new(SimpleEnd)];
    let mut diagram = Diagram::new(Sequence::new(parts));
    for (attribute, value) in [("width", diagram.width()), ("height", diagram.height())] {
        diagram.attr(attribute.to_owned()).or_insert(value.to_string());
    }
    compact(&diagram.to_string())
}

fn part(figure: &Figure) -> DiagramNode {
    match figure {
        Figure::Token(name) => Box::new(Terminal::new(label_head(name))),
        Figure::Reference { name, label } => {
            let address = format!("#symbol-{}", percent_encoded(name));
            Box::new(Link::new(NonTerminal::new(label_head(label)), address))
        }
        Figure::Placeholder(label) => Box::new(NonTerminal::new(label_head(label))),
        Figure::MidRuleAction => Box::new(Comment::new("{ … }".to_owned())),
        Figure::Sequence(figures) => sequence(figures),
        Figure::Choice(figures) => choice(figures),
        Figure::Bypass(inner) => Box::new(Optional::new(part(inner))),
        Figure::Loop { item, separator } => Box::new(Repeat::new(part(item), part(separator))),
    }
}

fn choice(alternatives: &[Figure]) -> DiagramNode {
    let parts: Vec<DiagramNode> = alternatives.iter().map(part).collect();
    let widest = parts.iter().map(Node::width).max().unwrap_or(0);
    let fitting = usize::try_from(MAX_WIDTH / (widest + COLUMN_RAILS)).unwrap_or(0);
    let columns = fitting.min(parts.len().div_ceil(MAX_IN_ONE_COLUMN));
    if columns <= 1 {
        return Box::new(Choice::new(parts));
    }
    let rows = parts.len().div_ceil(columns);
    let mut parts = parts.into_iter();
    let column = |_| parts.by_ref().take(rows).collect();
    Box::new(MultiChoice::new((0..columns).map(column).collect()))
}

fn sequence(figures: &[Figure]) -> DiagramNode {
    let mut lines: Vec<Vec<DiagramNode>> = Vec::new();
    let mut room = 0;
    for part in figures.iter().map(part) {
        let width = part.width() + GAP;
        match lines.last_mut() {
            Some(line) if width <= room => line.push(part),
            _ => {
                lines.push(vec![part]);
                room = MAX_WIDTH;
            }
        }
        room -= width;
    }
    match lines.len() {
        0 => Box::new(Empty),
        1 => Box::new(Sequence::new(lines.remove(0))),
        _ => Box::new(Stack::new(lines.into_iter().map(Sequence::new).collect())),
    }
}

fn percent_encoded(name: &str) -> String {
    let encoded = |byte: u8| match byte {
        b'0'..=b'9' | b'A'..=b'Z' | b'a'..=b'z' | b'_' | b'-' | b'.' => {
            char::from(byte).to_string()
        }
        _ => format!("%{byte:02X}"),
    };
    name.bytes().map(encoded).collect()
}

/// Drops what SVG inside HTML does not need. No label is touched, as its `"` and `>` are escaped.
fn compact(svg: &str) -> String {
    svg.replace(">\n", ">")
        .replace(r#" xmlns="http://www.w3.org/2000/svg""#, "")
        .replace(r#" xmlns:xlink="http://www.w3.org/1999/xlink""#, "")
        .replace(r#" class="link" xlink:href=""#, r#" href=""#)
}
