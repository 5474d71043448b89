//! The variables that a format string captures, by the grammar in the documentation of `std::fmt`.

/// The names in `{name}`, `{:width$}` and `{:.precision$}`.
pub(super) fn captured_names(format: &str) -> Vec<&str> {
    let is_name_part = |c: char| c.is_alphanumeric() || c == '_';
    let mut names = Vec::new();
    let mut rest = format;
    while let Some((_, opened)) = rest.split_once('{') {
        if let Some(after_escape) = opened.strip_prefix('{') {
            rest = after_escape;
            continue;
        }
        let argument_end = opened.find([':', '}']).unwrap_or(opened.len());
        names.push(opened[..argument_end].trim_end());
        rest = &opened[argument_end..];
        let Some(mut options) = rest.strip_prefix(':') else { continue };
        // Any character may be the fill, even a brace.
        let mut after_fill = options.chars();
        if after_fill.next().is_some() && after_fill.as_str().starts_with(['<', '^', '>']) {
            options = after_fill.as_str();
        }
        (options, rest) = options.split_once('}').unwrap_or((options, ""));
        for (dollar, _) in options.match_indices('$') {
            let start = options[..dollar].trim_end_matches(is_name_part).len();
            // The flag `0` may stand right before the width.
            names.push(options[start..dollar].trim_start_matches('0'));
        }
    }
    names.retain(|name| {
        name.starts_with(|c: char| !c.is_numeric()) && name.chars().all(is_name_part)
    });
    names
}
