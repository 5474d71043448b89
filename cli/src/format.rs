//! `fmt`, which both commands have.

use std::{
    fs::{self, File},
    io::{self, Read, Write},
    path::{Path, PathBuf},
    process,
};

use flm_gencore::{Diagnostics, SourceFile, code::Language};
use flm_workbench::format::Formatted;

use crate::{failure::Failure, spec::LanguageArg, streams};

/// Formats a spec, whose actions are in the given language if one was stated.
pub type Formatter = fn(&SourceFile, Option<Language>) -> Result<Formatted, Diagnostics>;

/// The arguments of `fmt`.
#[derive(clap::Args)]
pub struct Format {
    /// The specs, or - to format standard input to standard output
    #[arg(required = true, value_name = "FILE")]
    files: Vec<PathBuf>,
    /// Change nothing, but name the files that are not formatted, and fail if there are any
    #[arg(long)]
    check: bool,
    #[command(flatten)]
    language: LanguageArg,
}

impl Format {
    /// Formats each file, also after one has failed.
    pub fn run(&self, formatter: Formatter) -> Result<(), Failure> {
        let mut outcome = Ok(());
        for path in &self.files {
            if self.format(path, formatter).is_err_and(Failure::report) {
                outcome = Err(Failure::Reported);
            }
        }
        outcome
    }

    fn format(&self, path: &Path, formatter: Formatter) -> Result<(), Failure> {
        let (source, saved) = read(path)?;
        let formatted = formatter(&source, self.language.stated())?;
        match formatted.first_changed_line() {
            Some(line) if self.check => {
                let name = source.name();
                // The verdict stands even if nobody reads it.
                let _ = streams::print(|out| writeln!(out, "{name}:{line}: not formatted"));
                Err(Failure::Reported)
            }
            _ if streams::is_standard(path) && !self.check => {
                let bytes = formatted.bytes(&saved)?;
                streams::print(|out| out.write_all(&bytes))
            }
            Some(_) => replace(path, &formatted.bytes(&saved)?).map_err(|cause| {
                Failure::Other(format!("cannot write {}: {cause}", path.display()))
            }),
            None => Ok(()),
        }
    }
}

/// The spec, and the bytes that it was decoded from.
fn read(path: &Path) -> Result<(SourceFile, Vec<u8>), Diagnostics> {
    let (name, input): (_, io::Result<Box<dyn Read>>) = if streams::is_standard(path) {
        ("<stdin>".into(), Ok(Box::new(io::stdin())))
    } else {
        (path.to_owned(), File::open(path).map(|file| Box::new(file) as _))
    };
    let mut saved = Vec::new();
    let source =
        SourceFile::read_from(name, input.map(|input| Copying { input, copy: &mut saved }));
    Ok((source?, saved))
}

/// Keeps what is read through it, so that the reader's limit on size holds for the copy too.
struct Copying<'a> {
    input: Box<dyn Read>,
    copy: &'a mut Vec<u8>,
}

impl Read for Copying<'_> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        let length = self.input.read(buffer)?;
        self.copy.extend(&buffer[..length]);
        Ok(length)
    }
}

/// Puts a complete new file in the place of the one that `path` leads to, through any links.
fn replace(path: &Path, bytes: &[u8]) -> io::Result<()> {
    let target = fs::canonicalize(path)?;
    let metadata = fs::metadata(&target)?;
    if !metadata.is_file() {
        return Err(io::Error::other("it is not a plain file"));
    }
    if metadata.permissions().readonly() {
        return Err(io::Error::other("it is read-only"));
    }
    let draft = target.with_file_name(format!(".flm-fmt-{}", process::id()));
    let file = File::create_new(&draft)?;
    let replaced = fill(file, &metadata, bytes).and_then(|()| fs::rename(&draft, &target));
    if replaced.is_err() {
        let _ = fs::remove_file(&draft);
    }
    replaced
}

fn fill(mut file: File, like: &fs::Metadata, bytes: &[u8]) -> io::Result<()> {
    #[cfg(unix)]
    {
        use std::os::unix::fs::{MetadataExt, fchown};
        // Only root may give a file away, but a member of its group may keep that.
        let _ = fchown(&file, Some(like.uid()), Some(like.gid()))
            .or_else(|_| fchown(&file, None, Some(like.gid())));
    }
    file.set_permissions(like.permissions())?;
    file.write_all(bytes)?;
    file.sync_all()
}
