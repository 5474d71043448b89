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

#[cfg(test)]
mod tests {
    use std::{env, fmt, vec::Vec};

    use super::*;

    /// An empty folder that is removed when it is dropped.
    struct Scratch(PathBuf);

    impl Scratch {
        fn new(test: &str) -> Self {
            let path = env::temp_dir().join(format!("flm-{test}-{}", process::id()));
            fs::create_dir(&path).unwrap();
            Self(path)
        }

        fn files(&self) -> Vec<PathBuf> {
            fs::read_dir(&self.0).unwrap().map(|file| file.unwrap().path()).collect()
        }
    }

    impl Drop for Scratch {
        fn drop(&mut self) {
            fs::remove_dir_all(&self.0).unwrap();
        }
    }

    /// Checks, while it is being written, that the file still has its old text.
    struct Onlooker<'a>(&'a Path);

    impl Display for Onlooker<'_> {
        fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
            f.write_str(&"new".repeat(10_000))?;
            assert_eq!(fs::read(self.0).unwrap(), b"old");
            // A second writer in this process must not take the first one's draft.
            write_atomically(&self.0.with_file_name("other"), "other").unwrap();
            Ok(())
        }
    }

    #[test]
    fn the_old_text_stays_until_the_new_one_is_whole() {
        let folder = Scratch::new("whole");
        let path = folder.0.join("file");
        write_atomically(&path, "old").unwrap();
        write_atomically(&path, Onlooker(&path)).unwrap();
        assert_eq!(fs::read_to_string(&path).unwrap(), "new".repeat(10_000));
        assert_eq!(folder.files().len(), 2);
    }

    #[test]
    fn a_failure_leaves_no_draft() {
        let folder = Scratch::new("failure");
        // The draft can be written, but no file can have so long a name.
        assert!(write_atomically(&folder.0.join("x".repeat(300)), "new").is_err());
        assert!(folder.files().is_empty());
    }

    #[cfg(unix)]
    #[test]
    fn links_and_permissions_stay() {
        use std::os::unix::fs::{PermissionsExt, symlink};

        let folder = Scratch::new("link");
        let [file, link] = ["file", "link"].map(|name| folder.0.join(name));
        fs::write(&file, "old").unwrap();
        fs::set_permissions(&file, fs::Permissions::from_mode(0o750)).unwrap();
        symlink("file", &link).unwrap();
        write_atomically(&link, "new").unwrap();
        assert!(link.is_symlink());
        assert_eq!(fs::read(&file).unwrap(), b"new");
        assert_eq!(fs::metadata(&file).unwrap().permissions().mode() & 0o777, 0o750);
    }
}
