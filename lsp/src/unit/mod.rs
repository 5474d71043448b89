//! All that the quick stages know of one spec with its includes, and an index of its names.

mod grammar;
mod places;
mod scanner;

use std::path::PathBuf;

use flm_gencore::{
    SourceFile, Span,
    code::{Language, Piece, Pieces},
};
pub use grammar::{GrammarUnit, Operand};
use lsp_types::Position;
pub use places::Places;
pub use scanner::ScannerUnit;

use crate::files::Kind;

pub struct Unit {
    pub places: Places,
    pub language: Language,
    pub spec: Spec,
    /// In the order of the text. None overlaps another.
    pub names: Vec<Name>,
    /// The Rust or C in the spec.
    pub code: Vec<Span>,
    /// The names of other files, with their quotes.
    pub links: Vec<(Span, PathBuf)>,
}

pub enum Spec {
    Grammar(Box<GrammarUnit>),
    Scanner(Box<ScannerUnit>),
}

/// A name at one place, without any `$` or brackets around it.
#[derive(Clone)]
pub struct Name {
    pub span: Span,
    pub entity: Entity,
    pub is_definition: bool,
}

/// What a name stands for. Its place of origin identifies it, also from another spec.
#[derive(Clone, PartialEq, Eq)]
pub struct Entity {
    pub class: Class,
    pub origin: (PathBuf, Position),
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Class {
    Token,
    Rule,
    /// Also a rule's parameter.
    Label,
    Attribute,
    Condition,
    /// A named pattern.
    Definition,
}

impl Entity {
    fn at(places: &Places, class: Class, origin: Span) -> Self {
        let (path, range) = places.locate(origin);
        Self { class, origin: (path, range.start) }
    }
}

impl Unit {
    pub fn new(source: &SourceFile, kind: Kind) -> Self {
        let mut unit = match kind {
            Kind::Grammar => grammar::unit(source),
            Kind::Scanner => scanner::unit(source),
        };
        unit.names.sort_by_key(|name| (name.span.start, !name.is_definition));
        unit.names.dedup_by(|next, kept| next.span.start < kept.span.end);
        unit
    }

    pub fn text(&self, span: Span) -> &str {
        self.places.source.slice(span)
    }

    /// The name that the cursor is in, or else at the end of.
    pub fn name_at(&self, offset: usize) -> Option<&Name> {
        let later = self.names.partition_point(|name| name.span.start <= offset);
        self.names[..later].last().filter(|name| offset <= name.span.end)
    }

    /// The grammar that this is, or that it names with `%grammar`.
    pub fn grammar(&self) -> Option<(&Self, &GrammarUnit)> {
        match &self.spec {
            Spec::Grammar(grammar) => Some((self, grammar)),
            Spec::Scanner(scanner) => scanner.grammar.as_ref()?.grammar(),
        }
    }
}

fn links(source: &SourceFile, includes: &[flm_gencore::source::Include]) -> Vec<(Span, PathBuf)> {
    includes.iter().map(|it| (it.span, source.path_beside(it.span.start, &it.name))).collect()
}

/// The `NAME` of each `Token::NAME` in the code, and the `"text"` of each `Token::literal("text")`.
fn tokens_in(source: &SourceFile, code: &[Span]) -> Vec<Span> {
    let mut found = Vec::new();
    for code in code {
        let pieces = Pieces::new(&source.text()[..code.end], code.start, Language::Rust)
            .map_while(Result::ok);
        let spans: Vec<Span> = pieces.filter(|it| it.0 != Piece::Comment).map(|it| it.1).collect();
        let words: Vec<&str> = spans.iter().map(|&it| source.slice(it)).collect();
        found.extend((0..words.len()).filter_map(|at| match words[at..] {
            ["Token", ":", ":", "literal", "(", _, ..] | ["Token", ":", ":", "r", "#", _, ..] => {
                Some(spans[at + 5])
            }
            ["Token", ":", ":", _, ..] => Some(spans[at + 3]),
            _ => None,
        }));
    }
    found
}
