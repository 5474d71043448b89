//! Builds the peers written in C. flex has no Unicode classes, so it has no scanner for Rust.

use harness::c_peer;

fn main() {
    println!("cargo::rerun-if-changed=specs");
    for language in ["json", "c", "rust", "sql"] {
        for tool in ["re2c", "flex"] {
            if (language, tool) != ("rust", "flex") {
                let variable = format!("{tool}_{language}").to_uppercase();
                c_peer(&variable, &[format!("specs/{language}.{tool}")]);
            }
        }
    }
}
