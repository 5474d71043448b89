//! Refuses the calls on `yy` that cannot work where they stand.
//!
//! A call in a helper function cannot be seen here. It yields a `Misuse` when it runs.

use flm_gencore::{Diagnostic, Span, rust::Facts};

const UNREAD: &str = "the rest of a stream has not been read yet";
const MATCH_IT: &str = "match the text with rules in a start condition, and join it by `yy.more()`";

/// The methods that need the whole input, each with the reason and a way out.
const NEED_WHOLE_INPUT: [(&str, &str, &str); 3] = [
    ("rest", UNREAD, MATCH_IT),
    ("advance", UNREAD, MATCH_IT),
    (
        "push_input",
        "a stream scans only its own buffer, and no text outlives an action",
        "scan the other text with a second scanner, and pass its tokens to `yy.emit`",
    ),
];

/// The errors in one action. `stream` is where `%option stream` is.
pub fn errors(facts: &Facts, stream: Option<Span>, is_end_rule: bool) -> Vec<Diagnostic> {
    let first_call =
        |method| facts.calls("yy", method).next().map(|(yy, end)| Span::new(yy.start, end));
    let mut errors = Vec::new();
    for (method, reason, way_out) in NEED_WHOLE_INPUT {
        if let (Some(call), Some(stream)) = (first_call(method), stream) {
            errors.push(
                Diagnostic::error(format!("`yy.{method}()` cannot work on a stream"))
                    .at(call, "")
                    .at(stream, reason)
                    .with_help(way_out)
                    .with_help("or remove the option, and give the whole input to `Scanner`"),
            );
        }
    }
    if let Some(call) = first_call("reject").filter(|_| is_end_rule) {
        errors.push(
            Diagnostic::error("`<<EOF>>` cannot be rejected")
                .at(call, "no other rule matches at the end of the input"),
        );
    }
    errors
}
