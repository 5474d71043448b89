//! Rewrites a language's `.l` and `.y` for each peer, so that all have the same tokens, rules and
//! actions. It is for build scripts, and reads only the plain layout of `parse/specs/`.

mod bison;
mod grammar;
pub mod grmtools;
mod lalrpop;
pub mod peers;
mod tokens;

use std::{fs, io, path::Path};

use grammar::Grammar;
use tokens::TokenRule;

/// A scanner and a parser.
pub struct Language {
    tokens: Vec<TokenRule>,
    /// `%option case-insensitive`.
    any_case: bool,
    /// A pattern on each line for the starts of tokens, with which flex never backs up.
    unfinished: String,
    grammar: Grammar,
}

impl Language {
    /// Reads `NAME.l`, `NAME.y` and `NAME.unfinished`, for a crate in `parse-peers/`.
    pub fn read(name: &str) -> io::Result<Self> {
        Self::read_edited(Path::new("../../parse/specs"), name, &|grammar| grammar)
    }

    /// The same from any folder, with an edit to the text of the grammar.
    pub fn read_edited(
        folder: &Path,
        name: &str,
        edit: &dyn Fn(String) -> String,
    ) -> io::Result<Self> {
        let read = |extension| {
            let path = folder.join(name).with_extension(extension);
            println!("cargo::rerun-if-changed={}", path.display());
            fs::read_to_string(path)
        };
        let scanner = read("l")?;
        let any_case = scanner.lines().any(|line| line == "%option case-insensitive");
        Ok(Self {
            tokens: tokens::read(&scanner),
            any_case,
            unfinished: read("unfinished")?,
            grammar: Grammar::read(&edit(read("y")?)),
        })
    }

    /// Each token's name, and whether it carries its text.
    fn terminals(&self) -> impl Iterator<Item = (&str, bool)> {
        let rules = self.tokens.iter();
        rules.filter_map(|rule| Some((rule.token.as_deref()?, rule.has_text)))
    }

    fn has_text(&self, symbol: &str) -> bool {
        self.terminals().any(|token| token == (symbol, true))
    }
}

fn is_token(symbol: &str) -> bool {
    symbol.starts_with(char::is_uppercase)
}

fn lines(lines: impl IntoIterator<Item = String>) -> String {
    Vec::from_iter(lines).join("\n")
}
