//! Marks the uses of typedef names in preprocessed C, so that a scanner tells them from other names
//! by itself. It knows no scopes, which is enough where no variable is named like a type.

use std::collections::HashSet;

const TYPES: &[&str] =
    &["void", "char", "short", "int", "long", "float", "double", "signed", "unsigned", "_Bool"];
const QUALIFIERS: &[&str] = &["const", "volatile", "restrict"];
const BEFORE_TAGS: &[&str] = &["struct", "union", "enum"];

/// Puts a `$` before each typedef name that stands for its type.
pub fn mark(mut text: &str) -> String {
    let mut marked = String::new();
    let mut names = HashSet::new();
    let mut depth = 0;
    // The depth of braces of each `typedef` whose name is yet to come.
    let mut pending = Vec::new();
    let mut previous = "";
    let mut after_type = false;
    while !text.is_empty() {
        let word;
        (word, text) = text.split_at(word_len(text));
        let mut is_type = false;
        match word {
            _ if word.trim().is_empty() || QUALIFIERS.contains(&word) => {
                marked += word;
                continue;
            }
            "{" => depth += 1,
            "}" => depth -= 1,
            "typedef" => pending.push(depth),
            _ if TYPES.contains(&word) => is_type = true,
            _ if !word.starts_with(is_letter) || BEFORE_TAGS.contains(&word) => {}
            _ if BEFORE_TAGS.contains(&previous) => is_type = true,
            _ if names.contains(word) && !after_type && ![".", "->"].contains(&previous) => {
                marked.push('$');
                is_type = true;
            }
            _ if pending.last() == Some(&depth) => {
                pending.pop();
                names.insert(word);
            }
            _ => {}
        }
        marked += word;
        (previous, after_type) = (word, is_type);
    }
    marked
}

fn is_letter(it: char) -> bool {
    it.is_ascii_alphabetic() || it == '_'
}

/// The length of the name, number, quotation, arrow or single character at the start of `text`.
fn word_len(text: &str) -> usize {
    let mut chars = text.char_indices();
    let end = match chars.next() {
        Some((_, quote @ ('"' | '\''))) => {
            while let Some((_, it)) = chars.next().filter(|&(_, it)| it != quote) {
                if it == '\\' {
                    chars.next();
                }
            }
            chars.next()
        }
        Some((_, first)) if is_letter(first) || first.is_ascii_digit() => {
            chars.find(|&(_, it)| !is_letter(it) && !it.is_ascii_digit())
        }
        _ if text.starts_with("->") => chars.nth(1),
        _ => chars.next(),
    };
    end.map_or(text.len(), |(end, _)| end)
}
