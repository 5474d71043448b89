//! Generates the scanners that the tests include.

mod differential;

fn main() {
    // One of its rules is hidden on purpose, so cargo is spared the warning.
    let actions = lexgen::Builder::new("specs/actions.l");
    assert_eq!(actions.try_build().unwrap().iter().count(), 1);
    for name in ["short_cuts", "bytes", "shadowing", "any_rust"] {
        lexgen::build(format!("specs/{name}.l"));
    }
    differential::generate();
}
