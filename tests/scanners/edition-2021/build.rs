//! Generates the scanners that the tests of actions include.

fn main() {
    for name in ["actions", "bytes", "shadowing"] {
        lexgen::build(format!("../specs/{name}.l"));
    }
}
