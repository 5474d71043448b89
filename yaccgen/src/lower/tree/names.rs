//! The names that a tree's views, kinds and accessors have in Rust.

use flm_gencore::{
    collections::{Collection, Set},
    rust,
};

/// The methods that every view has.
const OWN_METHODS: [&str; 5] = ["syntax", "span", "text", "cast", "clone"];

/// `if_stat` becomes `IfStat`, and `pair(key, ',')` becomes `PairKey`.
pub(super) fn camel_case(name: &str) -> String {
    let mut camel = String::new();
    for word in name.split(|c: char| !c.is_alphanumeric()) {
        let mut characters = word.chars();
        camel.add_all(characters.next().into_iter().flat_map(char::to_uppercase).chain(characters));
    }
    match camel.as_str() {
        "Self" => camel + "_",
        _ if rust::is_identifier(&camel) => camel,
        // What is left of `_1`, or of a name with no letters at all.
        _ => format!("Rule{}", camel.replace(|c: char| !c.is_ascii_alphanumeric(), "")),
    }
}

/// The accessor for a label or a symbol.
pub(super) fn method(name: &str) -> String {
    let name = rust::identifier(&name.to_lowercase());
    if OWN_METHODS.contains(&name.as_str()) { name + "_" } else { name }
}

/// Takes `name`, with as many `_` after it as make it new.
pub(super) fn unique(mut name: String, taken: &mut Set<String>) -> String {
    while !taken.insert(name.clone()) {
        name = format!("{}_", name.trim_start_matches("r#"));
    }
    name
}
