//! Lists and counts in messages.

use crate::collections::Gather;

/// How many names a list shows.
pub const MAX_SHOWN: usize = 8;

/// `a, b and c`, cut short after a few.
pub fn listed<'a>(names: impl IntoIterator<Item = &'a str>) -> String {
    let mut names: Vec<String> = names.into_iter().map(str::to_owned).gather();
    if names.len() > MAX_SHOWN {
        let more = names.split_off(MAX_SHOWN).len();
        names.push(format!("{more} more"));
    }
    match names.split_last() {
        Some((last, others @ [_, ..])) => format!("{} and {last}", others.join(", ")),
        _ => names.concat(),
    }
}

/// `1 rule`, `2 rules`.
pub fn counted(count: usize, noun: &str) -> String {
    format!("{count} {noun}{}", if count == 1 { "" } else { "s" })
}
