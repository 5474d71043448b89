//! What can be typed at the cursor.
//!
//! The word that is being typed seldom parses yet, so the marks before it tell what is wanted.

use std::collections::BTreeSet;

use flm_gencore::{Span, code::Language};
use lsp_types::{CompletionItem, CompletionItemKind as ItemKind, Position, TextEdit};
use yaccgen::grammar::TermId;

use super::{
    Subject,
    vocabulary::{self, Words},
};
use crate::unit::{Class, GrammarUnit, Spec, Unit};

pub const TRIGGERS: [&str; 7] = ["%", "$", "@", ".", ":", "<", "{"];

pub fn complete(subject: &Subject, position: Position) -> Option<Vec<CompletionItem>> {
    let unit = &*subject.unit;
    let offset = subject.offset(position)?;
    let line = unit.text(Span::new(unit.places.source.line_around(offset).start, offset));
    let is_in_code = unit.code.iter().any(|code| {
        code.start < offset && offset <= code.end - usize::from(unit.text(*code).ends_with('}'))
    });
    let marks: &[char] = if is_in_code { &['_'] } else { &['_', '-', '.', '='] };
    let before = line.trim_end_matches(|c: char| c.is_alphanumeric() || marks.contains(&c));
    let mut items = match &unit.spec {
        _ if is_in_code && before.ends_with("Token::") => tokens(unit.grammar()?.1),
        Spec::Grammar(grammar) if is_in_code => in_action(unit, grammar, before, offset),
        Spec::Grammar(_) if before.ends_with('%') => words(vocabulary::GRAMMAR_DIRECTIVES),
        Spec::Grammar(_) if before.trim() == "%define" => words(vocabulary::DEFINES),
        Spec::Grammar(_) if before.ends_with(['[', '#', '<', '{']) => Vec::new(),
        Spec::Grammar(_) => names(unit, &[Class::Token, Class::Rule]),
        Spec::Scanner(_) if is_in_code => {
            let takes_condition = ["begin(", "push_state(", "BEGIN(", "BEGIN ", "Condition::"]
                .iter()
                .any(|it| before.ends_with(it));
            if takes_condition { conditions(unit) } else { Vec::new() }
        }
        Spec::Scanner(_) if before == "%" => words(vocabulary::SCANNER_DIRECTIVES),
        Spec::Scanner(_) if before.starts_with("%option ") => words(vocabulary::OPTIONS),
        Spec::Scanner(_) if before.ends_with('{') => names(unit, &[Class::Definition]),
        Spec::Scanner(_) if before.trim_start().starts_with('<') && !before.contains('>') => {
            conditions(unit)
        }
        Spec::Scanner(_) => Vec::new(),
    };
    // Editors differ on where a word with `-` or `.` starts.
    let range = subject.range(Span::new(offset - (line.len() - before.len()), offset))?;
    for item in &mut items {
        item.text_edit = Some(TextEdit::new(range, item.label.clone()).into());
    }
    Some(items)
}

fn item(label: &str, kind: ItemKind) -> CompletionItem {
    CompletionItem { label: label.to_owned(), kind: Some(kind), ..Default::default() }
}

fn words(words: Words) -> Vec<CompletionItem> {
    let word = |&(word, detail): &(&str, &str)| CompletionItem {
        detail: Some(detail.to_owned()),
        ..item(word, ItemKind::KEYWORD)
    };
    words.iter().map(word).collect()
}

fn names(unit: &Unit, classes: &[Class]) -> Vec<CompletionItem> {
    let mut seen = BTreeSet::new();
    let wanted = unit
        .names
        .iter()
        .filter(|it| classes.contains(&it.entity.class) && seen.insert(unit.text(it.span)));
    let kind = |class| match class {
        Class::Token | Class::Condition => ItemKind::ENUM_MEMBER,
        Class::Rule | Class::Definition => ItemKind::FUNCTION,
        Class::Label | Class::Attribute => ItemKind::FIELD,
    };
    wanted.map(|it| item(unit.text(it.span), kind(it.entity.class))).collect()
}

fn conditions(unit: &Unit) -> Vec<CompletionItem> {
    let Spec::Scanner(scanner) = &unit.spec else { return Vec::new() };
    scanner.resolved.conditions.iter().map(|it| item(&it.name, ItemKind::ENUM_MEMBER)).collect()
}

fn tokens(grammar: &GrammarUnit) -> Vec<CompletionItem> {
    let own = grammar.resolved().symbols.terminals.iter().skip(TermId::UNKNOWN.index() + 1);
    let variants = own.filter(|it| !it.is_literal).map(|it| item(&it.name, ItemKind::ENUM_MEMBER));
    variants.chain([item("literal", ItemKind::FUNCTION)]).collect()
}

fn in_action(
    unit: &Unit,
    grammar: &GrammarUnit,
    before: &str,
    offset: usize,
) -> Vec<CompletionItem> {
    let resolved = grammar.resolved();
    if let Some(operand) = before.strip_suffix('.') {
        let is_operand =
            operand.trim_end_matches(|c: char| c.is_alphanumeric() || c == '_').ends_with('$');
        if !is_operand || resolved.spec.attributes.is_empty() || unit.language == Language::C {
            return Vec::new();
        }
        let mut attributes = names(unit, &[Class::Attribute]);
        attributes.push(item("text", ItemKind::FIELD));
        return attributes;
    }
    let alternatives = resolved.definitions.iter().flat_map(|it| &it.alternatives);
    let own = alternatives
        .filter(|it| it.actions().any(|(_, action)| action.code.range().contains(&offset)));
    let elements =
        own.flat_map(|it| it.elements.iter().enumerate()).filter(|_| before.ends_with(['$', '@']));
    let label = |(at, element): (usize, &yaccgen::resolve::Element)| {
        let name = unit.text(element.label.unwrap_or(element.term.span));
        let is_word = name.chars().all(|c| c.is_alphanumeric() || c == '_');
        let label = if is_word { name.to_owned() } else { (at + 1).to_string() };
        let detail = Some(format!("${}: {}", at + 1, unit.text(element.term.span)));
        CompletionItem { detail, ..item(&label, ItemKind::VARIABLE) }
    };
    elements.filter(|(_, it)| it.term.span.end <= offset).map(label).collect()
}
