//! What bison users write for C, and what takes its place in Rust.

use super::{CIdiom, reader::Reader};
use crate::{Diagnostic, Span, code::Language};

impl CIdiom {
    pub fn advice(self) -> &'static str {
        match self {
            Self::Union => {
                "in place of `%union`, name each Rust type where the field's name was: `%token <i64> NUM`"
            }
            Self::ValueType => "give each symbol its type: `%token <f64> NUM`, `%type <f64> expr`",
            Self::Destructor => {
                "in place of `%destructor`, implement `Drop`: the parser drops every value that it discards"
            }
            Self::Skeleton => "remove it",
            Self::InitialAction => "run this code before you call `parse`",
            Self::Predicate => {
                "in place of `%?{ … }`, choose with `%dprec`, or let the scanner tell the cases apart"
            }
            Self::LocationType => {
                "a location is always a `Span` of byte offsets; `Sources` turns one into a file, a line and a column"
            }
            Self::DefaultReduction => {
                "the tokens that a message expects are exact anyway; with `%define parse.repair first`, hardly any action runs on a wrong token"
            }
        }
    }

    fn diagnostic(self) -> Option<Diagnostic> {
        Some(match self {
            Self::Skeleton => return None,
            Self::Union => Diagnostic::error("a Rust parser has no `%union`"),
            Self::ValueType => Diagnostic::warning("`api.value.type` has no effect"),
            Self::Destructor => Diagnostic::error("a Rust parser has no `%destructor`"),
            Self::InitialAction => Diagnostic::warning("`%initial-action` is never run"),
            Self::Predicate => Diagnostic::error("semantic predicates are not supported"),
            Self::LocationType => Diagnostic::warning("the type of locations cannot be changed"),
            Self::DefaultReduction => Diagnostic::warning("`lr.default-reduction` has no effect"),
        })
    }
}

impl Reader<'_> {
    /// Records a C idiom, and in a Rust spec says what takes its place.
    pub(super) fn answer(&mut self, idiom: CIdiom, span: Span) {
        self.spec.c_idioms.push((idiom, span));
        if let Some(diagnostic) = idiom.diagnostic().filter(|_| self.language == Language::Rust) {
            self.diagnostics.push(diagnostic.at(span, "").with_help(idiom.advice()));
        }
    }
}
