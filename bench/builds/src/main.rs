//! Times the user's build against lalrpop's; with a grammar as argument, generation against bison's;
//! and with `--sizes` and some grammars, the compilation of code against that of tables.

mod grammar;
mod project;
mod sizes;

use std::{env, fs, path::Path};

use project::{Project, Result, repository};

fn main() -> Result {
    match env::args_os().nth(1) {
        Some(flag) if flag == "--sizes" => sizes::measure(env::args_os().skip(2)),
        Some(path) => grammar::measure(Path::new(&path)),
        None => user_builds(),
    }
}

fn user_builds() -> Result {
    let ours = Project::using_flm()?;
    ours.copy(&repository().join("examples/calc"), &["build.rs", "specs", "src"])?;
    let ours = ours.build_cold()?;
    println!("cold debug build of calc: {ours:.1} s");
    let folder = Path::new(env!("CARGO_MANIFEST_DIR")).join("peer");
    let trimmed = fs::read_to_string(folder.join("manifest.toml"))? + "[workspace]\n";
    for (features, manifest) in [
        ("default", trimmed.replace("default-features = false", "default-features = true")),
        ("the fewest", trimmed),
    ] {
        let peer = Project::new()?;
        peer.copy(&folder, &["build.rs", "src"])?;
        peer.write("Cargo.toml", &manifest)?;
        let peer = peer.build_cold()?;
        println!(
            "with logos and lalrpop with {features} features: {peer:.1} s; ratio {:.2}",
            ours / peer
        );
    }

    let bpsc = Project::new()?;
    let parts = [
        "Cargo.toml",
        "Cargo.lock",
        "build.rs",
        "specs",
        "bpsc",
        "cli",
        "examples",
        "gencore",
        "lexgen",
        "runtime",
        "support",
        "tests",
        "workbench",
        "yaccgen",
    ];
    bpsc.copy(&repository(), &parts)?;
    bpsc.build(&[])?;
    let spec = fs::read_to_string(repository().join("specs/bps.y"))?;
    // A new token changes the enum, the tables and the code.
    bpsc.write("specs/bps.y", &format!("%token ADDED\n{spec}"))?;
    println!("debug build of bpsc after an edit to specs/bps.y: {:.1} s", bpsc.build(&[])?);
    Ok(())
}
