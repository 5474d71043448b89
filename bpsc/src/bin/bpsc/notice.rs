//! A line on a terminal during a long run. It is gone before the results or the error are printed.

use std::io::{self, IsTerminal, Write};
use std::sync::mpsc::{self, Receiver, RecvTimeoutError};
use std::time::Duration;
use std::{env, thread};

const NOTICE: &str = "running... (Ctrl-C stops it)";

/// A run that ends sooner shows nothing.
const PATIENCE: Duration = Duration::from_millis(500);

pub fn while_running<T>(run: impl FnOnce() -> T) -> T {
    if !io::stderr().is_terminal() || env::var_os("TERM").is_some_and(|term| term == "dumb") {
        return run();
    }
    thread::scope(|scope| {
        let (_running, ended) = mpsc::channel();
        // The run goes on even if the notice cannot be shown.
        let _ = thread::Builder::new().spawn_scoped(scope, move || show_until(&ended));
        run()
    })
}

fn show_until(ended: &Receiver<()>) -> io::Result<()> {
    if ended.recv_timeout(PATIENCE) == Err(RecvTimeoutError::Timeout) {
        write!(io::stderr(), "{NOTICE}")?;
        // Nothing is ever sent: this returns when the sender is dropped.
        let _ = ended.recv();
        write!(io::stderr(), "\r{}\r", " ".repeat(NOTICE.len()))?;
    }
    Ok(())
}
