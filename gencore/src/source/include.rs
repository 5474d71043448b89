//! Splices the files that a spec names with `%include` into its text.
//!
//! Only a reader can tell a directive from a comment or a string. So the spec is read, its first
//! open `%include` is filled in, and the result is read again, until none is left.

use std::{
    fs::{self, File},
    io,
    path::{Path, PathBuf},
    sync::Arc,
};

use super::{
    SavedFile, Segment, SourceFile,
    file::{MAX_MEGABYTES, read_bounded, too_large},
};
use crate::{Diagnostic, Span};

/// Each one has the whole spec read again.
const MAX_INCLUDES: usize = 200;

/// An `%include` as a reader found it.
#[derive(Clone, Debug)]
pub struct Include {
    /// The file's name, relative to the file that has the directive.
    pub name: String,
    /// The name with its quotes.
    pub span: Span,
    /// Where the file's text belongs.
    pub end: usize,
}

#[derive(Clone, Debug)]
pub(super) struct Outcome {
    at: usize,
    path: PathBuf,
    failure: Option<String>,
}

impl SourceFile {
    /// This spec with all that it includes. `read` lists the directives in a text, in order.
    #[must_use]
    pub fn with_includes(&self, read: &dyn Fn(&Self) -> Vec<Include>) -> Self {
        let mut source = self.clone();
        // Most specs have none, and need not be read twice to find that out.
        if !self.text().contains("%include") {
            return source;
        }
        let last = |source: &Self| source.0.includes.last().map(|outcome| outcome.at);
        while source.0.includes.len() < MAX_INCLUDES
            && let Some(next) = read(&source).iter().find(|it| Some(it.span.start) > last(&source))
        {
            let path = source.path_beside(next.span.start, &next.name);
            let file = source.open_included(&path, next.span.start);
            let failure = file.map(|file| source.splice(next, file)).err().map(|it| it.to_string());
            Arc::make_mut(&mut source.0).includes.push(Outcome {
                at: next.span.start,
                path,
                failure,
            });
        }
        source
    }

    /// The error for a directive whose file is not in the text.
    pub fn check_include(&self, include: &Include) -> Result<(), Diagnostic> {
        let message = match self.0.includes.iter().find(|outcome| outcome.at == include.span.start)
        {
            Some(Outcome { failure: None, .. }) => return Ok(()),
            Some(Outcome { path, failure: Some(cause), .. }) => {
                format!("cannot include {}: {cause}", path.display())
            }
            None => format!("a spec may have at most {MAX_INCLUDES} `%include`s"),
        };
        Err(Diagnostic::error(message).at(include.span, ""))
    }

    /// The files that it includes, or would include if they could be read.
    pub fn included_paths(&self) -> impl Iterator<Item = &Path> {
        self.0.includes.iter().map(|outcome| outcome.path.as_path())
    }

    /// The path of the file called `name` by a directive at `offset`.
    pub fn path_beside(&self, offset: usize, name: &str) -> PathBuf {
        let (file, _) = self.locate(Span::new(offset, offset));
        file.path().parent().unwrap_or(Path::new("")).join(name)
    }

    /// A file that a spec names. Reading a device or a pipe might never end, so those are refused.
    pub fn read_named(&self, path: &Path) -> io::Result<Self> {
        Ok(Self::of(self.open(path)?).with_unsaved(self.0.unsaved.clone()))
    }

    fn open(&self, path: &Path) -> io::Result<SavedFile> {
        for (own, text) in &self.0.unsaved {
            if own == path
                || fs::canonicalize(own).is_ok_and(|own| Some(own) == fs::canonicalize(path).ok())
            {
                return Ok(SavedFile::of_bytes(own.clone(), text.as_bytes()));
            }
        }
        open(path)
    }

    fn open_included(&self, path: &Path, at: usize) -> io::Result<SavedFile> {
        let file = self.open(path)?;
        let segment = &self.0.segments[self.segment_at(at)];
        let canonical = fs::canonicalize(path)?;
        let is_the_same =
            |other: &Arc<SavedFile>| fs::canonicalize(other.path()).is_ok_and(|it| it == canonical);
        if is_the_same(&segment.file) || segment.includers.iter().any(is_the_same) {
            return Err(io::Error::other("it would include itself"));
        }
        if (self.text().len() + file.text().len()) as u64 > MAX_MEGABYTES << 20 {
            return Err(too_large());
        }
        Ok(file)
    }

    fn splice(&mut self, include: &Include, file: SavedFile) {
        let place = self.segment_at(include.span.start);
        let contents = Arc::make_mut(&mut self.0);
        let length = file.text().len();
        contents.text.insert_str(include.end, file.text());
        for later in &mut contents.segments[place + 1..] {
            later.start += length;
        }
        let outer = contents.segments[place].clone();
        let includers = [&outer.includers[..], std::slice::from_ref(&outer.file)].concat();
        let inner =
            Segment { start: include.end, file: Arc::new(file), start_in_file: 0, includers };
        let start_in_file = outer.start_in_file + include.end - outer.start;
        let rest = Segment { start: include.end + length, start_in_file, ..outer };
        contents.segments.splice(place + 1..place + 1, [inner, rest]);
    }
}

fn open(path: &Path) -> io::Result<SavedFile> {
    if !fs::metadata(path)?.is_file() {
        return Err(io::Error::other("it is not a plain file"));
    }
    let file = SavedFile::of_bytes(path.to_owned(), &read_bounded(File::open(path)?)?);
    if file.text().contains('\0') {
        return Err(io::Error::other("it is not text"));
    }
    Ok(file)
}
