//! The Rust type of every symbol: declared, or made of the types of its parts.

use flm_gencore::{
    Diagnostic, Diagnostics, SourceFile, Span,
    code::{Piece, pieces_of},
    collections::{Gather, Map},
    rust,
};

use super::expand::{Arguments, TypeSource};
use crate::{
    grammar::{NontermId, Symbol, TermId},
    resolve::Symbols,
    semantics::{RustType, Semantics, TypeId},
};

/// These paths hold whatever names the user's code brings into scope.
const OPTION_PATH: &str = "::core::option::";
const VEC_PATH: &str = "::flm_support::parse::";
/// A type can double with each rule that it is an argument of.
const MAX_LENGTH: usize = 4000;

/// The groups whose alternatives differ in type, and what is built of such groups. They have no
/// value, so each comes with the error for an action that asks for one.
pub(super) type MixedGroups = Map<Symbol, Diagnostic>;

/// Gives `None` if some symbol's type is not known. One that is not valid Rust counts as known.
pub(super) fn assign(
    source: &SourceFile,
    symbols: &Symbols,
    type_sources: &[(NontermId, TypeSource)],
    semantics: &mut Semantics,
    diagnostics: &mut Diagnostics,
) -> Option<MixedGroups> {
    let mut types = Types {
        source,
        symbols,
        semantics,
        by_spelling: [(spelling("()"), None)].into(),
        mixed: Map::new(),
    };
    for &(symbol, span) in &symbols.types {
        let ty = types.written(span, diagnostics);
        diagnostics.report(types.declare(symbol, ty, span));
    }
    // The parts of a nonterminal come before it.
    for (nonterminal, type_source) in type_sources {
        let span = symbols.nonterminals[*nonterminal].span;
        if let Some(error) = types.mixture_in(type_source, span) {
            types.mixed.insert(Symbol::Nonterm(*nonterminal), error);
            continue;
        }
        let ty = types.of_source(type_source, span, diagnostics);
        types.semantics.nonterminal_types[*nonterminal] = diagnostics.report(ty)?;
    }
    Some(types.mixed)
}

struct Types<'a> {
    source: &'a SourceFile,
    symbols: &'a Symbols,
    semantics: &'a mut Semantics,
    by_spelling: Map<String, Option<TypeId>>,
    mixed: MixedGroups,
}

impl Types<'_> {
    fn declare(
        &mut self,
        symbol: Symbol,
        ty: Option<TypeId>,
        span: Span,
    ) -> Result<(), Diagnostic> {
        match symbol {
            Symbol::Nonterm(nonterminal) => self.semantics.nonterminal_types[nonterminal] = ty,
            Symbol::Term(terminal)
                if ty.is_none()
                    || terminal > TermId::UNKNOWN
                        && self.semantics.variants[terminal].is_some() =>
            {
                self.semantics.terminal_types[terminal] = ty;
            }
            Symbol::Term(terminal) => {
                let name = &self.symbols.terminals[terminal].name;
                return Err(Diagnostic::error(format!("`{name}` cannot carry a value"))
                    .at(span, "")
                    .with_help(
                        "a token with a value needs a name for the scanner to build it by",
                    ));
            }
        }
        Ok(())
    }

    /// A type that is not valid is reported once, and then passes for a type like any other.
    fn written(&mut self, span: Span, diagnostics: &mut Diagnostics) -> Option<TypeId> {
        let text = self.source.slice(span);
        *self.by_spelling.entry(spelling(text)).or_insert_with(|| {
            let ty = diagnostics.report(value_type(self.source, span));
            Some(
                self.semantics.types.push(
                    ty.unwrap_or_else(|| RustType { text: text.to_owned(), offset: span.start }),
                ),
            )
        })
    }

    fn of_source(
        &mut self,
        type_source: &TypeSource,
        span: Span,
        diagnostics: &mut Diagnostics,
    ) -> Result<Option<TypeId>, Diagnostic> {
        let text = match type_source {
            TypeSource::Written(ty, arguments) if arguments.is_empty() => {
                return Ok(self.written(*ty, diagnostics));
            }
            TypeSource::Written(ty, arguments) => {
                substitute(&value_type(self.source, *ty)?.text, arguments, self.semantics)
            }
            TypeSource::Optional(item) => {
                format!("{OPTION_PATH}Option<{}>", text_of(*item, self.semantics))
            }
            TypeSource::List(item) => format!("{VEC_PATH}Vec<{}>", text_of(*item, self.semantics)),
            TypeSource::Group(choices) => self.tuple(&choices[0]),
        };
        if text.len() > MAX_LENGTH {
            return Err(Diagnostic::error(format!(
                "the type of this is longer than {MAX_LENGTH} characters"
            ))
            .at(span, ""));
        }
        // It stands nowhere in the spec, so it goes behind all that does.
        let offset = self.source.text().len();
        let known = self.by_spelling.entry(spelling(&text));
        Ok(*known.or_insert_with(|| Some(self.semantics.types.push(RustType { text, offset }))))
    }

    /// The type of one alternative of a group.
    fn tuple(&self, choice: &[Symbol]) -> String {
        let typed = choice.iter().filter(|&&symbol| self.semantics.type_of(symbol).is_some());
        match &typed.map(|&symbol| text_of(symbol, self.semantics)).gather::<Vec<_>>()[..] {
            [only] => (*only).to_owned(),
            parts => format!("({})", parts.join(", ")),
        }
    }

    /// The error about a group of mixed types that this type would be made of, if there is one.
    fn mixture_in(&self, type_source: &TypeSource, span: Span) -> Option<Diagnostic> {
        let of_part = |part: &Symbol| self.mixed.get(part).cloned();
        match type_source {
            TypeSource::Optional(item) | TypeSource::List(item) => of_part(item),
            TypeSource::Written(ty, arguments) => {
                let ty = self.source.slice(*ty);
                let is_in_type = |name| pieces_of(ty).any(|(_, word)| &ty[word.range()] == name);
                arguments
                    .iter()
                    .find_map(|(name, part)| of_part(part).filter(|_| is_in_type(*name)))
            }
            TypeSource::Group(choices) => {
                choices.iter().flatten().find_map(of_part).or_else(|| {
                    let first = self.tuple(&choices[0]);
                    let other =
                        choices.iter().map(|it| self.tuple(it)).find(|it| !agree(&first, it))?;
                    let error =
                        Diagnostic::error("the alternatives of this group have different types")
                            .at(span, format!("`{}` and `{}`", shown(&first), shown(&other)))
                            .with_help("make a rule of it, with actions that give one type");
                    Some(error)
                })
            }
        }
    }
}

pub(super) fn text_of(symbol: Symbol, semantics: &Semantics) -> &str {
    semantics.type_of(symbol).map_or("()", |ty| semantics.types[ty].text.trim())
}

/// The type with each parameter's name replaced by the type of its argument.
pub(super) fn substitute(ty: &str, arguments: &Arguments, semantics: &Semantics) -> String {
    let mut text = String::new();
    let mut copied = 0;
    let mut colons = 0;
    for (piece, span) in pieces_of(ty) {
        let argument = arguments.iter().find(|(name, _)| *name == &ty[span.range()]);
        // After `::` a word is part of a path, not a parameter.
        if let Some(&(_, symbol)) = argument.filter(|_| colons < 2) {
            text += &ty[copied..span.start];
            text += text_of(symbol, semantics);
            copied = span.end;
        }
        colons = if piece == Piece::Mark(b':') { colons + 1 } else { 0 };
    }
    text + &ty[copied..]
}

/// A type as the user would write it.
pub(super) fn shown(ty: &str) -> String {
    ty.trim().replace(OPTION_PATH, "").replace(VEC_PATH, "")
}

/// Whether two types read the same. rustc has the last word.
pub(super) fn agree(one: &str, other: &str) -> bool {
    spelling(&shown(one)) == spelling(&shown(other))
}

fn spelling(ty: &str) -> String {
    let pieces = pieces_of(ty).filter(|&(piece, _)| piece != Piece::Comment);
    pieces.map(|(_, span)| &ty[span.range()]).gather::<Vec<_>>().join(" ")
}

/// The type on one line, without comments.
pub(super) fn rust_type(source: &SourceFile, span: Span) -> Result<RustType, Diagnostic> {
    let written = source.slice(span);
    let tokens = rust::check_type(written, span.start)?;
    let text = if written.contains(['\n', '/']) { tokens.to_string() } else { written.to_owned() };
    Ok(RustType { text, offset: span.start })
}

pub(super) fn value_type(source: &SourceFile, span: Span) -> Result<RustType, Diagnostic> {
    let ty = rust_type(source, span)?;
    let pieces: Vec<_> = pieces_of(&ty.text).map(|(piece, _)| piece).gather();
    if pieces.first() == Some(&Piece::Mark(b'&')) && pieces.get(1) != Some(&Piece::Lifetime) {
        return Err(Diagnostic::error("this reference needs a lifetime").at(span, "").with_help(
            format!(
                "if it borrows from the input, write `{}`",
                ty.text.trim().replacen('&', "&'input ", 1)
            ),
        ));
    }
    Ok(ty)
}
