//! Generates the parsers for JSON and Lua, and one for the same Lua grammar that builds no tree.

use std::{env, fs, path::Path};

fn main() {
    lexgen::build("specs/json.l");
    yaccgen::build("specs/json.y");
    let specs = Path::new("../../examples/lua/specs");
    lexgen::build(specs.join("lua.l"));
    yaccgen::build(specs.join("lua.y"));

    let read = |name| fs::read_to_string(specs.join(name)).unwrap();
    let grammar = replace(&read("lua.y"), "%define api.tree", "");
    let grammar = replace(&grammar, "%trivia COMMENT", "");
    let scanner = replace(&read("lua.l"), "%grammar \"lua.y\"", "%grammar \"bare.y\"");
    // Without a tree there are no trivia, so the scanner skips comments.
    let scanner = replace(
        &scanner,
        "{ Token::COMMENT } else { Token::STRING }",
        "{} else { return Token::STRING; }",
    );
    let scanner = replace(&scanner, "Token::COMMENT", "");
    let folder = Path::new(&env::var_os("OUT_DIR").unwrap()).join("specs");
    fs::create_dir_all(&folder).unwrap();
    fs::write(folder.join("bare.y"), grammar).unwrap();
    fs::write(folder.join("bare.l"), scanner).unwrap();
    lexgen::build(folder.join("bare.l"));
    // This drops the warning that the labels have no effect.
    yaccgen::Builder::new(folder.join("bare.y")).try_build().unwrap();
}

fn replace(text: &str, old: &str, new: &str) -> String {
    assert!(text.contains(old), "examples/lua no longer has `{old}`");
    text.replace(old, new)
}
