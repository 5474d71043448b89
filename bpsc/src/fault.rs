//! Run-time errors as text: the cause, its place, and the chain of calls in a bounded number of lines.

use flm_support::Span;
use flm_support::text::{Excerpt, printable};
use runtime::Error;

use crate::diagnostic::quoted;
use crate::{Diagnostic, Diagnostics, SourceMap, Style};

/// How many of the innermost calls a long chain shows.
const INNER_LINES: usize = 8;
/// How many of the outermost calls a long chain shows.
const OUTER_LINES: usize = 4;
/// On both machines, a call at an address up to this one enters the main block. The chain leaves
/// that call out.
const LAST_OF_PRELUDE: u32 = 2;

impl SourceMap {
    /// Renders a run-time `error` with its line of `source` and the active calls. `source` is the
    /// text that was translated, and `name` is its file's name.
    ///
    /// ```
    /// let source = "var x; x := 1 / x.";
    /// let (code, map) = bpsc::check(source)?.to_am_mapped(bpsc::Conditions::Strict);
    /// let error = code.run(&[], runtime::Limits::default()).unwrap_err();
    /// let text = map.render_fault(&error, "zero.bps", source, bpsc::Style::Plain);
    /// assert!(text.starts_with("error: division by zero") && text.contains("zero.bps:1:13"));
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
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

/// Renders a run-time `error` of a listing. There is no source, so places are given as addresses.
///
/// ```
/// let code = bpsc::read_listing("CALL(3,0,0); JMP(0); ADD")?;
/// let error = code.run(&[], runtime::Limits::default()).unwrap_err();
/// assert_eq!(
///     bpsc::render_listing_fault(&error),
///     "error: too few operands on the stack at `3: ADD`\n  called from instruction 1\n",
/// );
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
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
