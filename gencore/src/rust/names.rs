//! Lifetimes and identifiers, for generated code to declare.

use crate::{
    code::{Piece, pieces_of},
    collections::{Gather, MergeSort},
};

/// The lifetimes that a type takes from its surroundings, with their `'`, in order and with repeats.
pub fn free_lifetimes(ty: &str) -> Vec<&str> {
    let mut bound = vec!["'static", "'_"];
    let mut free = Vec::new();
    let mut in_binder = false;
    for (piece, span) in pieces_of(ty) {
        let text = &ty[span.range()];
        match piece {
            Piece::Word if text == "for" => in_binder = true,
            Piece::Mark(b'>') => in_binder = false,
            Piece::Lifetime if in_binder => bound.push(text),
            Piece::Lifetime if !bound.contains(&text) => free.push(text),
            _ => {}
        }
    }
    free
}

/// The free lifetimes of all these types, sorted.
pub fn lifetimes<'a>(types: impl IntoIterator<Item = &'a str>) -> Vec<&'a str> {
    let mut all: Vec<&str> = types.into_iter().flat_map(free_lifetimes).gather();
    all.merge_sort();
    all.dedup();
    all
}

/// A name from a spec as an identifier, changed only where Rust does not allow it.
pub fn identifier(name: &str) -> String {
    let name = name.replace(['.', '-'], "_");
    match name.as_str() {
        "self" | "Self" | "super" | "crate" | "_" => name + "_",
        _ if is_identifier(&name) => name,
        _ => format!("r#{name}"),
    }
}

/// Whether `name` can name a variable or a variant as it stands.
pub fn is_identifier(name: &str) -> bool {
    name != "gen" && syn::parse_str::<syn::Ident>(name).is_ok()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn bound_lifetimes_are_not_free() {
        assert_eq!(
            free_lifetimes("(&'a str, for<'b> fn(&'b u8), &'static X<'input>)"),
            ["'a", "'input"]
        );
    }
}
