//! Replacing a file so that no reader ever sees a part of it.

use std::{
    fmt::Display,
    format,
    fs::{self, File},
    io::{self, BufWriter, Write},
    path::{Path, PathBuf},
    process,
};

/// Writes `text` to the file. Afterwards the file has all of `text`, or is as it was.
///
/// The file keeps its permissions, and a symbolic link stays a link. A device or a pipe, such as
/// `/dev/stdout`, cannot be replaced and is written to directly.
// Generic, so that users' programs, which never call it, have no code to compile for it.
pub fn write_atomically(path: &Path, text: impl Display) -> io::Result<()> {
    let existing = fs::metadata(path).ok();
    if existing.as_ref().is_some_and(|found| !found.is_file()) {
        return write_to(File::create(path)?, text);
    }
    let target = fs::canonicalize(path).unwrap_or_else(|_| path.into());
    let (draft_path, draft) = create_draft(&target)?;
    // The permissions come first, so that a private file's new text is never open to others.
    let written = existing
        .map_or(Ok(()), |old| draft.set_permissions(old.permissions()))
        .and_then(|()| write_to(draft, text))
        .and_then(|()| fs::rename(&draft_path, &target));
    if written.is_err() {
        // The first failure is the one to report.
        let _ = fs::remove_file(&draft_path);
    }
    written
}

/// Creates a new file in the folder of `target`: renaming is atomic only within one file system.
#[inline]
fn create_draft(target: &Path) -> io::Result<(PathBuf, File)> {
    let mut attempt = 0_u32;
    loop {
        let path = target.with_file_name(format!(".flm-{}-{attempt}.tmp", process::id()));
        match File::create_new(&path) {
            // Another thread is writing it, or a process that was killed left it behind.
            Err(error) if error.kind() == io::ErrorKind::AlreadyExists => attempt += 1,
            created => return Ok((path, created?)),
        }
    }
}

fn write_to(file: File, text: impl Display) -> io::Result<()> {
    let mut file = BufWriter::new(file);
    write!(file, "{text}")?;
    file.flush()
}
