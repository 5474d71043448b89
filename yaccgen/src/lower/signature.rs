//! The Rust in the declarations: types, parameters, variant names and free code.

use std::collections::HashMap;

use flm_gencore::{
    Diagnostic, Diagnostics, IndexVec, SourceFile, Span,
    code::{Piece, pieces_of},
    rust,
};

use super::symbols::Symbols;
use crate::{
    grammar::{Symbol, TermId, Terminal},
    semantics::{Param, Passing, RustType, Semantics, TypeId},
    spec::Spec,
};

/// The semantics without the rules' values.
pub(super) fn declare(
    source: &SourceFile,
    spec: &Spec,
    symbols: &Symbols,
    diagnostics: &mut Diagnostics,
) -> Semantics {
    for &code in &spec.code {
        diagnostics.report(rust::check_items(source.slice(code), code.start));
    }
    let mut semantics = Semantics {
        code: spec.code.clone(),
        terminal_types: IndexVec::filled(None, symbols.terminals.len()),
        nonterminal_types: IndexVec::filled(None, symbols.nonterminals.len()),
        variants: variants(symbols, diagnostics),
        error_type: spec
            .error_type
            .and_then(|span| diagnostics.report(rust_type(source, span))),
        params: spec
            .params
            .iter()
            .filter_map(|&span| diagnostics.report(param(source, span)))
            .collect(),

        ..Semantics::default()
    };
    let mut known: HashMap<String, Option<TypeId>> = [("( )".to_owned(), None)].into();
    for &(symbol, span) in &symbols.types {
        let text = source.slice(span);
        let spelling = pieces_of(text)
            .map(|(_, piece)| &text[piece.range()])
            .collect::<Vec<_>>()
            .join(" ");
        let ty = *known.entry(spelling).or_insert_with(|| {
            diagnostics
                .report(value_type(source, span))
                .map(|ty| semantics.types.push(ty))
        });
        match symbol {
            Symbol::Nonterm(nonterminal) => semantics.nonterminal_types[nonterminal] = ty,
            Symbol::Term(terminal) if ty.is_none() || semantics.variants[terminal].is_some() => {
                semantics.terminal_types[terminal] = ty;
            }
            Symbol::Term(terminal) => diagnostics.push(
                Diagnostic::error(format!(
                    "`{}` cannot carry a value",
                    symbols.terminals[terminal].name
                ))
                .at(span, "")
                .help("a token with a value needs a name for the scanner to build it by"),
            ),
        }
    }
    semantics
}

/// The type on one line, without comments.
fn rust_type(source: &SourceFile, span: Span) -> Result<RustType, Diagnostic> {
    let written = source.slice(span);
    let tokens = rust::check_type(written, span.start)?;
    let text = if written.contains(['\n', '/']) {
        tokens.to_string()
    } else {
        written.to_owned()
    };
    Ok(RustType {
        text,
        offset: span.start,
    })
}

fn value_type(source: &SourceFile, span: Span) -> Result<RustType, Diagnostic> {
    let ty = rust_type(source, span)?;
    let pieces: Vec<_> = pieces_of(&ty.text).map(|(piece, _)| piece).collect();
    if pieces.first() == Some(&Piece::Mark(b'&')) && pieces.get(1) != Some(&Piece::Lifetime) {
        return Err(Diagnostic::error("this reference needs a lifetime")
            .at(span, "")
            .help(format!(
                "if it borrows from the input, write `{}`",
                ty.text.trim().replacen('&', "&'input ", 1)
            )));
    }
    Ok(ty)
}

fn param(source: &SourceFile, span: Span) -> Result<Param, Diagnostic> {
    let written = source.slice(span);
    let split = written.split_once(':').map(|(name, ty)| {
        let name = name.trim();
        (
            name.strip_prefix("mut ").unwrap_or(name).trim(),
            Span::new(span.end - ty.len(), span.end),
        )
    });
    let Some((name, ty)) = split.filter(|(name, _)| rust::is_identifier(name)) else {
        return Err(Diagnostic::error("a parameter is written `name: Type`").at(span, ""));
    };
    let ty = rust_type(source, ty)?.text.trim().to_owned();
    let mut words = pieces_of(&ty)
        .filter(|&(piece, _)| piece != Piece::Lifetime)
        .map(|(_, word)| &ty[word.range()]);
    let passing = match (words.next(), words.next()) {
        (Some("&"), Some("mut")) => Passing::Unique,
        (Some("&"), _) => Passing::Shared,
        _ => Passing::Owned,
    };
    drop(words);
    Ok(Param {
        name: name.to_owned(),
        ty,
        passing,
    })
}

fn variants(symbols: &Symbols, diagnostics: &mut Diagnostics) -> IndexVec<TermId, Option<String>> {
    let mut taken: HashMap<String, TermId> = HashMap::new();
    let variants = symbols.terminals.enumerated().map(|(id, terminal)| {
        let name = match id {
            TermId::END | TermId::ERROR => return None,
            TermId::UNKNOWN => "YYUNDEF".to_owned(),
            _ => variant(terminal)?,
        };
        if !rust::is_identifier(&name) {
            diagnostics.push(
                Diagnostic::error(format!("`{name}` cannot name a variant in Rust"))
                    .at(terminal.span, ""),
            );
        } else if let Some(other) = taken.insert(name.clone(), id) {
            diagnostics.push(
                Diagnostic::error(format!("two tokens would both be `Token::{name}`"))
                    .at(terminal.span, "")
                    .at(symbols.terminals[other].span, "the other one"),
            );
        }
        Some(name)
    });
    variants.collect()
}

/// A literal has no name.
fn variant(terminal: &Terminal) -> Option<String> {
    (!terminal.name.starts_with(['\'', '"'])).then(|| rust::identifier(&terminal.name))
}
