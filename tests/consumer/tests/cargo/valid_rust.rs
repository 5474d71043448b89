//! Valid Rust in a spec, in a crate that forbids every lint.

use std::process::Command;

use crate::with_calc;

/// The lints that rustc lists, but for three.
fn all_lints() -> Vec<String> {
    let help = Command::new("rustc").args(["-W", "help"]).output().unwrap().stdout;
    let help = String::from_utf8(help).unwrap();
    let lints = help.lines().filter_map(|line| {
        let [name, "allow" | "warn" | "deny", ..] = line.split_whitespace().collect::<Vec<_>>()[..]
        else {
            return None;
        };
        Some(name.replace('-', "_"))
    });
    // The spec allows the first. The crate allows the second, as the list has unstable lints.
    let left_out = ["non_snake_case", "unknown_lints", "warnings"];
    lints.filter(|name| !left_out.contains(&name.as_str())).collect()
}

#[test]
fn nothing_generated_raises_or_allows_a_lint() {
    with_calc("calc-strict", "2024", |calc| {
        let lints = all_lints();
        assert!(lints.contains(&"missing_docs".to_owned()), "{lints:?}");
        let header = format!(
            "//! A crate.\n#![allow(unknown_lints)]\n#![deny(non_snake_case)]\n#![forbid({})]\n",
            lints.join(",\n")
        );
        calc.write("src/main.rs", &(header + include_str!("../../specs/main.rs")));
        calc.write("specs/valid.y", include_str!("../../specs/valid.y"));
        calc.write("specs/beside.txt", "hello ");
        calc.write("specs/beside.in", "4 + 1");
        calc.edit("specs/calc.l", "super::parser::Token", "super::Token");
        calc.edit("build.rs", "fn main() {", "fn main() { yaccgen::build(\"specs/valid.y\");");
        assert_eq!(
            calc.cargo(&["run"]).success().stdout,
            "[one(Token), many([Token]), literal, '+'] Some(\"hello 5\") 6 true Some(42)\n"
        );
    });
}
