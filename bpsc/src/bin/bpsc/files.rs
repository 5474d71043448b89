//! The files that arguments name.

use std::fs::File;
use std::io::{self, Read};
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
