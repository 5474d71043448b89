//! The figures that have a target: the cold build, `yaccgen check`, and the Lua example's build.
//!
//! Contestants take turns, so that a slow spell of the machine hits both, and each one's best time
//! counts.

use std::{fs, path::Path, process::Command};

use crate::project::{Project, Result, Time, repository, time};

const BUILD_ROUNDS: usize = 2;
const CHECK_ROUNDS: usize = 5;

pub fn measure(grammar: &Path) -> Result {
    check(grammar)?;
    cold_build(Features::Fewest)?;
    lua_build()
}

fn verdict(figure: f64, target: f64) -> String {
    format!("target at most {target}: {}", if figure <= target { "met" } else { "MISSED" })
}

/// Those of lalrpop.
#[derive(Clone, Copy)]
pub enum Features {
    Default,
    Fewest,
}

pub fn cold_build(features: Features) -> Result {
    let ours = Project::of_example("calc")?;
    let folder = Path::new(env!("CARGO_MANIFEST_DIR")).join("peer");
    let fewest = fs::read_to_string(folder.join("manifest.toml"))? + "[workspace]\n";
    let (features, manifest) = match features {
        Features::Default => {
            ("default", fewest.replace("default-features = false", "default-features = true"))
        }
        Features::Fewest => ("fewest", fewest),
    };
    let peer = Project::new()?;
    peer.copy(&folder, &["build.rs", "src"])?;
    peer.write("Cargo.toml", &manifest)?;

    let mut our_time = Time::NEVER;
    let mut peer_time = Time::NEVER;
    for _ in 0..BUILD_ROUNDS {
        our_time = our_time.best(ours.build_cold()?);
        peer_time = peer_time.best(peer.build_cold()?);
    }
    let ratio = our_time.wall / peer_time.wall;
    println!(
        "cold debug build of calc: {our_time:.1}; with logos and lalrpop's {features} features: \
         {peer_time:.1}; ratio {ratio:.3} ({:.3} of the CPU time); {}",
        our_time.cpu / peer_time.cpu,
        verdict(ratio, 0.4)
    );
    Ok(())
}

/// The library and the command, once the dependencies are built and the build script has run.
pub fn lua_build() -> Result {
    let project = Project::of_example("lua")?;
    project.build(&["--release"])?;
    let library = fs::read_to_string(project.path("src/lib.rs"))?;
    let mut best = Time::NEVER;
    for _ in 0..BUILD_ROUNDS {
        project.write("src/lib.rs", &library)?;
        best = best.best(project.build(&["--release"])?);
    }
    println!("release build of the Lua example's crate: {best:.1}; {}", verdict(best.wall, 5.0));
    Ok(())
}

/// Returns bison's seconds.
pub fn check(grammar: &Path) -> Result<f64> {
    let target = repository().join("target");
    let build = ["build", "--release", "--package=flm-cli", "--bin=yaccgen", "--target-dir"];
    time(Command::new(env!("CARGO")).args(build).arg(&target).current_dir(repository()))?;
    let yaccgen = target.join("release/yaccgen");
    let folder = Project::new()?;
    let output = folder.path("parser.c");
    let mut bison = Time::NEVER;
    let mut check = Time::NEVER;
    for _ in 0..CHECK_ROUNDS {
        bison = bison.best(time(Command::new("bison").arg(grammar).arg("-o").arg(&output))?);
        check = check.best(time(Command::new(&yaccgen).arg("check").arg(grammar))?);
    }
    let ratio = check.wall / bison.wall;
    println!(
        "yaccgen check: {:.3} s; bison: {:.2} s; ratio {ratio:.3}; {}",
        check.wall,
        bison.wall,
        verdict(ratio, 0.05)
    );
    Ok(bison.wall)
}
