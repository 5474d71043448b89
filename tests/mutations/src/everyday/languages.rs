//! The languages, each with a parser that builds a tree and one that runs actions.

use std::ops::Range;

use flm_support::Error;

use super::{hash, mistake::Habits};

/// A language in which mistakes can be made.
pub struct Language {
    /// That of its files, without the dot.
    pub extension: &'static str,
    /// Whether a text is valid.
    pub accepts: fn(&str) -> bool,
    /// Parses a text, with recovery.
    pub parse: fn(&str, Mode) -> Outcome,
    pub(super) tokens: fn(&str) -> Vec<Range<usize>>,
    pub(super) habits: Habits,
}

/// Which of a language's parsers runs.
#[derive(Clone, Copy, Debug)]
pub enum Mode {
    /// `parse_recovering`
    Actions,
    /// `parse_tree`
    Tree,
}

/// What a parser made of a text.
pub struct Outcome {
    /// A hash of the tree's shape, the kinds of its tokens, and the text of those that have a value.
    /// Tokens that recovery made up count as present, and those that it skipped as absent.
    pub value: Option<u64>,
    /// All errors.
    pub errors: Vec<Report>,
}

/// An error as a user sees it.
pub struct Report {
    /// Where the offending token starts.
    pub offset: usize,
    /// The message, without its place.
    pub message: String,
    /// The repair in words.
    pub repair: Option<String>,
}

fn reports(errors: &[Error], text: &str) -> Vec<Report> {
    let report = |error: &Error| Report {
        offset: error.span().start,
        message: error.message(text),
        repair: error.repair().map(ToString::to_string),
    };
    errors.iter().map(report).collect()
}

/// A module with a language's parsers. `$source` turns a `&str` into what its scanner reads.
macro_rules! parsers {
    ($name:ident, $scanner:tt, $tree:tt, $actions:tt, $source:path) => {
        mod $name {
            use super::*;

            mod scanner {
                flm_support::include_spec!($scanner);
            }
            mod parser {
                flm_support::include_spec!($tree);
            }
            mod actions {
                flm_support::include_spec!($actions);
            }

            pub const fn language(habits: Habits) -> Language {
                let accepts = |text: &str| actions::parse(converted(text)).is_ok();
                Language { extension: stringify!($name), accepts, parse, tokens, habits }
            }

            fn converted(
                text: &str,
            ) -> impl Iterator<Item = Result<(actions::Token<'_>, flm_support::Span), Error>> {
                scanner::Scanner::new($source(text)).filter_map(|item| {
                    let converted = item.map(|(token, span)| {
                        Some((actions::convert(token, &text[span.range()])?, span))
                    });
                    converted.transpose()
                })
            }

            fn tokens(text: &str) -> Vec<Range<usize>> {
                converted(text).flatten().map(|(_, span)| span.range()).collect()
            }

            fn parse(text: &str, mode: Mode) -> Outcome {
                if let Mode::Actions = mode {
                    let (value, errors) = actions::parse_recovering(converted(text));
                    return Outcome { value, errors: reports(&errors, text) };
                }
                let tree = parser::parse_tree($source(text), scanner::Scanner::new($source(text)));
                let counts = |node: &parser::Node<'_, _>| !node.is_skipped() && !node.is_trivia();
                let value = tree.syntax().descendants().filter(counts).fold(0, |before, node| {
                    let name = node.kind().name();
                    let text = actions::VALUED.contains(&name).then(|| node.text());
                    hash((before, name, text, node.children().filter(counts).count()))
                });
                Outcome { value: Some(value), errors: reports(tree.errors(), text) }
            }
        }
    };
}

#[path = "../../../../examples/lua/src/long_bracket.rs"]
mod long_bracket;

parsers!(lua, "lua.l", "lua.y", "lua_actions.y", str::as_bytes);
parsers!(json, "json.l", "json.y", "json_actions.y", std::convert::identity);
parsers!(bps, "bps.l", "bps.y", "bps_actions.y", std::convert::identity);
parsers!(proto, "proto.l", "proto.y", "proto_actions.y", std::convert::identity);

/// Lua, JSON, BPS and Protocol Buffers.
pub const LANGUAGES: [Language; 4] = [
    lua::language(Habits {
        closers: &["end", ")", "]", "}"],
        keywords: &["then", "do"],
        separators: &[","],
        confusions: &[("==", "="), ("~=", "!="), ("elseif", "else if")],
    }),
    json::language(Habits {
        closers: &["]", "}"],
        keywords: &[],
        separators: &[",", ":"],
        confusions: &[(":", "=")],
    }),
    bps::language(Habits {
        closers: &["end", ")", "]"],
        keywords: &["then", "do", "of"],
        separators: &[",", ";"],
        confusions: &[(":=", "="), ("=", "=="), ("<>", "!=")],
    }),
    proto::language(Habits {
        closers: &["}", ")", "]", ">"],
        keywords: &["returns"],
        separators: &[",", ";"],
        confusions: &[("=", ":"), ("returns", "return")],
    }),
];
