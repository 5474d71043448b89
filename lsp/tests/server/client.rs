//! An editor with a folder of its own.

use std::{
    collections::BTreeMap,
    fs,
    io::{BufRead, BufReader, Read, Write},
    process::{Child, Command, Stdio},
    sync::mpsc::{self, Receiver},
    time::Duration,
};

use serde_json::{Value, json};

pub struct Client {
    pub folder: tempfile::TempDir,
    pub server: Child,
    messages: Receiver<Value>,
    /// The notifications that came while an answer was awaited.
    waiting: Vec<Value>,
    /// The text of each open document.
    pub texts: BTreeMap<String, String>,
    /// It serves as the next id and as the next version.
    counter: u64,
    versions: BTreeMap<String, u64>,
}

impl Client {
    /// A server that has not been initialised.
    pub fn spawn() -> Self {
        let mut command = Command::new(env!("CARGO_BIN_EXE_flm-lsp"));
        // Each test builds in a folder of its own.
        command.env_remove("CARGO_TARGET_DIR");
        let mut server = command.stdin(Stdio::piped()).stdout(Stdio::piped()).spawn().unwrap();
        let mut output = BufReader::new(server.stdout.take().unwrap());
        let (sender, messages) = mpsc::channel();
        std::thread::spawn(move || {
            let mut header = String::new();
            while output.read_line(&mut header).is_ok_and(|read| read > 0) {
                let length = header
                    .trim()
                    .strip_prefix("Content-Length: ")
                    .unwrap()
                    .parse::<usize>()
                    .unwrap();
                let mut body = vec![0; length + "\r\n".len()];
                output.read_exact(&mut body).unwrap();
                let _ = sender.send(serde_json::from_slice(&body).unwrap());
                header.clear();
            }
        });
        let folder = tempfile::Builder::new().prefix("a folder é").tempdir().unwrap();
        Self {
            folder,
            server,
            messages,
            waiting: Vec::new(),
            texts: BTreeMap::new(),
            counter: 0,
            versions: BTreeMap::new(),
        }
    }

    pub fn new() -> Self {
        Self::with_options(&json!({}))
    }

    pub fn with_options(options: &Value) -> Self {
        let mut client = Self::spawn();
        client.request(
            "initialize",
            &json!({ "capabilities": {}, "initializationOptions": options }),
        );
        client
    }

    pub fn uri(&self, name: &str) -> String {
        let path = self.folder.path().join(name).to_str().unwrap().replace('\\', "/");
        format!(
            "file:///{}",
            path.trim_start_matches('/').replace(' ', "%20").replace('é', "%C3%A9")
        )
    }

    pub fn write(&self, name: &str, text: &str) {
        let path = self.folder.path().join(name);
        fs::create_dir_all(path.parent().unwrap()).unwrap();
        fs::write(path, text).unwrap();
    }

    pub fn send_bytes(&mut self, bytes: &[u8]) {
        self.server.stdin.as_mut().unwrap().write_all(bytes).unwrap();
    }

    pub fn send(&mut self, body: &str) {
        self.send_bytes(format!("Content-Length: {}\r\n\r\n{body}", body.len()).as_bytes());
    }

    pub fn notify(&mut self, method: &str, params: &Value) {
        self.send(&json!({ "jsonrpc": "2.0", "method": method, "params": params }).to_string());
    }

    /// The first message that is wanted, of those that have come or will.
    pub fn wait_for(&mut self, is_wanted: impl Fn(&Value) -> bool) -> Value {
        loop {
            if let Some(place) = self.waiting.iter().position(&is_wanted) {
                return self.waiting.remove(place);
            }
            self.waiting.push(
                self.messages.recv_timeout(Duration::from_mins(3)).expect("the server is silent"),
            );
        }
    }

    /// The whole response, with its `result` or its `error`.
    pub fn request(&mut self, method: &str, params: &Value) -> Value {
        self.counter += 1;
        let id = self.counter;
        self.send(
            &json!({ "jsonrpc": "2.0", "id": id, "method": method, "params": params }).to_string(),
        );
        self.wait_for(|it| it["id"] == id)
    }

    /// Saves the file and opens it.
    pub fn open(&mut self, name: &str, text: &str) {
        self.write(name, text);
        let document = json!({ "uri": self.uri(name), "languageId": "", "version": self.next_version(name), "text": text });
        self.notify("textDocument/didOpen", &json!({ "textDocument": document }));
        self.texts.insert(name.to_owned(), text.to_owned());
    }

    fn next_version(&mut self, name: &str) -> u64 {
        self.counter += 1;
        self.versions.insert(name.to_owned(), self.counter);
        self.counter
    }

    /// Replaces a range of bytes, without saving.
    pub fn edit(&mut self, name: &str, bytes: std::ops::Range<usize>, new: &str) {
        let text = self.texts.get_mut(name).unwrap();
        let range =
            json!({ "start": position(text, bytes.start), "end": position(text, bytes.end) });
        text.replace_range(bytes, new);
        let document = json!({ "uri": self.uri(name), "version": self.next_version(name) });
        let params = json!({ "textDocument": document, "contentChanges": [{ "range": range, "text": new }] });
        self.notify("textDocument/didChange", &params);
    }

    pub fn replace(&mut self, name: &str, old: &str, new: &str) {
        let start = self.texts[name].find(old).unwrap();
        self.edit(name, start..start + old.len(), new);
    }

    /// The next diagnostics for the document's latest version.
    pub fn diagnostics(&mut self, name: &str) -> Vec<Value> {
        let uri = self.uri(name);
        let version = self.versions[name];
        let mut message =
            self.wait_for(|it| it["params"]["uri"] == uri && it["params"]["version"] == version);
        serde_json::from_value(message["params"]["diagnostics"].take()).unwrap()
    }

    /// Asks with the cursor at this offset, and with all that any question needs beside that.
    pub fn ask_at(&mut self, method: &str, name: &str, offset: usize, new_name: &str) -> Value {
        let text = &self.texts[name];
        let cursor = position(text, offset);
        let params = json!({
            "textDocument": { "uri": self.uri(name) }, "position": cursor, "newName": new_name,
            "range": { "start": cursor, "end": position(text, text.len()) },
        });
        self.request(&format!("textDocument/{method}"), &params)
    }

    /// The result with the cursor at the `‸` of `place`, which is a piece of the document.
    pub fn ask(&mut self, method: &str, name: &str, place: &str) -> Value {
        let offset =
            self.texts[name].find(&place.replace('‸', "")).unwrap() + place.find('‸').unwrap_or(0);
        self.ask_at(method, name, offset, "fresh")["result"].take()
    }

    /// The text of a file, from the editor or else from the disk.
    pub fn text(&self, name: &str) -> String {
        self.texts
            .get(name)
            .cloned()
            .unwrap_or_else(|| fs::read_to_string(self.folder.path().join(name)).unwrap())
    }

    /// The text of a file after these edits. Those at one place keep their order.
    pub fn edited(&self, name: &str, edits: &Value) -> String {
        let mut text = self.text(name);
        let mut edits: Vec<_> = edits
            .as_array()
            .unwrap()
            .iter()
            .map(|it| (bytes(&text, &it["range"]), &it["newText"]))
            .collect();
        edits.sort_by_key(|(range, _)| range.start);
        for (range, new) in edits.into_iter().rev() {
            text.replace_range(range, new.as_str().unwrap());
        }
        text
    }

    /// The text of a file after a `WorkspaceEdit`.
    pub fn changed(&self, name: &str, edit: &Value) -> String {
        self.edited(name, &edit["changes"][self.uri(name)])
    }

    pub fn slice(&self, name: &str, range: &Value) -> String {
        let text = self.text(name);
        text[bytes(&text, range)].to_owned()
    }
}

impl Drop for Client {
    fn drop(&mut self) {
        drop(self.server.stdin.take());
        let _ = self.server.wait();
    }
}

pub fn position(text: &str, offset: usize) -> Value {
    let line = text[..offset].rsplit('\n').next().unwrap();
    json!({ "line": text[..offset].matches('\n').count(), "character": line.encode_utf16().count() })
}

fn bytes(text: &str, range: &Value) -> std::ops::Range<usize> {
    let offset = |end: &str| {
        (0..=text.len()).find(|&at| text.is_char_boundary(at) && position(text, at) == range[end])
    };
    offset("start").unwrap()..offset("end").unwrap()
}
