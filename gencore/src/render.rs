//! Diagnostics as text, in rustc's style. No spec can make the text huge or steer the terminal.

use annotate_snippets::{Annotation, AnnotationKind, Group, Level, Origin, Renderer, Snippet};
use flm_support::text::{Excerpt, printable};

use crate::{Diagnostic, Label, Severity, SourceFile, Span, diagnostic::Footer};

const MAX_RENDERED: usize = 50;
/// Longer titles, which quote some huge name, are cut.
const MAX_TITLE: usize = 300;

/// `total` also counts the diagnostics that were too many to keep in `list`.
pub(crate) fn render(
    source: &SourceFile,
    list: &[Diagnostic],
    total: usize,
    colour: bool,
) -> String {
    let renderer = if colour { Renderer::styled() } else { Renderer::plain() };
    let mut shown: Vec<&Diagnostic> = list.iter().collect();
    if shown.len() > MAX_RENDERED {
        // Warnings must not crowd out what fails the build.
        shown.sort_by_key(|diagnostic| diagnostic.severity() != Severity::Error);
        shown.truncate(MAX_RENDERED);
    }
    let mut texts: Vec<_> =
        shown.iter().map(|it| render_one(&renderer, source, it) + "\n").collect();
    if total > shown.len() {
        let title = format!("only {MAX_RENDERED} of {total} errors and warnings are shown");
        texts.push(renderer.render(&[Group::with_title(Level::NOTE.primary_title(title))]) + "\n");
    }
    texts.join("\n")
}

fn render_one(renderer: &Renderer, source: &SourceFile, diagnostic: &Diagnostic) -> String {
    let level = match diagnostic.severity() {
        Severity::Warning => Level::WARNING,
        Severity::Error => Level::ERROR,
    };
    let message = diagnostic.message();
    let title = level.primary_title(printable(&match message.char_indices().nth(MAX_TITLE) {
        Some((cut, _)) => format!("{}...", &message[..cut]),
        None => message.to_owned(),
    }));
    let footers = diagnostic.0.footers.iter().map(|(footer, text)| match footer {
        Footer::Note => Level::NOTE.message(printable(text)),
        Footer::Help => Level::HELP.message(printable(text)),
    });
    let name = printable(source.name());
    let labels = diagnostic.labels();
    if labels.is_empty() {
        return renderer.render(&[title.element(Origin::path(&name)).elements(footers)]);
    }
    // Without the last line end, no span lies behind the last line.
    let text = &source.text().as_bytes()[..source.text().len() - 1];
    let spans: Vec<Span> = labels.iter().map(|label| label.text_span).collect();
    let excerpt = Excerpt::new(text, &spans);
    let group = title.element(snippet(&excerpt, labels).path(&name));
    excerpt.with_true_column(&name, &renderer.render(&[group.elements(footers)]))
}

fn snippet<'a>(excerpt: &'a Excerpt, labels: &[Label]) -> Snippet<'a, Annotation<'a>> {
    let annotations = labels.iter().enumerate().map(|(index, label)| {
        let kind = if index == 0 { AnnotationKind::Primary } else { AnnotationKind::Context };
        kind.span(excerpt.spans[index].range())
            .label((!label.text().is_empty()).then(|| printable(label.text())))
    });
    Snippet::source(&excerpt.text).line_start(excerpt.first_line).annotations(annotations)
}
