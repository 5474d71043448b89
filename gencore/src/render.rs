//! Diagnostics as text, in rustc's style.

use annotate_snippets::{AnnotationKind, Group, Level, Origin, Renderer, Snippet};

use crate::{Diagnostic, Severity, SourceFile, diagnostic::Footer};

pub(crate) fn render(source: &SourceFile, list: &[Diagnostic], colour: bool) -> String {
    let renderer = if colour {
        Renderer::styled()
    } else {
        Renderer::plain()
    };
    let texts = list
        .iter()
        .map(|diagnostic| renderer.render(&[group(source, diagnostic)]) + "\n");
    texts.collect::<Vec<_>>().join("\n")
}

fn group<'a>(source: &'a SourceFile, diagnostic: &'a Diagnostic) -> Group<'a> {
    let level = match diagnostic.severity() {
        Severity::Warning => Level::WARNING,
        Severity::Error => Level::ERROR,
    };
    let title = level.primary_title(diagnostic.message());
    let group = if diagnostic.0.labels.is_empty() {
        title.element(Origin::path(source.name()))
    } else {
        title.element(snippet(source, diagnostic))
    };
    group.elements(
        diagnostic
            .0
            .footers
            .iter()
            .map(|(footer, text)| match footer {
                Footer::Note => Level::NOTE.message(text),
                Footer::Help => Level::HELP.message(text),
            }),
    )
}

fn snippet<'a>(
    source: &'a SourceFile,
    diagnostic: &'a Diagnostic,
) -> Snippet<'a, annotate_snippets::Annotation<'a>> {
    let text = source.text();
    let last = text.len() - 1;
    let annotations = diagnostic
        .0
        .labels
        .iter()
        .enumerate()
        .map(|(index, (span, label))| {
            let kind = if index == 0 {
                AnnotationKind::Primary
            } else {
                AnnotationKind::Context
            };
            let start = text.floor_char_boundary(span.start.min(last));
            let end = text.ceil_char_boundary(span.end.clamp(start, last));
            kind.span(start..end)
                .label((!label.is_empty()).then_some(label.as_str()))
        });
    Snippet::source(text)
        .path(source.name())
        .annotations(annotations)
}
