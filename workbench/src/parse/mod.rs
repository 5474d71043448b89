//! The syntax tree of a text, from a grammar and a scanner that were never compiled.

mod json;
mod tables;
mod vocabulary;

use std::io::{self, Write};

use flm_gencore::{Diagnostics, SourceFile, code::Language};
use flm_support::{
    parse::Tables,
    tree::{Schema, Text, parse_on_tables},
};
pub(crate) use vocabulary::Vocabulary;
use yaccgen::{Analysis, FrontEnd, Purpose};

use crate::{
    scanner::{LexSubject, follow},
    trace::place_among_starts,
};

/// A tree whose kinds are numbers, and whose actions' errors are messages.
pub type Tree<'s, S> = flm_support::tree::Tree<'s, u16, String, S>;

/// Builds trees for any grammar. Its tables are never freed.
pub struct TreeParser {
    pub analysis: Analysis,
    tables: Tables<u32>,
    schema: &'static Schema,
}

impl TreeParser {
    /// The parser is the one that `generate` would write, so it cannot loop.
    pub fn new(source: &SourceFile, language: Language) -> Result<Self, Diagnostics> {
        let analysis = FrontEnd::for_tree(source, language).analyse(None, Purpose::Generate)?;
        let (tables, schema) = tables::leak(&analysis);
        Ok(Self { analysis, tables, schema })
    }

    /// The place of `name` among the start symbols, or a message that says which there are.
    pub fn start_named(&self, name: &str) -> Result<usize, String> {
        place_among_starts(&self.analysis.grammar, name)
    }

    /// The tokens of `input`, which must be UTF-8 unless the scanner reads bytes.
    pub fn scan(
        &self,
        scanner: &LexSubject,
        input_name: &str,
        input: &[u8],
    ) -> Result<Vec<follow::Item>, Diagnostics> {
        follow::scan(scanner, &Vocabulary::new(&self.analysis.grammar), input_name, input)
    }

    pub fn parse<'s, S: Text + ?Sized>(
        &self,
        start: usize,
        source: &'s S,
        items: Vec<follow::Item>,
    ) -> Tree<'s, S> {
        parse_on_tables(&self.tables, self.schema, start, source, items)
    }

    /// Writes the nodes and errors of a tree that this parser has built.
    pub fn write_json<S: Text + ?Sized>(
        &self,
        out: &mut impl Write,
        tree: &Tree<S>,
    ) -> io::Result<()> {
        json::write(out, self.schema.names, tree)
    }
}

/// A place in the input. Lines and columns count from 1, and columns count characters.
#[derive(Clone, Copy)]
pub(crate) struct Place {
    offset: usize,
    pub line: usize,
    pub column: usize,
}

impl Place {
    pub const START: Self = Self { offset: 0, line: 1, column: 1 };

    /// Reads only the text in between, if `offset` lies ahead.
    pub fn moved_to(self, offset: usize, input: &[u8]) -> Self {
        let Self { offset: from, mut line, mut column } =
            if offset < self.offset { Self::START } else { self };
        for character in String::from_utf8_lossy(&input[from..offset]).chars() {
            (line, column) = if character == '\n' { (line + 1, 1) } else { (line, column + 1) };
        }
        Self { offset, line, column }
    }
}
