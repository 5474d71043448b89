//! Random scanner specs, inputs for them, and what they mean by definition.
//!
//! Nothing here uses lexgen or a regex crate, so it shares no mistake with what it checks.

mod class;
mod input;
mod naive;
mod pattern;
mod random;
mod run;
mod spec;

pub use random::{Dialect, Feature};
pub use spec::{Action, Effect, Rejects, Spec, condition_name};

/// A rule's number from 1, or [`NO_MATCH`] or [`INVALID_UTF8`]; then the start and the end.
pub type Match = [usize; 3];

/// Stands for the rule where none matches.
pub const NO_MATCH: usize = 0;

/// Stands for the rule where text is expected and the bytes are not UTF-8.
pub const INVALID_UTF8: usize = usize::MAX;

const BYTE_ORDER_MARK: &[u8] = "\u{feff}".as_bytes();

/// Says where `actual` first departs from `expected`, if it does.
pub fn difference(input: &[u8], expected: &[Match], actual: &[Match]) -> Option<String> {
    let index =
        (0..expected.len().max(actual.len())).find(|&i| expected.get(i) != actual.get(i))?;
    Some(format!(
        "item {index} should be {:?} but is {:?} (rule, start, end) in the {} bytes \"{}\"",
        expected.get(index),
        actual.get(index),
        input.len(),
        input.escape_ascii()
    ))
}
