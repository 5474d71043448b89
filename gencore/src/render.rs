//! Diagnostics as text, in rustc's style. No spec can make the text huge or steer the terminal.

use annotate_snippets::{Annotation, AnnotationKind, Group, Level, Origin, Renderer, Snippet};
use flm_support::text::{Excerpt, printable};

use crate::{
    Diagnostic, Label, Severity, SourceFile, Span,
    collections::{Gather, MergeSort},
    diagnostic::Footer,
};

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
    let mut shown: Vec<&Diagnostic> = list.iter().gather();
    if shown.len() > MAX_RENDERED {
        // Warnings must not crowd out what fails the build.
        shown.merge_sort_by_key(|diagnostic| diagnostic.severity() != Severity::Error);
        shown.truncate(MAX_RENDERED);
    }
    let mut texts: Vec<_> =
        shown.iter().map(|it| render_one(&renderer, source, it) + "\n").gather();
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
    let excerpts = excerpts(source, diagnostic.labels());
    let Some(first) = excerpts.first() else {
        let name = printable(source.name());
        return renderer.render(&[title.element(Origin::path(&name)).elements(footers)]);
    };
    let snippets = excerpts.iter().enumerate().map(|(place, it)| it.snippet(place == 0));
    let rendered = renderer.render(&[title.elements(snippets).elements(footers)]);
    first.excerpt.with_true_column(&first.name, &rendered)
}

/// The lines of one file that a diagnostic points at.
struct FileExcerpt<'a> {
    name: String,
    excerpt: Excerpt,
    labels: Vec<&'a Label>,
}

/// One for each file, beginning with that of the fault.
fn excerpts<'a>(source: &SourceFile, labels: &'a [Label]) -> Vec<FileExcerpt<'a>> {
    let mut excerpts = Vec::new();
    let mut rest: Vec<&Label> = labels.iter().gather();
    while let Some(&first) = rest.first() {
        let labels: Vec<&Label>;
        (labels, rest) = rest.into_iter().partition(|label| label.file() == first.file());
        let spans: Vec<Span> = labels.iter().map(|label| source.locate(label.text_span).1).gather();
        let text = source.locate(first.text_span).0.text().as_bytes();
        // Without the last line end, no span lies behind the last line.
        let excerpt = Excerpt::new(&text[..text.len() - 1], &spans);
        excerpts.push(FileExcerpt { name: printable(first.file()), excerpt, labels });
    }
    excerpts
}

impl FileExcerpt<'_> {
    fn snippet(&self, has_fault: bool) -> Snippet<'_, Annotation<'_>> {
        let annotations = self.labels.iter().enumerate().map(|(index, label)| {
            let kind = if has_fault && index == 0 {
                AnnotationKind::Primary
            } else {
                AnnotationKind::Context
            };
            kind.span(self.excerpt.spans[index].range())
                .label((!label.text().is_empty()).then(|| printable(label.text())))
        });
        let snippet = Snippet::source(&self.excerpt.text).line_start(self.excerpt.first_line);
        snippet.annotations(annotations).path(&self.name)
    }
}
