//! What a name, a `$2` or a pattern stands for.

use flm_gencore::{
    Span,
    yacc::{Associativity, Direction},
};
use lexgen::syntax::{DeclarationKind, WrittenPattern};
use lsp_types::{Hover, HoverContents, MarkupContent, MarkupKind, Position};
use yaccgen::{
    grammar::{Grammar, NontermId, Symbol, TermId},
    resolve::Binding,
};

use super::{Subject, sentences, touches};
use crate::unit::{Class, Entity, GrammarUnit, Name, ScannerUnit, Spec, Unit};

const MAX_TOKENS: usize = 40;
/// Each definition can double the length of a pattern.
const MAX_EXPANSION: usize = 2000;

pub fn hover(subject: &Subject, position: Position) -> Option<Hover> {
    let unit = &*subject.unit;
    let offset = subject.offset(position)?;
    let of_name = || unit.name_at(offset).and_then(|name| Some((name.span, describe(unit, name)?)));
    let (span, lines) = match &unit.spec {
        Spec::Grammar(grammar) => operand(unit, grammar, offset).or_else(of_name)?,
        Spec::Scanner(scanner) => of_name().or_else(|| {
            let rule = scanner.file.rules().find(|it| touches(it.pattern.span, offset))?;
            let has_references = !rule.pattern.references.is_empty();
            has_references
                .then(|| (rule.pattern.span, vec![expansion(unit, scanner, &rule.pattern)]))
        })?,
    };
    // In a fence longer than any in it, the user's text stays text.
    let text = lines.join("\n");
    let longest = text.split(|c| c != '`').map(str::len).max().unwrap_or(0);
    let fence = "`".repeat(longest.max(2) + 1);
    let contents = MarkupContent {
        kind: MarkupKind::Markdown,
        value: format!("{fence}text\n{text}\n{fence}"),
    };
    Some(Hover { contents: HoverContents::Markup(contents), range: subject.range(span) })
}

fn operand(unit: &Unit, grammar: &GrammarUnit, offset: usize) -> Option<(Span, Vec<String>)> {
    let operand = grammar.operands.iter().find(|it| touches(it.span, offset))?;
    let written = unit.text(operand.span);
    let aspect = if written.starts_with('@') { "the span of " } else { "" };
    let label = operand.label.map(|it| format!("[{}]", unit.text(it))).unwrap_or_default();
    let mut lines = vec![format!("{written} is {aspect}{}{label}", unit.text(operand.symbol))];
    let name = unit.name_at(operand.symbol.start).filter(|it| it.span == operand.symbol);
    lines.extend(name.and_then(|it| describe(unit, it)).unwrap_or_default());
    Some((operand.span, lines))
}

fn describe(unit: &Unit, name: &Name) -> Option<Vec<String>> {
    let text = unit.text(name.span);
    match (name.entity.class, &unit.spec) {
        (Class::Token | Class::Rule, _) => {
            let (unit, grammar) = unit.grammar()?;
            symbol(unit, grammar, &name.entity)
        }
        (Class::Attribute, Spec::Grammar(grammar)) => {
            let declarations =
                grammar.resolved().spec.attributes.iter().filter(|it| unit.text(it.name) == text);
            let lines = declarations.map(|it| {
                let direction =
                    if it.direction == Direction::Inherited { "inherited" } else { "synthesised" };
                let owners: Vec<_> = it.symbols.iter().map(|it| unit.text(it.span)).collect();
                format!(
                    "{direction} attribute {text}: {}, of {}",
                    unit.text(it.ty),
                    owners.join(" ")
                )
            });
            Some(lines.collect())
        }
        (Class::Condition, Spec::Scanner(scanner)) => {
            let condition = scanner.resolved.conditions.iter().find(|it| it.name == text)?;
            let kind = if condition.exclusive { "exclusive" } else { "inclusive" };
            Some(vec![format!("{kind} start condition {text}")])
        }
        (Class::Definition, Spec::Scanner(scanner)) => Some(vec![format!(
            "{text} = {}",
            expansion(unit, scanner, pattern_of(unit, scanner, text)?)
        )]),
        _ => None,
    }
}

fn symbol(unit: &Unit, grammar: &GrammarUnit, entity: &Entity) -> Option<Vec<String>> {
    let resolved = grammar.resolved();
    let first = unit.names.iter().find(|it| it.entity == *entity)?;
    let mention = resolved.mentions.iter().find(|it| it.span.start == first.span.start)?;
    let Binding::Symbol(symbol) = mention.binding else { return None };
    let name = resolved.symbols.name(symbol);
    let ty =
        resolved.symbols.types.iter().find(|it| it.0 == symbol).map(|it| unit.text(it.1).trim());
    let ty = ty.map(|ty| format!(": {ty}")).unwrap_or_default();
    let Symbol::Term(token) = symbol else {
        let mut lines = vec![format!("rule {name}{ty}")];
        let lowered = grammar.front_end.lowered.as_ref().map(|it| &it.grammar);
        lines.extend(lowered.and_then(|plain| facts(grammar, plain, name)).unwrap_or_default());
        return Some(lines);
    };
    let token = &resolved.symbols.terminals[token];
    let mut lines = vec![format!("token {name}{ty}")];
    lines.extend(
        token.text.iter().filter(|_| !token.is_literal).map(|text| format!("alias: {text:?}")),
    );
    lines.extend(token.precedence.map(|it| {
        let associativity = match it.associativity {
            Associativity::Left => "left-associative",
            Associativity::Right => "right-associative",
            Associativity::Nonassoc => "non-associative",
            Associativity::Unspecified => "no associativity",
        };
        format!("precedence: level {}, {associativity}", it.level)
    }));
    Some(lines)
}

fn facts(grammar: &GrammarUnit, plain: &Grammar, name: &str) -> Option<Vec<String>> {
    let id = NontermId::new(plain.nonterminals.iter().position(|it| it.name == name)?);
    let sets = grammar.sets()?;
    let line = |title: &str, tokens: Vec<TermId>, is_empty_too: bool| {
        let mut words: Vec<&str> =
            tokens.iter().take(MAX_TOKENS).map(|&it| &*plain.terminals[it].name).collect();
        words.extend((tokens.len() > MAX_TOKENS).then_some("…"));
        words.extend(is_empty_too.then_some("%empty"));
        format!("{title}: {}", words.join(" "))
    };
    let mut lines = vec![
        line("first", sets.first[id].iter().collect(), sets.nullable[id]),
        line("follow", sets.follow[id].iter().collect(), false),
    ];
    let shortest = sentences::shortest(plain, id, MAX_TOKENS + 1);
    lines.extend(shortest.map(|tokens| line("shortest", tokens, sets.nullable[id])));
    Some(lines)
}

fn pattern_of<'a>(
    unit: &Unit,
    scanner: &'a ScannerUnit,
    wanted: &str,
) -> Option<&'a WrittenPattern> {
    scanner.file.declarations.iter().find_map(|it| match &it.kind {
        DeclarationKind::Definition { name, pattern, .. } if unit.text(*name) == wanted => {
            Some(pattern)
        }
        _ => None,
    })
}

/// The pattern with each `{NAME}` replaced by its definition in parentheses.
fn expansion(unit: &Unit, scanner: &ScannerUnit, pattern: &WrittenPattern) -> String {
    let mut text = String::new();
    // Each pattern that has been entered, with the offset up to which it has been copied.
    let mut open = vec![(pattern, pattern.span.start)];
    while let Some((pattern, from)) = open.pop() {
        if text.len() > MAX_EXPANSION {
            return text + "…";
        }
        let mut later = pattern.references.iter().filter(|it| it.start > from);
        match later.find_map(|&it| Some((it, pattern_of(unit, scanner, unit.text(it))?))) {
            Some((name, inner)) => {
                text += unit.text(Span::new(from, name.start - 1));
                text += "(";
                open.extend([
                    (pattern, (name.end + 1).min(pattern.span.end)),
                    (inner, inner.span.start),
                ]);
            }
            None => {
                text += unit.text(Span::new(from, pattern.span.end));
                text += if open.is_empty() { "" } else { ")" };
            }
        }
    }
    text
}
