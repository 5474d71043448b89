//! Run-time errors as text: the cause, its place, and the chain of calls in a bounded number of lines.

use flm_support::Span;
use flm_support::text::{Excerpt, printable};
use runtime::Error;

use crate::diagnostic::quoted;
use crate::{Diagnostic, Diagnostics, SourceMap, Style};

/// The lines that a long chain keeps at its inner end.
const INNER_LINES: usize = 8;
/// And at its outer end.
const OUTER_LINES: usize = 4;
/// On either machine, a call up to this address is the one that enters the main block.
const LAST_OF_PRELUDE: u32 = 2;

impl SourceMap {
    /// A run's `error` with its line of `source`, the translated text of the file `name`.
    pub fn render_fault(&self, error: &Error, name: &str, source: &str, style: Style) -> String {
        let Some(span) = error.address().and_then(|address| self.span(address)) else {
            return render_listing_fault(error);
        };
        let cause = Diagnostics::from(Diagnostic::new(error.to_string(), span));
        let calls = match error.calls() {
            [calls @ .., ..=LAST_OF_PRELUDE] | calls => calls,
        };
        let block = |address| match self.procedure(address) {
            Some(procedure) => quoted(procedure),
            None => "the main block".to_owned(),
        };
        let chain = chain(calls, |call| {
            let start = self.span(call).unwrap_or_default().start;
            let Excerpt { line, column, .. } =
                Excerpt::new(source.as_bytes(), &[Span::new(start, start)]);
            format!("{} at {}:{line}:{column}", block(call), printable(name))
        });
        let mut text = cause.render(name, source, style);
        if let Some(address) = error.address().filter(|_| !calls.is_empty()) {
            text += &format!("in {}\n{chain}", block(address));
        }
        text
    }
}

/// The `error` of a listing's run, with addresses for places.
pub fn render_listing_fault(error: &Error) -> String {
    let chain = chain(error.calls(), |call| format!("instruction {call}"));
    format!("error: {error}\n{chain}")
}

/// A line for each run of calls from one place, without the middle ones if they are many.
fn chain(calls: &[u32], place: impl Fn(u32) -> String) -> String {
    let line = |run: &[u32]| match run.len() {
        1 => format!("  called from {}\n", place(run[0])),
        count => format!("  called from {} ({count} times)\n", place(run[0])),
    };
    let mut runs = calls.chunk_by(|first, second| first == second);
    let inner: String = runs.by_ref().take(INNER_LINES).map(line).collect();
    let mut outer: Vec<_> = runs.by_ref().rev().take(OUTER_LINES).map(line).collect();
    outer.reverse();
    let middle = match runs.map(<[u32]>::len).sum() {
        0_usize => String::new(),
        1 => "  ... 1 more call\n".to_owned(),
        count => format!("  ... {count} more calls\n"),
    };
    inner + &middle + &outer.concat()
}
