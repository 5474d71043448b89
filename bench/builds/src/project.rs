//! Crates in temporary folders, and the time that commands take.

use std::{
    error::Error,
    fmt, fs,
    path::{Path, PathBuf},
    process::Command,
    time::Instant,
};

pub type Result<T = ()> = std::result::Result<T, Box<dyn Error>>;

pub fn repository() -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join("../..")
}

/// Seconds on the clock, and of all cores together.
#[derive(Clone, Copy)]
pub struct Time {
    pub wall: f64,
    pub cpu: f64,
}

impl Time {
    pub const NEVER: Self = Self { wall: f64::INFINITY, cpu: f64::INFINITY };

    pub fn best(self, other: Self) -> Self {
        if other.wall < self.wall { other } else { self }
    }
}

impl fmt::Display for Time {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        let digits = f.precision().unwrap_or(2);
        write!(f, "{:.digits$} s ({:.digits$} s of CPU)", self.wall, self.cpu)
    }
}

/// The CPU time of the finished child processes, from Linux's /proc.
fn cpu_seconds() -> Result<f64> {
    let stat = fs::read_to_string("/proc/self/stat")?;
    let ticks = stat.split(' ').skip(15).take(2).map(str::parse::<f64>);
    Ok(ticks.sum::<std::result::Result<f64, _>>()? / 100.0)
}

/// The time that a command takes. It must succeed.
pub fn time(command: &mut Command) -> Result<Time> {
    let cpu_before = cpu_seconds()?;
    let start = Instant::now();
    let output = command.output().map_err(|cause| format!("{command:?}: {cause}"))?;
    let wall = start.elapsed().as_secs_f64();
    if !output.status.success() {
        return Err(format!("{command:?}: {}", String::from_utf8_lossy(&output.stderr)).into());
    }
    Ok(Time { wall, cpu: cpu_seconds()? - cpu_before })
}

pub struct Project(tempfile::TempDir);

impl Project {
    pub fn new() -> Result<Self> {
        Ok(Self(tempfile::tempdir()?))
    }

    /// Creates the crate with the manifest that a user of this checkout would write.
    pub fn using_flm(name: &str) -> Result<Self> {
        let dependency =
            |name: &str| format!("flm-{name} = {{ path = {:?} }}\n", repository().join(name));
        let [support, lexgen, yaccgen] = ["support", "lexgen", "yaccgen"].map(dependency);
        let project = Self::new()?;
        let package = format!("[workspace]\n[package]\nname = {name:?}\nedition = \"2024\"\n");
        project.write(
            "Cargo.toml",
            &format!("{package}[dependencies]\n{support}[build-dependencies]\n{lexgen}{yaccgen}"),
        )?;
        Ok(project)
    }

    /// A copy of one of the examples, as a user's crate.
    pub fn of_example(name: &str) -> Result<Self> {
        let project = Self::using_flm(name)?;
        project.copy(&repository().join("examples").join(name), &["build.rs", "specs", "src"])?;
        Ok(project)
    }

    pub fn path(&self, name: &str) -> PathBuf {
        self.0.path().join(name)
    }

    pub fn write(&self, name: &str, text: &str) -> Result {
        let path = self.path(name);
        fs::create_dir_all(path.parent().ok_or("a file has a folder")?)?;
        Ok(fs::write(path, text)?)
    }

    pub fn copy(&self, from: &Path, names: &[&str]) -> Result {
        time(Command::new("cp").arg("-R").args(names).arg(self.0.path()).current_dir(from))
            .map(drop)
    }

    /// Cargo compiles path dependencies incrementally, which is slower at first. Users get flm from a
    /// registry or from git, so that is turned off.
    pub fn build_cold(&self) -> Result<Time> {
        if self.path("target").exists() {
            fs::remove_dir_all(self.path("target"))?;
        }
        self.build(&["--config", "build.incremental=false"])
    }

    /// The time that `cargo build` takes, downloads apart.
    pub fn build(&self, options: &[&str]) -> Result<Time> {
        let cargo = |action| {
            let mut command = Command::new(env!("CARGO"));
            command.arg(action).current_dir(self.0.path()).env_remove("CARGO_TARGET_DIR");
            command
        };
        time(&mut cargo("fetch"))?;
        time(cargo("build").args(options))
    }
}
