//! Crates in temporary folders, and the time that commands take.

use std::{
    error::Error,
    fs,
    path::{Path, PathBuf},
    process::Command,
    time::Instant,
};

pub type Result<T = ()> = std::result::Result<T, Box<dyn Error>>;

pub fn repository() -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join("../..")
}

/// The seconds that a command takes. It must succeed.
pub fn seconds(command: &mut Command) -> Result<f64> {
    let start = Instant::now();
    let output = command.output().map_err(|cause| format!("{command:?}: {cause}"))?;
    if !output.status.success() {
        return Err(format!("{command:?}: {}", String::from_utf8_lossy(&output.stderr)).into());
    }
    Ok(start.elapsed().as_secs_f64())
}

pub struct Project(tempfile::TempDir);

impl Project {
    pub fn new() -> Result<Self> {
        Ok(Self(tempfile::tempdir()?))
    }

    /// Creates the crate with the manifest that a user of this checkout would write.
    pub fn using_flm() -> Result<Self> {
        let dependency =
            |name: &str| format!("flm-{name} = {{ path = {:?} }}\n", repository().join(name));
        let [support, lexgen, yaccgen] = ["support", "lexgen", "yaccgen"].map(dependency);
        let project = Self::new()?;
        let package = "[workspace]\n[package]\nname = \"user\"\nedition = \"2024\"\n";
        project.write(
            "Cargo.toml",
            &format!("{package}[dependencies]\n{support}[build-dependencies]\n{lexgen}{yaccgen}"),
        )?;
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
        seconds(Command::new("cp").arg("-R").args(names).arg(self.0.path()).current_dir(from))
            .map(drop)
    }

    /// Cargo compiles path dependencies incrementally, which is slower at first. Users get flm from a
    /// registry or from git, so that is turned off.
    pub fn build_cold(&self) -> Result<f64> {
        self.build(&["--config", "build.incremental=false"])
    }

    /// The seconds that `cargo build` takes, downloads apart.
    pub fn build(&self, options: &[&str]) -> Result<f64> {
        let cargo = |action| {
            let mut command = Command::new(env!("CARGO"));
            command.arg(action).current_dir(self.0.path()).env_remove("CARGO_TARGET_DIR");
            command
        };
        seconds(&mut cargo("fetch"))?;
        seconds(cargo("build").args(options))
    }
}
