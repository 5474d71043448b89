//! Generates flm's scanners.

fn main() {
    for language in ["json", "c", "rust", "sql"] {
        lexgen::build(format!("specs/{language}.l"));
    }
}
