//! A process that runs beside the server, and is killed when its result is no longer wanted.

use std::{
    io::{self, Read, Write},
    process::{Child, Command, Stdio},
    sync::{
        Arc, Mutex, PoisonError,
        atomic::{AtomicU64, Ordering},
        mpsc::Sender,
    },
    thread,
};

use super::Event;

#[derive(Clone, Copy, PartialEq, Eq)]
pub struct JobId(u64);

pub struct Job {
    pub id: JobId,
    child: Arc<Mutex<Child>>,
}

impl Job {
    /// Starts the command with this input. Its output comes as [`Event::Finished`].
    pub fn start(mut command: Command, input: Vec<u8>, events: Sender<Event>) -> io::Result<Self> {
        static NEXT_ID: AtomicU64 = AtomicU64::new(0);
        let id = JobId(NEXT_ID.fetch_add(1, Ordering::Relaxed));
        let mut child = command.stdin(Stdio::piped()).stdout(Stdio::piped()).spawn()?;
        let pipes = child.stdin.take().zip(child.stdout.take());
        let job = Self { id, child: Arc::new(Mutex::new(child)) };
        let child = Arc::clone(&job.child);
        thread::Builder::new().spawn(move || {
            // Any failure here shows as output that is missing.
            let mut output = Vec::new();
            if let Some((mut stdin, mut stdout)) = pipes {
                let _ = stdin.write_all(&input);
                drop(stdin);
                let _ = stdout.read_to_end(&mut output);
            }
            let _ = events.send(Event::Finished(id, String::from_utf8_lossy(&output).into_owned()));
            let _ = child.lock().unwrap_or_else(PoisonError::into_inner).wait();
        })?;
        Ok(job)
    }
}

impl Drop for Job {
    fn drop(&mut self) {
        // Whoever holds the lock is waiting for a process that has closed its output and is ending.
        if let Ok(mut child) = self.child.try_lock() {
            let _ = child.kill();
        }
    }
}
