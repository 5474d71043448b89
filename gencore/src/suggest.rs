//! "Did you mean": the known name closest to a misspelt one.

use crate::collections::Gather;

/// Longer names are not compared, which bounds the work.
const MAX_NAME: usize = 64;

/// The candidate within a few typos of `name`, if there is one. Case costs nothing.
pub fn closest<'a>(name: &str, candidates: impl IntoIterator<Item = &'a str>) -> Option<&'a str> {
    if name.len() > MAX_NAME {
        return None;
    }
    let wanted = name.to_ascii_lowercase();
    let allowed = (name.len() + 1) / 3;
    candidates
        .into_iter()
        .filter(|&candidate| candidate != name && candidate.len().abs_diff(name.len()) <= allowed)
        .map(|candidate| {
            let folded = candidate.to_ascii_lowercase();
            (typos(wanted.as_bytes(), folded.as_bytes()), candidate)
        })
        .filter(|&(typos, _)| typos <= allowed)
        .min_by_key(|&(typos, _)| typos)
        .map(|(_, candidate)| candidate)
}

/// The edit distance, with a swap of neighbours as one edit.
fn typos(a: &[u8], b: &[u8]) -> usize {
    let mut table: Vec<Vec<usize>> = (0..=a.len()).map(|i| (i..=i + b.len()).gather()).gather();
    for i in 1..=a.len() {
        for j in 1..=b.len() {
            let replace = table[i - 1][j - 1] + usize::from(a[i - 1] != b[j - 1]);
            let mut best = replace.min(table[i - 1][j] + 1).min(table[i][j - 1] + 1);
            if i > 1 && j > 1 && a[i - 1] == b[j - 2] && a[i - 2] == b[j - 1] {
                best = best.min(table[i - 2][j - 2] + 1);
            }
            table[i][j] = best;
        }
    }
    table[a.len()][b.len()]
}

#[cfg(test)]
mod tests {
    use super::closest;

    #[test]
    fn finds_typos_and_nothing_far_off() {
        let names = ["expr", "term", "NUMBER", "x"];
        assert_eq!(closest("exrp", names), Some("expr"));
        assert_eq!(closest("number", names), Some("NUMBER"));
        assert_eq!(closest("terms", names), Some("term"));
        assert_eq!(closest("y", names), None);
        assert_eq!(closest("statement", names), None);
    }
}
