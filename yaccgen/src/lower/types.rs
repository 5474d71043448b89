//! The Rust type of every symbol: declared, or made of the types of its parts.

use std::collections::HashMap;

use flm_gencore::{
    Diagnostic, Diagnostics, SourceFile, Span,
    code::{Piece, pieces_of},
    rust,
};

use super::{
    expand::{Arguments, TypeSource},
    symbols::Symbols,
};
use crate::{
    grammar::{NontermId, Symbol, TermId},
    semantics::{RustType, Semantics, TypeId},
};

/// These paths hold whatever names the user's code brings into scope.
const OPTION_PATH: &str = "::core::option::";
const VEC_PATH: &str = "::flm_support::parse::";
/// A type can double with each rule that it is an argument of.
const MAX_LENGTH: usize = 4000;

pub(super) fn assign(
    source: &SourceFile,
    symbols: &Symbols,
    origins: &[(NontermId, TypeSource)],
    semantics: &mut Semantics,
    diagnostics: &mut Diagnostics,
) {
    let mut types =
        Types { source, symbols, semantics, by_spelling: [(spelling("()"), None)].into() };
    for &(symbol, span) in &symbols.types {
        diagnostics.report(types.declare(symbol, span));
    }
    // The parts of a nonterminal come before it.
    for (nonterminal, origin) in origins {
        let ty = types.of_origin(origin, symbols.nonterminals[*nonterminal].span);
        let Some(ty) = diagnostics.report(ty) else {
            return;
        };
        types.semantics.nonterminal_types[*nonterminal] = ty;
    }
}

struct Types<'a> {
    source: &'a SourceFile,
    symbols: &'a Symbols,
    semantics: &'a mut Semantics,
    by_spelling: HashMap<String, Option<TypeId>>,
}

impl Types<'_> {
    fn declare(&mut self, symbol: Symbol, span: Span) -> Result<(), Diagnostic> {
        let ty = self.written(span)?;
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

    /// A type that is not valid is reported once, and then passes for `()`.
    fn written(&mut self, span: Span) -> Result<Option<TypeId>, Diagnostic> {
        let spelling = spelling(self.source.slice(span));
        if let Some(&known) = self.by_spelling.get(&spelling) {
            return Ok(known);
        }
        let ty = value_type(self.source, span).map(|ty| self.semantics.types.push(ty));
        self.by_spelling.insert(spelling, ty.as_ref().ok().copied());
        ty.map(Some)
    }

    fn of_origin(&mut self, origin: &TypeSource, span: Span) -> Result<Option<TypeId>, Diagnostic> {
        let text = match origin {
            TypeSource::Written(ty, arguments) if arguments.is_empty() => return self.written(*ty),
            TypeSource::Written(ty, arguments) => {
                substitute(&value_type(self.source, *ty)?.text, arguments, self.semantics)
            }
            TypeSource::Optional(item) => {
                format!("{OPTION_PATH}Option<{}>", text_of(*item, self.semantics))
            }
            TypeSource::List(item) => format!("{VEC_PATH}Vec<{}>", text_of(*item, self.semantics)),
            TypeSource::Group(choices) => self.of_group(choices, span)?,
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

    fn of_group(&self, choices: &[Vec<Symbol>], span: Span) -> Result<String, Diagnostic> {
        let tuple = |choice: &Vec<Symbol>| {
            let typed = choice.iter().filter(|&&symbol| self.semantics.type_of(symbol).is_some());
            match &typed.map(|&symbol| text_of(symbol, self.semantics)).collect::<Vec<_>>()[..] {
                [only] => (*only).to_owned(),
                parts => format!("({})", parts.join(", ")),
            }
        };
        let first = tuple(&choices[0]);
        match choices.iter().map(tuple).find(|other| !agree(&first, other)) {
            None => Ok(first),
            Some(other) => {
                Err(Diagnostic::error("the alternatives of this group have different types")
                    .at(span, format!("`{}` and `{}`", shown(&first), shown(&other)))
                    .with_help("make a rule of it, with actions that give one type"))
            }
        }
    }
}

pub(super) fn text_of(symbol: Symbol, semantics: &Semantics) -> &str {
    semantics.type_of(symbol).map_or("()", |ty| semantics.types[ty].text.trim())
}

/// The type with each parameter's name replaced by the type of its argument.
pub(super) fn substitute(ty: &str, arguments: &Arguments, semantics: &Semantics) -> String {
    let (mut text, mut copied) = (String::new(), 0);
    for (_, span) in pieces_of(ty) {
        let argument = arguments.iter().find(|(name, _)| *name == &ty[span.range()]);
        if let Some(&(_, symbol)) =
            argument.filter(|_| !ty[..span.start].trim_end().ends_with("::"))
        {
            text += &ty[copied..span.start];
            text += text_of(symbol, semantics);
            copied = span.end;
        }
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
    pieces.map(|(_, span)| &ty[span.range()]).collect::<Vec<_>>().join(" ")
}

/// The type on one line, without comments.
pub(super) fn rust_type(source: &SourceFile, span: Span) -> Result<RustType, Diagnostic> {
    let written = source.slice(span);
    let tokens = rust::check_type(written, span.start)?;
    let text = if written.contains(['\n', '/']) { tokens.to_string() } else { written.to_owned() };
    Ok(RustType { text, offset: span.start })
}

fn value_type(source: &SourceFile, span: Span) -> Result<RustType, Diagnostic> {
    let ty = rust_type(source, span)?;
    let pieces: Vec<_> = pieces_of(&ty.text).map(|(piece, _)| piece).collect();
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
