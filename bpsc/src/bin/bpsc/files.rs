//! Reading programs and writing listings.

use std::fmt::Display;
use std::fs::{self, File};
use std::io::{self, BufWriter, Read, Write};
use std::path::Path;

/// Whether `path` is `-`, which stands for standard input or output.
pub fn is_standard(path: &Path) -> bool {
    path == Path::new("-")
}

/// The text of a file in any supported encoding, or `None` if the file is too long or endless.
pub fn read(path: &Path) -> io::Result<Option<String>> {
    let file: Box<dyn Read> =
        if is_standard(path) { Box::new(io::stdin()) } else { Box::new(File::open(path)?) };
    let mut bytes = Vec::new();
    file.take(bpsc::MAX_SOURCE_LEN as u64 + 1).read_to_end(&mut bytes)?;
    Ok((bytes.len() <= bpsc::MAX_SOURCE_LEN).then(|| flm_support::text::decode(&bytes)))
}

pub fn are_same(first: &Path, second: &Path) -> bool {
    matches!((first.canonicalize(), second.canonicalize()), (Ok(first), Ok(second)) if first == second)
}

/// Afterwards the file has all of `text`, or is as it was.
pub fn write(path: &Path, text: impl Display) -> io::Result<()> {
    let existing = fs::metadata(path).ok();
    if existing.as_ref().is_some_and(|file| !file.is_file()) {
        // A device or a pipe must be written to, not replaced.
        return write_to(File::create(path)?, text);
    }
    // Replace what a symbolic link points to, not the link.
    let path = path.canonicalize().or_else(|_| std::path::absolute(path))?;
    let folder = path.parent().unwrap_or(&path);
    // `create_new` gives the usual permissions, where a temporary file's would be private.
    let draft = tempfile::Builder::new().make_in(folder, |path| File::create_new(path))?;
    write_to(draft.as_file(), text)?;
    if let Some(existing) = existing {
        draft.as_file().set_permissions(existing.permissions())?;
    }
    draft.persist(&path)?;
    Ok(())
}

fn write_to(file: impl Write, text: impl Display) -> io::Result<()> {
    let mut file = BufWriter::new(file);
    write!(file, "{text}")?;
    file.flush()
}
