//! Warns of rules that are valid, but that a forgotten character explains better.

use flm_gencore::{
    Diagnostic, Diagnostics, SourceFile, Span,
    collections::{Collection, Gather},
};

use super::{Alternative, Definition, Element, Head, Place, Resolved, Soundness, Term, TermKind};
use crate::grammar::Symbol;

pub(super) fn check(source: &SourceFile, resolved: &Resolved, diagnostics: &mut Diagnostics) {
    let typed: Vec<Symbol> = resolved.symbols.types.iter().map(|&(symbol, _)| symbol).gather();
    for definition in &resolved.definitions {
        let has_type = || match definition.head {
            Head::Plain(id) => typed.contains(&Symbol::Nonterm(id)),
            Head::Template(id) => resolved.templates[id].ty.is_some(),
            Head::Unbound => false,
        };
        for alternative in &definition.alternatives {
            if alternative.soundness == Soundness::Garbled {
                continue;
            }
            let mut warnings = Vec::from_iter(unquoted_parentheses(source, alternative));
            for at in 1..alternative.elements.len() {
                warnings.add_all(unquoted_operator(source, definition, alternative, at - 1));
                warnings.add_all(forgotten_bar(source, alternative, at - 1, &has_type));
            }
            for warning in warnings {
                diagnostics.push(warning);
            }
        }
    }
}

/// `e + t`, as textbooks print it, is `e+` and then `t`.
fn unquoted_operator(
    source: &SourceFile,
    definition: &Definition,
    alternative: &Alternative,
    at: usize,
) -> Option<Diagnostic> {
    let Element { term: Term { kind: TermKind::Repeat(item, _), span }, label: None } =
        &alternative.elements[at]
    else {
        return None;
    };
    let next = &alternative.elements[at + 1].term;
    let mark = Span::new(span.end - 1, span.end);
    let (TermKind::Symbol(operand), TermKind::Symbol(_)) = (&item.kind, &next.kind) else {
        return None;
    };
    // A repetition clings to its item, while an operator has blanks on both sides or on neither.
    let is_detached = item.span.end < mark.start;
    let recurs = matches!(*operand, Symbol::Nonterm(id) if definition.head == Head::Plain(id));
    let is_squeezed = mark.end == next.span.start && recurs;
    (is_detached || is_squeezed).then(|| {
        let item = source.slice(item.span);
        let written = source.slice(mark);
        Diagnostic::warning(format!("did you mean the token `'{written}'`?"))
            .at(mark, format!("without quotes, this makes the repetition `{item}{written}`"))
            .with_help(format!(
                "write `'{written}'` for the token, or `{item}{written} ` for the repetition"
            ))
    })
}

/// `factor : ( expr )` is `factor : expr`.
fn unquoted_parentheses(source: &SourceFile, alternative: &Alternative) -> Option<Diagnostic> {
    let [Element { term: Term { kind: TermKind::Group(choices), span }, .. }] =
        &alternative.elements[..]
    else {
        return None;
    };
    let [choice] = &choices[..] else { return None };
    let [Term { kind: TermKind::Symbol(Symbol::Nonterm(_)), span: inner }] = &choice[..] else {
        return None;
    };
    let warning = Diagnostic::warning("did you mean the tokens `'('` and `')'`?")
        .at(*span, "without quotes, the parentheses only group")
        .with_help(format!("write `'(' {} ')'`, or remove them", source.slice(*inner)));
    Some(warning)
}

/// Without the `|` after it, the action of one alternative is a mid-rule action of the next.
fn forgotten_bar(
    source: &SourceFile,
    alternative: &Alternative,
    at: usize,
    rule_has_type: &dyn Fn() -> bool,
) -> Option<Diagnostic> {
    let TermKind::Action { action, ty: None } = &alternative.elements[at].term.kind else {
        return None;
    };
    let body = &action.body.as_ref()?.rust;
    let next = alternative.elements[at + 1].term.span;
    let ends_line = source.position(action.code.end).line < source.position(next.start).line;
    // An action that was meant to end the next alternative counts only the symbols of that one.
    let symbols_after = alternative.elements.len() - at - 1;
    let mut last_references = alternative.action.iter().flat_map(|last| &last.references);
    let counts_afresh =
        last_references.all(|it| !matches!(it.place, Place::Own(own) if own >= symbols_after));
    let is_likely =
        body.ends_in_value || body.has_tail && ends_line && counts_afresh && rule_has_type();
    is_likely.then(|| {
        Diagnostic::warning("this action ends in a value, but stands in the middle of a rule")
            .at(action.code, "a mid-rule action without a type has no value")
            .at(next, "is a `|` missing before this?")
            .with_help("if it belongs here, end its code with `;` or give it a type: `<Type>{ … }`")
    })
}
