//! Tokens as indented lines. It is no formatter: it makes code in `OUT_DIR` fit to step through.

use proc_macro2::{Delimiter, Spacing, TokenStream, TokenTree};

/// Tokens cannot hold a comment, so this word and a string literal stand for one.
pub(crate) const COMMENT: &str = "yy_comment";

pub(crate) fn print(tokens: TokenStream) -> String {
    let mut printer = Printer { text: String::new(), depth: 0, gap: Gap::None };
    printer.stream(tokens, Delimiter::Brace);
    printer.text + "\n"
}

/// What must come before the next token.
#[derive(Clone, Copy, PartialEq)]
enum Gap {
    None,
    Space,
    Line,
}

struct Printer {
    text: String,
    depth: usize,
    gap: Gap,
}

impl Printer {
    fn put(&mut self, token: &str, then: Gap) {
        match self.gap {
            Gap::None => {}
            Gap::Space => self.text.push(' '),
            Gap::Line => {
                self.text.push('\n');
                self.text += &"  ".repeat(self.depth);
            }
        }
        self.text += token;
        self.gap = then;
    }

    fn stream(&mut self, tokens: TokenStream, within: Delimiter) {
        let after_separator = if within == Delimiter::Brace { Gap::Line } else { Gap::Space };
        let mut tokens = tokens.into_iter();
        while let Some(token) = tokens.next() {
            match token {
                TokenTree::Ident(name) if name == COMMENT => self.comment(tokens.next()),
                // The machine has the edition of flm-support, in which `gen` is a keyword.
                TokenTree::Ident(name) if name == "gen" => self.put("r#gen", Gap::Space),
                TokenTree::Group(group) => self.group(group.delimiter(), group.stream()),
                TokenTree::Punct(mark) => match mark.as_char() {
                    ';' => {
                        self.gap = Gap::None;
                        self.put(";", after_separator);
                    }
                    ',' => {
                        self.gap = Gap::None;
                        self.put(",", after_separator);
                    }
                    other => {
                        let joint = mark.spacing() == Spacing::Joint || other == '#';
                        let then = if joint { Gap::None } else { Gap::Space };
                        self.put(other.encode_utf8(&mut [0; 4]), then);
                    }
                },
                other => self.put(&other.to_string(), Gap::Space),
            }
        }
    }

    fn comment(&mut self, literal: Option<TokenTree>) {
        let Some(TokenTree::Literal(literal)) = literal else { return };
        if let syn::Lit::Str(text) = syn::Lit::new(literal) {
            self.gap = Gap::Line;
            self.put(&format!("// {}", text.value()), Gap::Line);
        }
    }

    fn group(&mut self, delimiter: Delimiter, tokens: TokenStream) {
        let (open, close, inner, then) = match delimiter {
            Delimiter::Brace => ("{", "}", Gap::Line, Gap::Line),
            Delimiter::Bracket => ("[", "]", Gap::None, Gap::Space),
            Delimiter::Parenthesis => ("(", ")", Gap::None, Gap::Space),
            Delimiter::None => return self.stream(tokens, delimiter),
        };
        self.put(open, inner);
        self.depth += 1;
        self.stream(tokens, delimiter);
        self.depth -= 1;
        self.gap = inner;
        self.put(close, then);
    }
}
