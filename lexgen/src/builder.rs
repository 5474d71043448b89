//! What build scripts call.

use std::path::{Path, PathBuf};

use flm_gencore::{Diagnostics, Job, job};

/// Generates the scanner for the spec at `path` into `OUT_DIR`, and tells cargo to watch the spec.
///
/// Warnings go to cargo. Errors are printed and end the build script with a failure.
///
/// ```no_run
/// // In `main` of build.rs:
/// lexgen::build("specs/calc.l");
/// ```
pub fn build(path: impl AsRef<Path>) {
    Builder::new(path).build();
}

/// [`build`] with options.
///
/// ```
/// # let folder = std::env::temp_dir().join(format!("lexgen-builder-{}", std::process::id()));
/// # std::fs::create_dir_all(&folder)?;
/// let spec = folder.join("calc.l");
/// std::fs::write(&spec, "%token-type u8\n%%\n[0-9] 1\n")?;
///
/// lexgen::Builder::new(&spec).name("scanner").out_dir(&folder).build();
/// assert!(folder.join("scanner.rs").is_file());
/// # std::fs::remove_dir_all(folder)?;
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug)]
#[must_use]
pub struct Builder(Job);

impl Builder {
    /// A builder for the spec at `path`.
    pub fn new(path: impl AsRef<Path>) -> Self {
        Self(Job::new(path.as_ref()))
    }

    /// Writes to this folder instead of `OUT_DIR`.
    pub fn out_dir(mut self, folder: impl Into<PathBuf>) -> Self {
        self.0.out_dir = Some(folder.into());
        self
    }

    /// The name to give to `include_spec!`, instead of the spec's file name.
    pub fn name(mut self, name: impl Into<String>) -> Self {
        self.0.name = Some(name.into());
        self
    }

    /// Generates the scanner as [`build`] does.
    pub fn build(&self) {
        job::tell_cargo(self.try_build());
    }

    /// Generates the scanner, and returns the warnings instead of printing them.
    ///
    /// ```
    /// # let folder = std::env::temp_dir().join(format!("lexgen-errors-{}", std::process::id()));
    /// # std::fs::create_dir_all(&folder)?;
    /// let spec = folder.join("calc.l");
    /// std::fs::write(&spec, "%%\n{DIGIT} ;\n")?;
    ///
    /// let diagnostics = lexgen::Builder::new(&spec).out_dir(&folder).try_build().unwrap_err();
    /// assert_eq!(diagnostics.iter().next().unwrap().line(), Some(2));
    /// # std::fs::remove_dir_all(folder)?;
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    ///
    /// # Errors
    ///
    /// If the spec cannot be read or has errors, or the scanner cannot be written.
    pub fn try_build(&self) -> Result<Diagnostics, Diagnostics> {
        self.0.run(crate::generate)
    }
}
