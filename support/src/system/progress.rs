//! A line on a terminal that says what a slow command is doing, and for how long.
//!
//! The line is wiped when the phase ends. It therefore never mixes with output or diagnostics,
//! provided that the phase itself prints nothing.

use std::{
    env, format,
    io::{self, IsTerminal, Write},
    sync::mpsc::{self, Receiver, RecvTimeoutError},
    thread,
    time::{Duration, Instant},
};

/// A phase that ends sooner shows nothing. The line is redrawn at the same interval.
const PATIENCE: Duration = Duration::from_millis(500);

/// Does `work`. If that takes long and standard error is a terminal, it names `phase` meanwhile.
///
/// The name must be a few words of ASCII: a line that wraps cannot be wiped.
pub fn during<T>(phase: &str, work: impl FnOnce() -> T) -> T {
    if io::stderr().is_terminal() && env::var_os("TERM").is_none_or(|term| term != "dumb") {
        shown_on(io::stderr(), PATIENCE, phase, work)
    } else {
        work()
    }
}

/// Like [`during`], but writes to `terminal` once `work` has taken longer than `patience`.
pub fn shown_on<T>(
    terminal: impl Write + Send,
    patience: Duration,
    phase: &str,
    work: impl FnOnce() -> T,
) -> T {
    thread::scope(|scope| {
        // Dropping the sender ends the thread that paints the line, even if `work` panics.
        let (_working, ended) = mpsc::channel();
        // The work goes on even if the thread cannot start or cannot write.
        let _ = thread::Builder::new()
            .spawn_scoped(scope, move || paint(terminal, patience, phase, &ended));
        work()
    })
}

fn paint(
    mut terminal: impl Write,
    patience: Duration,
    phase: &str,
    ended: &Receiver<()>,
) -> io::Result<()> {
    let start = Instant::now();
    let mut width = 0;
    while ended.recv_timeout(patience) == Err(RecvTimeoutError::Timeout) {
        let line = format!("{phase}... {:.1} s", start.elapsed().as_secs_f32());
        width = line.len();
        write!(terminal, "\r{line}")?;
    }
    if width > 0 {
        // Overwriting with blanks also works on terminals that know no escape sequences.
        write!(terminal, "\r{}\r", " ".repeat(width))?;
    }
    Ok(())
}
