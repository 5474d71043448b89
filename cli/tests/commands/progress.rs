//! The line of progress. The work waits for the line instead of taking time.

use std::{
    io::{self, Write},
    sync::mpsc::{self, Sender},
    time::Duration,
};

use flm_cli::progress::shown_on;

/// Passes on each byte as soon as it is written.
struct Terminal(Sender<u8>);

impl Write for Terminal {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        bytes.iter().for_each(|&byte| self.0.send(byte).unwrap());
        Ok(bytes.len())
    }

    fn flush(&mut self) -> io::Result<()> {
        Ok(())
    }
}

/// The line that a terminal shows after `bytes`, and the cursor's column.
fn screen(bytes: &[u8]) -> (String, usize) {
    let mut line = [b' '; 80];
    let mut column = 0;
    for &byte in bytes {
        if byte == b'\r' {
            column = 0;
        } else {
            line[column] = byte;
            column += 1;
        }
    }
    (str::from_utf8(&line).unwrap().trim_end().into(), column)
}

#[test]
fn a_long_phase_is_named_and_then_wiped() {
    let (sender, written) = mpsc::channel();
    let mut bytes = Vec::new();
    shown_on(Terminal(sender), Duration::ZERO, "thinking", || {
        while !bytes.ends_with(b" s") {
            bytes.push(written.recv().unwrap());
        }
    });
    assert!(screen(&bytes).0.starts_with("thinking... "));
    bytes.extend(written.try_iter());
    assert_eq!(screen(&bytes), (String::new(), 0));
}

#[test]
fn a_short_phase_writes_nothing() {
    let mut terminal = Vec::new();
    assert_eq!(shown_on(&mut terminal, Duration::MAX, "thinking", || 7), 7);
    assert_eq!(terminal, b"");
}

#[test]
fn the_work_outlasts_a_broken_terminal() {
    let full: &mut [u8] = &mut [];
    assert_eq!(shown_on(full, Duration::ZERO, "thinking", || 7), 7);
}

#[cfg(target_os = "linux")]
#[test]
fn a_command_shows_its_phase_on_a_real_terminal() {
    use std::{fs, io::BufRead};

    use rustix::pty::{OpenptFlags, ioctl_tiocgptpeer, openpt, unlockpt};

    use crate::{Folder, LEXGEN};

    // Each match hands back the rest of the input, so the scan lasts until it is killed.
    let folder = Folder::new(LEXGEN, "%%\na/a* ;\n");
    fs::write(folder.path("input"), "a".repeat(200_000)).unwrap();
    let flags = OpenptFlags::RDWR | OpenptFlags::NOCTTY | OpenptFlags::CLOEXEC;
    let terminal = openpt(flags).unwrap();
    unlockpt(&terminal).unwrap();
    let mut scan = folder
        .command("scan spec input")
        .env("TERM", "xterm")
        .stdout(fs::File::create(folder.path("matches")).unwrap())
        .stderr(ioctl_tiocgptpeer(&terminal, flags).unwrap())
        .spawn()
        .unwrap();
    // A slow machine may show other phases first.
    let mut phases = io::BufReader::new(fs::File::from(terminal)).split(b'.').map_while(Result::ok);
    let shown = phases.any(|phase| phase.ends_with(b"\rwriting"));
    scan.kill().and(scan.wait()).unwrap();
    assert!(shown);
}
