//! Gives grammars of the parsing benchmark conflicts, and generates GLR parsers by flm and by bison.

use std::{
    env, fs,
    io::Write,
    path::{Path, PathBuf},
};

use translate::{Language, peers};

const SPECS: &str = "../parse/specs";

/// A grammar, a name for its variant, and the first symbols of a rule. The first gets a nonterminal of
/// its own there, so the parser must choose before it sees what tells this rule from its siblings.
const VARIANTS: [[&str; 3]; 3] = [
    ["lua", "lua_for", "FOR NAME EQ"],
    ["lua", "lua_local", "LOCAL bindings EQ"],
    ["c", "c_for", "FOR LPAREN declaration"],
];

fn main() -> peers::Result {
    for name in ["lua", "c"] {
        lexgen::build(format!("{SPECS}/{name}.l"));
        yaccgen::build(format!("{SPECS}/{name}.y"));
    }
    yaccgen::build("sum.y");
    for [grammar, variant, symbols] in VARIANTS {
        let (first, rest) = symbols.split_once(' ').ok_or("a variant has several symbols")?;
        let edit = |text: String| {
            assert!(text.contains(symbols), "{grammar}.y has no `{symbols}`");
            text.replace(symbols, &format!("early {rest}"))
                + &format!("early\n    : {first}\n    ;\n")
        };
        let original = format!("{SPECS}/{grammar}.y");
        let copy = PathBuf::from(env::var("OUT_DIR")?).join(variant).with_extension("y");
        let mut file = fs::File::create(&copy)?;
        write!(file, "%glr-parser\n{}", edit(fs::read_to_string(&original)?))?;
        // Cargo watches the copy, and would take a new time stamp for an edit.
        file.set_modified(fs::metadata(&original)?.modified()?)?;
        // The conflicts are meant, so the warnings do not go to cargo.
        yaccgen::Builder::new(copy).try_build()?;
        peers::build_bison_glr(&Language::read_edited(Path::new(SPECS), grammar, &edit)?, variant)?;
    }
    Ok(())
}
