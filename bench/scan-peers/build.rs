//! Builds the peers written in C. flex has no Unicode classes, so it has no scanner for Rust.

use harness::{c_peer, re2c_peer};

fn main() {
    println!("cargo::rerun-if-changed=specs");
    for language in ["json", "lua", "c", "rust", "sql"] {
        for flag in ["-b", "-g"] {
            re2c_peer(&format!("re2c{flag}-{language}"), &format!("specs/{language}.re2c"), flag);
        }
        if language != "rust" {
            c_peer(&format!("flex-{language}"), &[format!("specs/{language}.flex")]);
        }
    }
}
