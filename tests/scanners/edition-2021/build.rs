//! Generates the scanners that the tests of actions include.

fn main() {
    // One of its rules is hidden on purpose, so cargo is spared the warning.
    let actions = lexgen::Builder::new("../specs/actions.l");
    assert_eq!(actions.try_build().unwrap().iter().count(), 1);
    for name in ["bytes", "shadowing"] {
        lexgen::build(format!("../specs/{name}.l"));
    }
}
