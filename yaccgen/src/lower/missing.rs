//! Gives each symbol the `%missing` value that names it, or else the one for its type.

use flm_gencore::{
    Diagnostic, Diagnostics, SourceFile, Span,
    collections::{Collection, Gather, Map},
};

use super::{
    actions::function,
    expand::Expansion,
    types::{agree, shown, text_of},
};
use crate::{
    grammar::{Origin, Symbol},
    resolve::{Aspect, Missing, RuleAction},
    semantics::{ActionId, Input, InputKind, Semantics, TypeId},
};

pub(super) fn assign(
    source: &SourceFile,
    declarations: &[Missing],
    expansion: &Expansion,
    semantics: &mut Semantics,
    diagnostics: &mut Diagnostics,
) {
    // For each symbol, the place of its declaration in `declarations`.
    let mut chosen: Map<Symbol, usize> = Map::new();
    let mut types: Vec<Span> = Vec::new();
    for (place, missing) in declarations.iter().enumerate() {
        for &ty in &missing.types {
            let symbols = symbols_of_type(source, ty, &types, expansion, semantics);
            for symbol in diagnostics.report(symbols).into_iter().flatten() {
                chosen.entry(symbol).or_insert(place);
            }
            types.push(ty);
        }
        for &(symbol, span) in &missing.symbols {
            if matches!(symbol, Symbol::Term(_)) && semantics.type_of(symbol).is_none() {
                diagnostics.push(
                    Diagnostic::error(format!("`{}` has no value", expansion.symbols.name(symbol)))
                        .at(span, "recovery makes up such a token without `%missing`"),
                );
            } else {
                chosen.insert(symbol, place);
            }
        }
    }
    // The symbols of one declaration and one type share a function.
    let mut functions: Map<(usize, Option<TypeId>), Option<ActionId>> = Map::new();
    for (symbol, place) in chosen {
        let action = *functions.entry((place, semantics.type_of(symbol))).or_insert_with(|| {
            diagnostics.report(lower(source, &declarations[place].action, symbol, semantics))?
        });
        semantics.missing.add_all(action.map(|action| (symbol, action)));
    }
}

/// The tokens and written rules that have the type at `span`. A list such as `x+` is not among
/// them, because actions rely on its having an item.
fn symbols_of_type(
    source: &SourceFile,
    span: Span,
    earlier_types: &[Span],
    expansion: &Expansion,
    semantics: &Semantics,
) -> Result<Vec<Symbol>, Diagnostic> {
    let ty = source.slice(span).trim();
    if let Some(&first) = earlier_types.iter().find(|&&earlier| agree(source.slice(earlier), ty)) {
        return Err(Diagnostic::error(format!("the type `{ty}` has two `%missing` values"))
            .at(span, "the second")
            .at(first, "the first"));
    }
    let written = expansion.symbols.nonterminals.enumerated().filter(|(id, nonterminal)| {
        matches!(nonterminal.origin, Origin::Named | Origin::Instance)
            && !expansion.inline.contains(id)
    });
    let tokens = expansion.symbols.terminals.indices().map(Symbol::Term);
    let mut symbols: Vec<_> = tokens.chain(written.map(|(id, _)| Symbol::Nonterm(id))).gather();
    symbols.retain(|&it| semantics.type_of(it).is_some() && agree(text_of(it, semantics), ty));
    // After an error in the rules, the symbol that has the type may be one that was left out.
    if symbols.is_empty() && expansion.is_whole {
        return Err(Diagnostic::error(format!("no token or rule has the type `{ty}`"))
            .at(span, "")
            .with_help("spell it as its symbols do; lists and `%inline` rules do not count"));
    }
    Ok(symbols)
}

/// There is no function if resolving has reported an error in the code.
fn lower(
    source: &SourceFile,
    written: &RuleAction,
    symbol: Symbol,
    semantics: &mut Semantics,
) -> Result<Option<ActionId>, Diagnostic> {
    let Some(body) = &written.body else { return Ok(None) };
    let mut action = function(&body.rust, written.code, semantics.type_of(symbol), semantics);
    for (reference, variable) in written.references.iter().zip(&body.variables) {
        let actual = text_of(symbol, semantics);
        if let Some(tag) = reference.tag.map(|tag| source.slice(tag).trim())
            && !agree(tag, actual)
        {
            return Err(Diagnostic::error(format!("this value does not have the type `{tag}`"))
                .at(reference.span, format!("it has the type `{}`", shown(actual))));
        }
        match reference.aspect {
            Aspect::Value => action.assigns = Some(variable.clone()),
            Aspect::Span => {
                action.inputs = vec![Input { variable: variable.clone(), kind: InputKind::Span }];
            }
        }
    }
    Ok(Some(semantics.actions.push(action)))
}
