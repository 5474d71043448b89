//! The layout of a `.l` file: patterns of definitions and actions in columns, and indented scopes.
//!
//! To lex, line ends and indentation have a meaning. So no line is joined or split, and only lines
//! within a scope are indented anew.

use flm_gencore::{Diagnostics, SourceFile, Span, code::Language, rust::with_deep_stack};
use lexgen::{
    spec::Unit,
    syntax::{DeclarationKind, Entry, File, WrittenRule},
};

use super::{
    Tokens,
    layout::{Edit, INDENT, Layout},
    token,
};

/// Deeper scopes are indented no further, so that the file cannot grow without bounds.
const MAX_LEVELS: usize = 16;

/// A definition or a rule, and its part that belongs in a column.
struct Row {
    whole: Span,
    cell: Option<Span>,
}

pub fn edits(source: &SourceFile, language: Language) -> Result<Vec<Edit>, Diagnostics> {
    let file = checked_file(source, language)?;
    let mut layout = Layout::new(source, &file.includes, fences(&file));
    let mut rows = Vec::new();
    for declaration in &file.declarations {
        if let DeclarationKind::Definition { name, pattern, .. } = &declaration.kind {
            layout.keep_indent(name.start);
            rows.push(row(&layout, *name, pattern.span));
        }
    }
    let mut depth = 0;
    for entry in &file.entries {
        let indent = |depth: usize| INDENT * depth.min(MAX_LEVELS);
        match entry {
            Entry::Code(_) => {}
            Entry::ScopeStart(conditions, _) => {
                layout.indent(conditions.span.start, indent(depth));
                depth += 1;
            }
            Entry::ScopeEnd(brace) => {
                depth -= 1;
                layout.indent(brace.start, indent(depth));
            }
            Entry::Rule(rule) => {
                let head = head(rule);
                if depth == 0 || layout.spans_lines(head.to(rule.action_span)) {
                    layout.keep_indent(head.start);
                } else {
                    layout.indent(head.start, indent(depth));
                }
                rows.push(row(&layout, head, rule.action_span));
            }
        }
    }
    // A table is a run of rows with no other line between them.
    let are_neighbours = |upper: &Row, lower: &Row| {
        let end = upper.whole.start + source.slice(upper.whole).trim_end().len();
        source.text()[end..lower.whole.start].matches('\n').count() <= 1
    };
    for table in rows.chunk_by(are_neighbours) {
        layout.align(&table.iter().filter_map(|row| row.cell).collect::<Vec<_>>());
    }
    Ok(layout.into_edits())
}

/// The spec as it is written, unless it has an error that shows without its automaton.
fn checked_file(source: &SourceFile, language: Language) -> Result<File, Diagnostics> {
    with_deep_stack(|| {
        let (file, mut diagnostics) = lexgen::read(source, language);
        let (resolved, of_names) = lexgen::resolve(source, &file, Unit::Char);
        diagnostics.append(of_names);
        diagnostics.append(lexgen::lower(source, &resolved).1);
        diagnostics.sort();
        diagnostics.stop_on_errors().map(|()| file)
    })
}

fn head(rule: &WrittenRule) -> Span {
    rule.conditions.as_ref().map_or(rule.pattern.span, |list| list.span.to(rule.pattern.span))
}

fn row(layout: &Layout, head: Span, cell: Span) -> Row {
    let is_beside = cell.start < cell.end
        && !layout.gap(cell.start).is_empty()
        && !layout.starts_line(cell.start);
    Row { whole: Span::new(head.start, head.end.max(cell.end)), cell: is_beside.then_some(cell) }
}

fn fences(file: &File) -> Vec<usize> {
    let declarations = file.declarations.iter().map(|it| it.span);
    let rules = file.rules().flat_map(|rule| [rule.pattern.span, rule.action_span]);
    let spans = declarations.chain(rules).chain(file.code()).chain(file.comments.iter().copied());
    spans.map(|span| span.end).collect()
}

pub fn tokens(source: &SourceFile, language: Language) -> Tokens {
    let (file, diagnostics) = lexgen::read(source, language);
    let mut spans: Vec<_> = file.comments.iter().map(|&it| ("comment", it)).collect();
    spans.extend(file.code().map(|it| ("code", it)));
    for declaration in &file.declarations {
        match &declaration.kind {
            DeclarationKind::Definition { name, body, .. } => {
                spans.extend([("name", *name), ("definition", *body)]);
            }
            _ => spans.push(("declaration", declaration.span)),
        }
    }
    for entry in &file.entries {
        match entry {
            Entry::Code(code) => spans.push(("code", *code)),
            Entry::ScopeStart(conditions, _) => spans.push(("scope", conditions.span)),
            Entry::ScopeEnd(brace) => spans.push(("end", *brace)),
            Entry::Rule(rule) => spans.extend([("rule", head(rule)), ("action", rule.action_span)]),
        }
    }
    let tokens = spans.into_iter().map(|(kind, span)| token(source, kind, span));
    tokens.chain([("errors", diagnostics.error_count().to_string())]).collect()
}
