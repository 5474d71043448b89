//! The specs of examples/lua against tree-sitter-lua and emmylua_parser. Dropping a tree is timed too.

use std::hint::black_box;

use emmylua_parser::{LuaLanguageLevel, LuaParser, ParserConfig};
use tree_sitter::{InputEdit, Point};

use crate::{race, walk};

#[path = "../../../examples/lua/src/long_bracket.rs"]
mod long_bracket;
mod scanner {
    flm_support::include_spec!("lua.l");
}
pub mod parser {
    flm_support::include_spec!("lua.y");
}
mod bare;

pub fn parse(text: &[u8]) -> parser::Tree<'_, [u8]> {
    parser::parse_tree(text, scanner::Scanner::new(text))
}

fn tree_sitter() -> tree_sitter::Parser {
    let mut parser = tree_sitter::Parser::new();
    parser.set_language(&tree_sitter_lua::LANGUAGE.into()).unwrap();
    parser
}

pub fn compare(files: &[String]) {
    let mut sitter = tree_sitter();
    let mut cache = Default::default();
    // It parses no documentation comments, since the others do not.
    let mut emmylua = |text: &str, shares_nodes: bool| {
        let cache = shares_nodes.then_some(&mut cache);
        let level = LuaLanguageLevel::Lua54;
        let config = ParserConfig::new(level, cache, Default::default(), Default::default(), false);
        !black_box(LuaParser::parse(text, config)).has_syntax_errors()
    };
    // Recovery is another job, so only the files that all accept count.
    let given = files.len();
    let files: Vec<&String> = (files.iter())
        .filter(|text| parse(text.as_bytes()).errors().is_empty() && emmylua(text, false))
        .filter(|text| !sitter.parse(text, None).unwrap().root_node().has_error())
        .collect();
    let bytes = files.iter().map(|text| text.len()).sum();
    println!("Lua: the {} of {given} files that all accept, {bytes} bytes", files.len());

    let trees: Vec<_> = files.iter().map(|text| parse(text.as_bytes())).collect();
    for tree in &trees {
        let nodes = tree.syntax().descendants().filter(|node| node.kind() == parser::Kind::NAME);
        assert_eq!(walk::names(tree), nodes.count(), "the typed walk misses names");
    }
    let each = |run: &mut dyn FnMut(&str)| files.iter().for_each(|text| run(text));
    race(
        bytes,
        &mut [
            ("flm", &mut || each(&mut |text| drop(black_box(parse(text.as_bytes()))))),
            ("flm, no tree", &mut || each(&mut |text| assert!(bare::accepts(text.as_bytes())))),
            ("a walk through the typed views", &mut || {
                black_box(trees.iter().map(walk::names).sum::<usize>());
            }),
            ("tree-sitter", &mut || each(&mut |text| drop(black_box(sitter.parse(text, None))))),
            ("emmylua_parser, one node cache", &mut || {
                each(&mut |text| assert!(emmylua(text, true)))
            }),
            ("emmylua_parser", &mut || {
                each(&mut |text| {
                    let mut config = ParserConfig::with_level(LuaLanguageLevel::Lua54);
                    config.enable_emmylua_doc = false;
                    black_box(LuaParser::parse(text, config));
                });
            }),
        ],
    );
}

/// The files as the bodies of functions, which makes them one valid file.
pub fn wrapped(files: &[String]) -> impl Iterator<Item = String> {
    let bodies = files.iter().map(|text| format!("function file(...)\n{text}\nend\n"));
    bodies.filter(|text| parse(text.as_bytes()).errors().is_empty())
}

/// A full parse of 100 KB against an incremental one, after a letter is typed into a name.
pub fn compare_edit(files: &[String]) {
    let mut text = String::new();
    for file in wrapped(files) {
        if text.len() + file.len() <= 100_000 {
            text += &file;
        }
    }
    let tree = parse(text.as_bytes());
    let names = tree.syntax().descendants().filter(|node| node.kind() == parser::Kind::NAME);
    let offsets: Vec<_> = names.map(|name| name.span().end).collect();
    let mut sitter = tree_sitter();
    let old = sitter.parse(&text, None).unwrap();
    for quarter in (1..4).filter(|_| !offsets.is_empty()) {
        let offset = offsets[offsets.len() * quarter / 4];
        let (before, after) = text.split_at(offset);
        let edited = format!("{before}q{after}");
        let row = before.matches('\n').count();
        let column = offset - before.rfind('\n').map_or(0, |end| end + 1);
        let edit = InputEdit {
            start_byte: offset,
            old_end_byte: offset,
            new_end_byte: offset + 1,
            start_position: Point::new(row, column),
            old_end_position: Point::new(row, column),
            new_end_position: Point::new(row, column + 1),
        };
        println!("An edit at byte {offset} of {}", text.len());
        race(
            text.len(),
            &mut [
                ("flm, all of it", &mut || drop(black_box(parse(edited.as_bytes())))),
                ("tree-sitter, incremental", &mut || {
                    let mut old = old.clone();
                    old.edit(&edit);
                    black_box(sitter.parse(&edited, Some(&old)));
                }),
            ],
        );
    }
}
