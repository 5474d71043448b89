//! The outline of a document, and the parts of it that can be folded.

use flm_gencore::Span;
use lexgen::syntax::Entry;
use lsp_types::{DocumentSymbol, FoldingRange, FoldingRangeKind, SymbolKind};

use super::Subject;
use crate::unit::{Class, Spec};

pub fn symbols(subject: &Subject) -> Vec<DocumentSymbol> {
    let unit = &*subject.unit;
    #[expect(deprecated, reason = "the struct cannot be built without its old field")]
    let symbol = |name: Span, whole: Span, kind, children: Vec<DocumentSymbol>| {
        Some(DocumentSymbol {
            // Editors refuse a symbol without a name.
            name: Some(unit.text(name).trim()).filter(|it| !it.is_empty())?.to_owned(),
            detail: None,
            kind,
            tags: None,
            deprecated: None,
            range: subject
                .range(Span::new(whole.start.min(name.start), whole.end.max(name.end)))?,
            selection_range: subject.range(name)?,
            children: Some(children),
        })
    };
    let declared = unit
        .names
        .iter()
        .filter(|it| it.is_definition && !unit.text(it.span).starts_with(['"', '\'']));
    let mut all = Vec::from_iter(declared.filter_map(|name| {
        let kind = match name.entity.class {
            Class::Token => SymbolKind::ENUM_MEMBER,
            Class::Attribute => SymbolKind::PROPERTY,
            Class::Condition => SymbolKind::NAMESPACE,
            Class::Definition => SymbolKind::CONSTANT,
            Class::Rule | Class::Label => return None,
        };
        symbol(name.span, name.span, kind, Vec::new())
    }));
    match &unit.spec {
        Spec::Grammar(grammar) => {
            all.extend(grammar.resolved().spec.definitions.iter().filter_map(|rule| {
                let labels = rule
                    .alternatives
                    .iter()
                    .filter_map(|it| symbol(it.label?, it.span, SymbolKind::STRUCT, Vec::new()));
                symbol(rule.name.span, rule.span, SymbolKind::FUNCTION, labels.collect())
            }));
        }
        Spec::Scanner(scanner) => all.extend(scanner.file.rules().filter_map(|rule| {
            let end = rule.action_span.end.max(rule.pattern.span.end);
            symbol(
                rule.pattern.span,
                Span::new(rule.pattern.span.start, end),
                SymbolKind::FUNCTION,
                Vec::new(),
            )
        })),
    }
    all
}

pub fn folds(subject: &Subject) -> Vec<FoldingRange> {
    let unit = &*subject.unit;
    let mut regions = unit.code.clone();
    let comments = match &unit.spec {
        Spec::Grammar(grammar) => {
            let spec = &grammar.resolved().spec;
            regions.extend(spec.definitions.iter().map(|it| it.span));
            regions.extend(spec.directives.iter().map(|it| it.span));
            &spec.comments
        }
        Spec::Scanner(scanner) => {
            let mut open = Vec::new();
            for entry in &scanner.file.entries {
                match entry {
                    Entry::ScopeStart(_, brace) => open.push(*brace),
                    Entry::ScopeEnd(brace) => {
                        regions.extend(open.pop().map(|start| start.to(*brace)));
                    }
                    Entry::Code(_) | Entry::Rule(_) => {}
                }
            }
            &scanner.file.comments
        }
    };
    let fold = |span: Span, kind| {
        let range =
            subject.range(Span::new(span.start, span.start + unit.text(span).trim_end().len()))?;
        let fold = FoldingRange {
            start_line: range.start.line,
            end_line: range.end.line,
            kind,
            ..Default::default()
        };
        (fold.start_line < fold.end_line).then_some(fold)
    };
    let comments = comments.iter().filter_map(|&it| fold(it, Some(FoldingRangeKind::Comment)));
    regions.into_iter().filter_map(|it| fold(it, None)).chain(comments).collect()
}
