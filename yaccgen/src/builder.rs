//! The generator as build scripts call it.

use std::path::Path;

use flm_gencore::{Diagnostics, Job, job::tell_cargo};

/// Compiles the `.y` file at `path` from a build script, with the default options.
///
/// `flm_support::include_spec!` then includes the parser by the file's name. Warnings go to cargo;
/// on an error this prints the diagnostics and fails the build.
///
/// ```no_run
/// // In `main` of build.rs:
/// yaccgen::build("specs/calc.y");
/// ```
pub fn build(path: impl AsRef<Path>) {
    Builder::new(path).build();
}

/// Compiles a `.y` file with options.
///
/// ```
/// # let folder = std::env::temp_dir().join(format!("yaccgen-builder-{}", std::process::id()));
/// # std::fs::create_dir_all(&folder)?;
/// let spec = folder.join("calc.y");
/// std::fs::write(&spec, "%%\nlist : 'x' | list ',' 'x' ;\n")?;
///
/// yaccgen::Builder::new(&spec).name("parser").out_dir(&folder).build();
/// assert!(folder.join("parser.rs").is_file());
/// # std::fs::remove_dir_all(folder)?;
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug)]
#[must_use = "nothing is generated until `build` or `try_build` is called"]
pub struct Builder {
    job: Job,
}

impl Builder {
    /// For the spec at `path`, which is relative to the package's root in a build script.
    pub fn new(path: impl AsRef<Path>) -> Self {
        Self { job: Job::new(path.as_ref()) }
    }

    /// Writes to this folder instead of `OUT_DIR`.
    pub fn out_dir(mut self, folder: impl AsRef<Path>) -> Self {
        self.job.out_dir = Some(folder.as_ref().to_owned());
        self
    }

    /// Sets the name that `include_spec!` takes, for when two specs have the same file name.
    pub fn name(mut self, name: impl Into<String>) -> Self {
        self.job.name = Some(name.into());
        self
    }

    /// Generates the parser as [`build`] does.
    pub fn build(&self) {
        tell_cargo(self.try_build());
    }

    /// Generates the parser, and returns the warnings instead of printing them.
    ///
    /// ```
    /// # let folder = std::env::temp_dir().join(format!("yaccgen-errors-{}", std::process::id()));
    /// # std::fs::create_dir_all(&folder)?;
    /// let spec = folder.join("calc.y");
    /// std::fs::write(&spec, "%%\nlist : item ;\n")?;
    ///
    /// let diagnostics = yaccgen::Builder::new(&spec).out_dir(&folder).try_build().unwrap_err();
    /// assert_eq!(diagnostics.iter().next().unwrap().line(), Some(2));
    /// # std::fs::remove_dir_all(folder)?;
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    ///
    /// # Errors
    ///
    /// All diagnostics, if the spec has errors or a file cannot be read or written.
    pub fn try_build(&self) -> Result<Diagnostics, Diagnostics> {
        self.job.run(crate::generate)
    }
}
