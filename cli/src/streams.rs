//! Input and output of the commands. A closed pipe causes no panic, and no file is half written.

use std::{
    env,
    fmt::Display,
    fs,
    io::{self, BufWriter, IsTerminal, Read, StdoutLock, Write},
    path::Path,
};

use flm_gencore::{Diagnostics, SourceFile, job::write_if_changed};

use crate::{failure::Failure, progress};

/// Whether `path` is `-`, which stands for standard input or output.
pub fn is_standard(path: &Path) -> bool {
    path == Path::new("-")
}

/// Reads the spec at `path`.
pub fn read_spec(path: &Path) -> Result<SourceFile, Failure> {
    if is_standard(path) {
        Ok(SourceFile::read_from("<stdin>".into(), Ok(io::stdin()))?)
    } else {
        Ok(SourceFile::read(path)?)
    }
}

/// Reads all that is at `path`.
pub fn read(path: &Path) -> Result<Vec<u8>, Failure> {
    let bytes = if is_standard(path) {
        let mut bytes = Vec::new();
        io::stdin().read_to_end(&mut bytes).map(|_| bytes)
    } else {
        fs::read(path)
    };
    bytes.map_err(|cause| Failure::Other(format!("cannot read {}: {cause}", input_name(path))))
}

/// What messages call the input at `path`.
pub fn input_name(path: &Path) -> String {
    if is_standard(path) { "standard input".to_owned() } else { path.display().to_string() }
}

/// Writes `text` to `path`.
pub fn write(path: &Path, text: &str) -> Result<(), Failure> {
    if is_standard(path) {
        return print(|out| out.write_all(text.as_bytes()));
    }
    write_if_changed(path, text).map_err(|cause| write_failure(path.display(), &cause))
}

/// Lets `write` write to standard output, through a buffer.
pub fn print(
    write: impl FnOnce(&mut BufWriter<StdoutLock<'static>>) -> io::Result<()>,
) -> Result<(), Failure> {
    let mut out = BufWriter::new(io::stdout().lock());
    let write_all = || write(&mut out).and_then(|()| out.flush());
    // Progress is shown only while writing to a file. Output to a pipe may reach the terminal, and
    // would land in the middle of the line of progress.
    let written = if fs::metadata("/dev/stdout").is_ok_and(|output| output.is_file()) {
        progress::during("writing", write_all)
    } else {
        write_all()
    };
    written.map_err(|cause| write_failure("standard output", &cause))
}

fn write_failure(name: impl Display, cause: &io::Error) -> Failure {
    match cause.kind() {
        io::ErrorKind::BrokenPipe => Failure::ClosedPipe,
        _ => Failure::Other(format!("cannot write {name}: {cause}")),
    }
}

/// Shows diagnostics on standard error, in colour on a terminal unless `NO_COLOR` is set.
pub fn report(diagnostics: &Diagnostics) {
    let plain = env::var_os("NO_COLOR").is_some_and(|value| !value.is_empty());
    tell(&diagnostics.render(!plain && io::stderr().is_terminal()));
}

/// Writes to standard error.
pub fn tell(message: &str) {
    // If this fails there is nowhere left to say so.
    let _ = io::stderr().write_all(message.as_bytes());
}
