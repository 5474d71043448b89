//! The Rust in the declarations: parameters, generics, variant names and free code.

use flm_gencore::{
    Diagnostic, Diagnostics, IndexVec, SourceFile, Span,
    code::{Piece, pieces_of},
    collections::{Gather, Map},
    rust,
};

use super::types::rust_type;
use crate::{
    grammar::{TermId, Terminal},
    read::{AnnotationKind, Spec},
    resolve::Symbols,
    semantics::{Param, Passing, Semantics},
};

/// The semantics without the symbols' types and the rules' values.
pub(super) fn declare(
    source: &SourceFile,
    spec: &Spec,
    symbols: &Symbols,
    diagnostics: &mut Diagnostics,
) -> Semantics {
    for annotation in spec.annotations.iter().filter(|_| spec.options.glr.is_some()) {
        if let AnnotationKind::Merge(function) = annotation.kind
            && rust::check_type(source.slice(function), function.start).is_err()
        {
            diagnostics
                .push(Diagnostic::error("`%merge` takes the name of a function").at(function, ""));
        }
    }
    Semantics {
        code: spec.code.clone(),
        terminal_types: IndexVec::filled(None, symbols.terminals.len()),
        nonterminal_types: IndexVec::filled(None, symbols.nonterminals.len()),
        variants: variants(symbols, diagnostics),
        error_type: spec.error_type.and_then(|span| diagnostics.report(rust_type(source, span))),
        generics: generics(source, spec, diagnostics),
        derives: spec
            .derives
            .iter()
            .filter_map(|&list| {
                diagnostics.report(rust::check_derives(source.slice(list), list.start))
            })
            .flatten()
            .gather(),
        params: spec
            .params
            .iter()
            .filter_map(|&span| diagnostics.report(param(source, span)))
            .gather(),
        ..Semantics::default()
    }
}

fn generics(
    source: &SourceFile,
    spec: &Spec,
    diagnostics: &mut Diagnostics,
) -> Vec<rust::GenericParam> {
    let mut all: Vec<rust::GenericParam> = Vec::new();
    for &list in &spec.generics {
        let params = diagnostics.report(rust::check_generics(source.slice(list), list.start));
        for param in params.into_iter().flatten() {
            match all.iter().find(|earlier| earlier.name == param.name) {
                Some(earlier) => diagnostics.push(
                    Diagnostic::error(format!("two parameters are called `{}`", param.name))
                        .at(param.span, "the second")
                        .at(earlier.span, "the first"),
                ),
                None => all.push(param),
            }
        }
    }
    all
}

fn param(source: &SourceFile, span: Span) -> Result<Param, Diagnostic> {
    let written = source.slice(span);
    let pieces: Vec<(&str, Span)> = pieces_of(written)
        .filter(|&(piece, _)| piece != Piece::Comment)
        .map(|(_, piece)| (&written[piece.range()], piece))
        .gather();
    let malformed = || Diagnostic::error("a parameter is written `name: Type`").at(span, "");
    let colon = pieces.iter().position(|&(text, _)| text == ":").ok_or_else(malformed)?;
    let name = match pieces[..colon] {
        [(name, _)] | [("mut", _), (name, _)] => name,
        [("r", r), ("#", _), (_, raw)] | [("mut", _), ("r", r), ("#", _), (_, raw)] => {
            &written[r.to(raw).range()]
        }
        _ => return Err(malformed()),
    };
    if !rust::is_identifier(name) {
        return Err(malformed());
    }
    let ty = Span::new(span.start + pieces[colon].1.end, span.end);
    let has_second = pieces
        .windows(4)
        .any(|next| matches!(next, [(",", _), _, (":", _), (after, _)] if *after != ":"));
    let explain = |error: Diagnostic| {
        if has_second {
            error
                .with_help("each parameter has braces of its own: `%parse-param { a: A } { b: B }`")
        } else {
            error
        }
    };
    let ty = rust_type(source, ty).map_err(explain)?.text.trim().to_owned();
    let mut words = pieces_of(&ty)
        .filter(|&(piece, _)| piece != Piece::Lifetime)
        .map(|(_, word)| &ty[word.range()]);
    let passing = match (words.next(), words.next()) {
        (Some("&"), Some("mut")) => Passing::Unique,
        (Some("&"), _) => Passing::Shared,
        _ => Passing::Owned,
    };
    drop(words);
    Ok(Param { name: name.to_owned(), ty, passing })
}

fn variants(symbols: &Symbols, diagnostics: &mut Diagnostics) -> IndexVec<TermId, Option<String>> {
    let mut taken: Map<String, TermId> = Map::new();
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
    variants.gather()
}

/// A literal has no name.
fn variant(terminal: &Terminal) -> Option<String> {
    (!terminal.is_literal).then(|| rust::identifier(&terminal.name))
}

/// Warns of tokens such as `'+'` and `"+"`, of which `Token::literal` gives only the first.
pub(super) fn check_literals(
    symbols: &Symbols,
    semantics: &Semantics,
    diagnostics: &mut Diagnostics,
) {
    let mut first: Map<&str, &Terminal> = Map::new();
    for (id, terminal) in symbols.terminals.enumerated() {
        let is_literal = id > TermId::UNKNOWN && semantics.terminal_types[id].is_none();
        let Some(text) = terminal.text.as_deref().filter(|_| is_literal) else {
            continue;
        };
        let other = *first.entry(text).or_insert(terminal);
        if other.name != terminal.name {
            diagnostics.push(
                Diagnostic::warning(format!(
                    "`{}` and `{}` are two tokens with one spelling",
                    other.name, terminal.name
                ))
                .at(terminal.span, format!("`Token::literal({text:?})` never gives this one"))
                .at(other.span, "it gives this one")
                .with_help("if they are meant to be one token, write it the same way everywhere"),
            );
        }
    }
}
