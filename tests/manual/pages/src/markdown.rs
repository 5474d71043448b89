//! The blocks, links and anchors of one Markdown file, as GitHub reads them.

use std::{fs, path::Path};

use pulldown_cmark::{CodeBlockKind, Event, Options, Parser, Tag};

use crate::checkout;

/// One Markdown file.
#[derive(Default)]
pub struct Page {
    /// Its code blocks, in order.
    pub blocks: Vec<Block>,
    /// Its links and images.
    pub links: Vec<Link>,
    /// What can follow `#` in a link to it.
    pub anchors: Vec<String>,
}

/// A code block.
#[derive(Clone)]
pub struct Block {
    /// As in `docs/errors.md:12`.
    pub place: String,
    /// The first word after the fence.
    pub language: String,
    /// The rest of that line.
    pub mark: String,
    /// The lines within.
    pub text: String,
}

/// A link or an image.
pub struct Link {
    /// As in `docs/errors.md:12`.
    pub place: String,
    /// Where it leads, as written.
    pub target: String,
}

impl Page {
    /// Reads a file of the checkout.
    pub fn read(path: &Path) -> Self {
        let name = path.strip_prefix(checkout()).unwrap_or(path);
        let text = fs::read_to_string(path).unwrap().replace("\r\n", "\n");
        Self::parse(&name.to_string_lossy(), &text)
    }

    /// Reads `text`, which places call `name`.
    pub fn parse(name: &str, text: &str) -> Self {
        let mut page = Self::default();
        // The text of the heading or the block that is open.
        let mut inner = String::new();
        let mut opened = None;
        for (event, range) in Parser::new_ext(text, Options::ENABLE_TABLES).into_offset_iter() {
            let place = || format!("{name}:{}", 1 + text[..range.start].matches('\n').count());
            match event {
                Event::Start(Tag::Link { dest_url, .. } | Tag::Image { dest_url, .. }) => {
                    let place = place();
                    let target = dest_url.into_string();
                    page.links.push(Link { place, target });
                }
                Event::Start(tag @ (Tag::Heading { .. } | Tag::CodeBlock(_))) => {
                    inner.clear();
                    opened = Some(tag);
                }
                Event::Text(piece) | Event::Code(piece) => inner += &piece,
                Event::End(end) => match opened.take_if(|tag| tag.to_end() == end) {
                    Some(Tag::CodeBlock(kind)) => page.add_block(place(), &kind, &inner),
                    Some(_) => page.add_anchor(&inner),
                    None => {}
                },
                _ => {}
            }
        }
        page
    }

    fn add_block(&mut self, place: String, kind: &CodeBlockKind<'_>, text: &str) {
        let info = match kind {
            CodeBlockKind::Fenced(info) => info,
            CodeBlockKind::Indented => "",
        };
        let (language, mark) = info.split_once(' ').unwrap_or((info, ""));
        self.blocks.push(Block {
            place,
            language: language.into(),
            mark: mark.into(),
            text: text.into(),
        });
    }

    fn add_anchor(&mut self, heading: &str) {
        let mut plain = heading.to_lowercase().replace(' ', "-");
        plain.retain(|c| c.is_alphanumeric() || "-_".contains(c));
        let mut anchor = plain.clone();
        for repeat in 1.. {
            if !self.anchors.contains(&anchor) {
                break;
            }
            anchor = format!("{plain}-{repeat}");
        }
        self.anchors.push(anchor);
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn anchors_are_spelled_as_github_does() {
        let page = Page::parse("p", "# `error` rules\n## 2. A *b*, c?\n## error rules\n");
        assert_eq!(page.anchors, ["error-rules", "2-a-b-c", "error-rules-1"]);
    }
}
