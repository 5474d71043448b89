//! Reads the editor's messages. lsp-server's own reader ends at the first malformed one.

use std::{
    io::{self, BufRead, Read},
    sync::mpsc::Sender,
};

use super::Event;

const MAX_HEADER: u64 = 4096;
const MAX_BODY: u64 = 256 << 20;

/// Passes on each message, until the input ends.
pub fn listen(events: &Sender<Event>) {
    let mut input = io::stdin().lock();
    while let Some(body) = next_body(&mut input) {
        let event = serde_json::from_slice(&body)
            .map_or_else(|it| Event::Malformed(it.to_string()), Event::Message);
        if events.send(event).is_err() {
            return;
        }
    }
    // If nobody listens, the server has ended anyway.
    let _ = events.send(Event::Closed);
}

/// Skips all up to a header with a length, which may follow the rest of a garbled message on its line.
fn next_body(input: &mut impl BufRead) -> Option<Vec<u8>> {
    let mut length = None;
    loop {
        let mut line = Vec::new();
        input
            .by_ref()
            .take(MAX_HEADER)
            .read_until(b'\n', &mut line)
            .ok()
            .filter(|&read| read > 0)?;
        let line = String::from_utf8_lossy(&line).to_ascii_lowercase();
        if let Some((_, value)) = line.rsplit_once("content-length:") {
            length = value.trim().parse().ok().filter(|&it| it <= MAX_BODY);
        } else if let Some(length) = length.filter(|_| line.trim().is_empty()) {
            let mut body = Vec::new();
            input.take(length).read_to_end(&mut body).ok()?;
            return Some(body);
        }
    }
}
