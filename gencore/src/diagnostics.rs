//! All errors and warnings about one spec. `render` turns them into text.

use std::{
    fmt,
    path::{Path, PathBuf},
};

use crate::{
    Diagnostic, Severity, SourceFile,
    collections::{Collection, MergeSort},
    render::render,
};

/// Further diagnostics are only counted, so that a file of garbage is refused quickly.
const MAX_KEPT: usize = 1000;

/// The errors and warnings about one spec. `Display` shows them as rustc would, without colour.
///
/// ```
/// # use flm_gencore::{Diagnostic, Diagnostics, SourceFile};
/// # let warning = Diagnostic::warning("`pair` is never used");
/// # let diagnostics = Diagnostics::of(&SourceFile::new("calc.y", ""), warning);
/// // `diagnostics` is what `Builder::try_build` returned.
/// assert!(!diagnostics.has_errors());
/// for diagnostic in &diagnostics {
///     println!("cargo::warning={}: {}", diagnostics.file(), diagnostic.message());
/// }
/// ```
#[derive(Clone)]
pub struct Diagnostics {
    source: SourceFile,
    list: Vec<Diagnostic>,
    total: usize,
    errors: usize,
    /// Other files that the outcome depends on, beside those that the spec includes.
    consulted: Vec<PathBuf>,
}

impl Diagnostics {
    /// The path of the spec.
    pub fn file(&self) -> &str {
        self.source.name()
    }

    /// The diagnostics in the order in which they are shown: at most 1,000 and the first error.
    pub fn iter(&self) -> std::slice::Iter<'_, Diagnostic> {
        self.list.iter()
    }

    /// Whether there is nothing to report.
    pub fn is_empty(&self) -> bool {
        self.list.is_empty()
    }

    /// Whether any of them is an error.
    pub fn has_errors(&self) -> bool {
        self.errors > 0
    }
}

#[doc(hidden)]
impl Diagnostics {
    pub fn new(source: &SourceFile) -> Self {
        Self {
            source: source.clone(),
            list: Vec::new(),
            total: 0,
            errors: 0,
            consulted: Vec::new(),
        }
    }

    /// The text that the labels and fixes refer to.
    pub fn source(&self) -> &SourceFile {
        &self.source
    }

    pub fn of(source: &SourceFile, diagnostic: Diagnostic) -> Self {
        let mut all = Self::new(source);
        all.push(diagnostic);
        all
    }

    pub fn push(&mut self, mut diagnostic: Diagnostic) {
        let is_error = diagnostic.severity() == Severity::Error;
        let is_first_error = is_error && !self.has_errors();
        self.errors += usize::from(is_error);
        self.total += 1;
        if self.total > MAX_KEPT && !is_first_error {
            return;
        }
        diagnostic.locate_in(&self.source);
        self.list.push(diagnostic);
    }

    /// Notes that the outcome depends on another file, even if that does not exist.
    pub fn consult(&mut self, path: &Path) {
        self.consulted.push(path.to_owned());
    }

    /// The files that the outcome depends on, beside the spec itself.
    pub fn dependencies(&self) -> impl Iterator<Item = &Path> {
        self.source.included_paths().chain(self.consulted.iter().map(PathBuf::as_path))
    }

    /// Adds those of another stage.
    pub fn append(&mut self, other: Self) {
        let kept_errors = other.iter().filter(|it| it.severity() == Severity::Error).count();
        let dropped = other.total - other.list.len();
        for diagnostic in other.list {
            self.push(diagnostic);
        }
        self.total += dropped;
        self.consulted.add_all(other.consulted);
        self.errors += other.errors - kept_errors;
    }

    /// Puts them in the order of the file. Those without a place come last.
    pub fn sort(&mut self) {
        self.list.merge_sort_by_key(|it| {
            it.labels().first().map_or(usize::MAX, |fault| fault.text_span.start)
        });
    }

    /// The value, or `None` once the error is recorded.
    pub fn report<T>(&mut self, result: Result<T, Diagnostic>) -> Option<T> {
        result.map_err(|error| self.push(error)).ok()
    }

    /// Ends a phase: `?` on this leaves with everything so far if any of it is an error.
    pub fn stop_on_errors(&self) -> Result<(), Self> {
        if self.has_errors() { Err(self.clone()) } else { Ok(()) }
    }

    /// How many errors were pushed, so that a stage can tell whether it added any.
    pub fn error_count(&self) -> usize {
        self.errors
    }

    pub fn render(&self, colour: bool) -> String {
        render(&self.source, &self.list, self.total, colour)
    }
}

impl<'a> IntoIterator for &'a Diagnostics {
    type Item = &'a Diagnostic;
    type IntoIter = std::slice::Iter<'a, Diagnostic>;

    fn into_iter(self) -> Self::IntoIter {
        self.iter()
    }
}

impl fmt::Display for Diagnostics {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.render(false))
    }
}

// The rendered form, so that `unwrap` and `?` in a build script show something readable.
impl fmt::Debug for Diagnostics {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "\n{self}")
    }
}

impl std::error::Error for Diagnostics {}
