//! A railroad diagram for each nonterminal, as SVG in which the nonterminals are links.
//!
//! The usual ways to write a list become a loop. Long rules wrap and many short ones stand in
//! columns, so a diagram seldom outgrows the page.

use std::collections::HashMap;

use railroad::{
    Choice, Diagram, Empty, Link, MultiChoice, Node, NonTerminal, Optional, Repeat, Sequence,
    SimpleEnd, SimpleStart, Stack, Terminal,
};

use super::encoder::Encoder;
use crate::report::view::View;

/// In pixels, without the rails around it.
const MAX_WIDTH: i64 = 960;
/// What the rails on both sides of a column take.
const COLUMN_RAILS: i64 = 60;
/// More alternatives are spread over columns.
const MAX_IN_ONE_COLUMN: usize = 8;

type Part = Box<dyn Node>;
type Symbols<'a> = &'a [&'a str];

/// The name and the diagram of each nonterminal.
pub fn all<'a>(view: &'a View, encoder: &'a Encoder) -> impl Iterator<Item = (&'a str, String)> {
    let mut rules = HashMap::<_, Vec<Symbols>>::new();
    for rule in &view.rules {
        rules.entry(rule.lhs).or_default().push(&rule.rhs);
    }
    let artist = Artist { encoder };
    (view.nonterminals.iter()).map(move |it| (it.name, artist.draw(it.name, &rules[it.name])))
}

struct Artist<'a> {
    encoder: &'a Encoder<'a>,
}

impl Artist<'_> {
    fn draw(&self, name: &str, alternatives: &[Symbols]) -> String {
        let body = (self.list(name, alternatives)).unwrap_or_else(|| self.choice(alternatives));
        let parts: Vec<Part> = vec![Box::new(SimpleStart), body, Box::new(SimpleEnd)];
        let mut diagram = Diagram::new(Sequence::new(parts));
        for (attribute, value) in [("width", diagram.width()), ("height", diagram.height())] {
            diagram.attr(attribute.to_owned()).or_insert(value.to_string());
        }
        compact(&diagram.to_string())
    }

    /// `list: item | list ',' item` and `list: %empty | list item`, recursive on either side.
    fn list(&self, name: &str, alternatives: &[Symbols]) -> Option<Part> {
        let (base, step) = match *alternatives {
            [base, step] | [step, base] if !base.contains(&name) => (base, step),
            _ => return None,
        };
        let (added, separator) = match step {
            [first, added @ ..] if *first == name => (added, added.strip_suffix(base)?),
            [added @ .., last] if *last == name => (added, added.strip_prefix(base)?),
            _ => return None,
        };
        if base.is_empty() {
            let repeat = Repeat::new(self.sequence(added), Empty);
            return Some(Box::new(Optional::new(repeat)));
        }
        // The way back is read from the right, which only suits a single symbol.
        (separator.len() <= 1)
            .then(|| Box::new(Repeat::new(self.sequence(base), self.sequence(separator))) as Part)
    }

    fn choice(&self, alternatives: &[Symbols]) -> Part {
        let mut parts: Vec<Part> = alternatives.iter().map(|it| self.sequence(it)).collect();
        if parts.len() == 1 {
            return parts.remove(0);
        }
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

    fn sequence(&self, symbols: Symbols) -> Part {
        let mut lines: Vec<Vec<Part>> = Vec::new();
        let mut room = 0;
        for part in symbols.iter().map(|it| self.symbol(it)) {
            let width = part.width() + 10;
            match lines.last_mut() {
                Some(line) if width <= room => line.push(part),
                _ => {
                    lines.push(vec![part]);
                    room = MAX_WIDTH;
                }
            }
            room -= width;
        }
        match &mut lines[..] {
            [] => Box::new(Empty),
            [line] if line.len() == 1 => line.remove(0),
            [_] => Box::new(Sequence::new(lines.remove(0))),
            _ => Box::new(Stack::new(lines.into_iter().map(Sequence::new).collect())),
        }
    }

    fn symbol(&self, name: &str) -> Part {
        if self.encoder.is_token(name) {
            Box::new(Terminal::new(name.to_owned()))
        } else {
            let address = format!("#symbol-{}", percent_encoded(name));
            Box::new(Link::new(NonTerminal::new(name.to_owned()), address))
        }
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
