//! Input and output of the commands. A closed pipe causes no panic, and no file is half written.

use std::{
    env,
    io::{self, IsTerminal, Read, Write},
    path::Path,
};

use flm_gencore::{Diagnostics, SourceFile, job::write_if_changed};

use crate::failure::Failure;

/// Whether `path` is `-`, which stands for standard input or output.
pub fn is_standard(path: &Path) -> bool {
    path == Path::new("-")
}

/// Reads the spec at `path`.
pub fn read_spec(path: &Path) -> Result<SourceFile, Failure> {
    if !is_standard(path) {
        return Ok(SourceFile::read(path)?);
    }
    let mut bytes = Vec::new();
    io::stdin()
        .read_to_end(&mut bytes)
        .map_err(|cause| Failure::Other(format!("cannot read standard input: {cause}")))?;
    Ok(SourceFile::decode("<stdin>", &bytes)?)
}

/// Writes `text` to `path`.
pub fn write(path: &Path, text: &str) -> Result<(), Failure> {
    let (written, name) = if is_standard(path) {
        (write_stdout(text), "standard output".to_owned())
    } else {
        (write_if_changed(path, text), path.display().to_string())
    };
    written.map_err(|cause| match cause.kind() {
        io::ErrorKind::BrokenPipe => Failure::ClosedPipe,
        _ => Failure::Other(format!("cannot write {name}: {cause}")),
    })
}

fn write_stdout(text: &str) -> io::Result<()> {
    let mut stdout = io::stdout().lock();
    stdout.write_all(text.as_bytes())?;
    stdout.flush()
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
