//! Errors as text in rustc's style. No source can make it huge or slow, or steer the terminal.

use annotate_snippets::{AnnotationKind, Group, Level, Renderer, Snippet};
use flm_support::text::{Excerpt, printable};

use crate::{Diagnostic, Diagnostics};

/// Finding one error's line reads the whole source, so this cap also keeps rendering linear.
const MAX_RENDERED: usize = 50;

/// How rendered errors look.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Style {
    /// Text alone.
    Plain,
    /// With ANSI colours, for a terminal.
    Colored,
}

impl Diagnostics {
    /// Renders the first 50 errors, each with its lines of `source`. `source` is the text that was
    /// checked, and `name` is its file's name.
    ///
    /// ```
    /// let source = "var x; y := 1.";
    /// let text = bpsc::check(source).unwrap_err().render("y.bps", source, bpsc::Style::Plain);
    /// assert!(text.starts_with("error: `y` is not declared\n --> y.bps:1:8\n"));
    /// ```
    pub fn render(&self, name: &str, source: &str, style: Style) -> String {
        let renderer = match style {
            Style::Plain => Renderer::plain(),
            Style::Colored => Renderer::styled(),
        };
        let name = printable(name);
        let total = self.iter().len();
        let shown = self.iter().take(MAX_RENDERED);
        let mut texts: Vec<_> =
            shown.map(|error| render(error, &renderer, &name, source)).collect();
        if total > MAX_RENDERED {
            let title = format!("only the first {MAX_RENDERED} of {total} errors are shown");
            texts.push(renderer.render(&[Group::with_title(Level::NOTE.primary_title(title))]));
        }
        texts.join("\n\n") + "\n"
    }
}

fn render(error: &Diagnostic, renderer: &Renderer, name: &str, source: &str) -> String {
    let mut spans = vec![error.span()];
    spans.extend(error.related.as_ref().map(|(_, span)| span));
    let excerpt = Excerpt::new(source.as_bytes(), &spans);
    let place = |index: usize| excerpt.spans[index].range();
    let related = error.related.as_ref();
    let snippet = Snippet::source(&excerpt.text)
        .line_start(excerpt.first_line)
        .path(name)
        .annotation(AnnotationKind::Primary.span(place(0)))
        .annotations(related.map(|(label, _)| AnnotationKind::Context.span(place(1)).label(label)));
    let group = Level::ERROR
        .primary_title(printable(error.message()))
        .element(snippet)
        .elements(error.help().map(|help| Level::HELP.message(printable(help))));
    excerpt.with_true_column(name, &renderer.render(&[group]))
}
