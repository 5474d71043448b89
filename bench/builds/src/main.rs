//! Times builds and generation.
//!
//! | arguments | measures |
//! |---|---|
//! | `--targets GRAMMAR` | only the three figures that have a target |
//! | none | users' builds, against lalrpop's |
//! | `GRAMMAR` | checking and generation, against bison's |
//! | `--sizes GRAMMAR…` | the compilation of code, against that of tables |

mod grammar;
mod project;
mod sizes;
mod targets;

use std::{env, fs, path::Path};

use project::{Project, Result, repository};
use targets::Features;

fn main() -> Result {
    match env::args_os().nth(1) {
        Some(flag) if flag == "--sizes" => sizes::measure(env::args_os().skip(2)),
        Some(flag) if flag == "--targets" => {
            targets::measure(Path::new(&env::args_os().nth(2).ok_or("--targets needs a grammar")?))
        }
        Some(path) => grammar::measure(Path::new(&path)),
        None => user_builds(),
    }
}

fn user_builds() -> Result {
    targets::cold_build(Features::Default)?;
    targets::cold_build(Features::Fewest)?;
    targets::lua_build()?;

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
    println!("debug build of bpsc after an edit to specs/bps.y: {:.1}", bpsc.build(&[])?);
    Ok(())
}
