//! The main loop. One thread owns all state, and handles one event after the other.

mod checks;
mod job;
mod notifications;
mod requests;
mod transport;

use std::{
    collections::BTreeMap,
    io,
    panic::{AssertUnwindSafe, catch_unwind},
    process::ExitCode,
    rc::Rc,
    sync::mpsc,
    thread,
};

use checks::Checks;
use lsp_server::{ErrorCode, Message, Notification, Response};
use lsp_types::notification::{Notification as _, PublishDiagnostics};
use serde_json::{Value, json};

use crate::{
    files::{Files, Root},
    unit::Unit,
};

pub enum Event {
    Message(Message),
    /// What is wrong with a message that could not be read.
    Malformed(String),
    /// A job's output.
    Finished(job::JobId, String),
    /// The editor's side has gone.
    Closed,
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Phase {
    Uninitialised,
    Running,
    ShutDown,
}

struct Server {
    phase: Phase,
    /// Whether the editor trusts the workspace. A build runs its code.
    is_trusted: bool,
    checks_on_save: bool,
    files: Files,
    /// What has been indexed since the last change.
    units: BTreeMap<Root, Rc<Unit>>,
    checks: Checks,
}

pub fn run() -> ExitCode {
    let (sender, events) = mpsc::channel();
    let mut server = Server {
        phase: Phase::Uninitialised,
        is_trusted: false,
        checks_on_save: true,
        files: Files::default(),
        units: BTreeMap::new(),
        checks: Checks::new(sender.clone()),
    };
    thread::spawn(move || transport::listen(&sender));
    while let Ok(first) = events.recv() {
        // A burst of edits gets one check, after the last of them.
        for event in std::iter::once(first).chain(events.try_iter()) {
            match event {
                Event::Message(Message::Notification(it)) if it.method == "exit" => {
                    return server.exit_code();
                }
                Event::Closed => return server.exit_code(),
                Event::Message(message) => server.handle(message),
                Event::Malformed(cause) => refuse_malformed(&cause),
                Event::Finished(id, output) => {
                    guarded(|| server.checks.finish(&server.files, id, &output));
                }
            }
        }
        server.checks.start_due(&server.files);
        for news in server.checks.take_news(&server.files) {
            send(Notification::new(PublishDiagnostics::METHOD.to_owned(), news).into());
        }
    }
    ExitCode::FAILURE
}

impl Server {
    fn handle(&mut self, message: Message) {
        match message {
            Message::Request(request) => {
                let answer = guarded(|| self.answer(&request.method, &request.params));
                let failed = || {
                    Err((
                        ErrorCode::InternalError,
                        "flm-lsp failed; its log has the cause".to_owned(),
                    ))
                };
                send(match answer.unwrap_or_else(failed) {
                    Ok(result) => Response::new_ok(request.id, result).into(),
                    Err((code, message)) => {
                        Response::new_err(request.id, code as i32, message).into()
                    }
                });
            }
            Message::Notification(it) if self.phase == Phase::Running => {
                if let Some(Err(cause)) = guarded(|| self.take_note(&it.method, it.params)) {
                    eprintln!("flm-lsp: ignored a malformed `{}`: {cause}", it.method);
                }
            }
            Message::Notification(_) | Message::Response(_) => {}
        }
    }

    fn configure(&mut self, settings: &Value) {
        self.checks_on_save = settings["checkOnSave"].as_bool().unwrap_or(self.checks_on_save);
        if !self.checks_on_save {
            self.checks.stop_building();
        }
    }

    fn exit_code(&self) -> ExitCode {
        if self.phase == Phase::ShutDown { ExitCode::SUCCESS } else { ExitCode::FAILURE }
    }
}

/// A fault in one answer must not take the editor's support for all files with it.
fn guarded<T>(work: impl FnOnce() -> T) -> Option<T> {
    catch_unwind(AssertUnwindSafe(work)).ok()
}

/// If this fails the editor has gone, which the reader will find too.
fn send(message: Message) {
    let _ = message.write(&mut io::stdout().lock());
}

/// The answer has `null` for its id, which lsp-server's types cannot say.
fn refuse_malformed(cause: &str) {
    use io::Write;

    let error = json!({ "code": ErrorCode::ParseError as i32, "message": cause });
    let body = json!({ "jsonrpc": "2.0", "id": null, "error": error }).to_string();
    let mut out = io::stdout().lock();
    let _ = write!(out, "Content-Length: {}\r\n\r\n{body}", body.len()).and_then(|()| out.flush());
}
