//! A running `flm-lsp`, and the messages to and from it.

use std::{
    env, fs,
    io::{BufRead, BufReader, Read, Write},
    path::Path,
    process::{Child, Command, Stdio},
    sync::mpsc::{self, Receiver},
    thread,
    time::{Duration, Instant},
};

use serde_json::{Value, json};

use crate::Result;

pub struct Server {
    child: Child,
    /// Each with the time at which it came.
    messages: Receiver<(Instant, Value)>,
    /// Those that came while another was awaited.
    waiting: Vec<(Instant, Value)>,
    last_id: u64,
}

impl Server {
    /// Starts the server that `FLM_LSP` names, or else that of this checkout.
    pub fn start(checkout: &Path) -> Result<Self> {
        let program = env::var("FLM_LSP").or_else(|_| build(checkout))?;
        let mut command = Command::new(program);
        let mut child = command.stdin(Stdio::piped()).stdout(Stdio::piped()).spawn()?;
        let mut output = BufReader::new(child.stdout.take().ok_or("no pipe")?);
        let (sender, messages) = mpsc::channel();
        thread::spawn(move || {
            while let Ok(message) = read_message(&mut output) {
                let _ = sender.send((Instant::now(), message));
            }
        });
        let mut server = Self { child, messages, waiting: Vec::new(), last_id: 0 };
        server.request("initialize", &json!({ "capabilities": {} }))?;
        server.notify("initialized", &json!({}))?;
        Ok(server)
    }

    pub fn notify(&mut self, method: &str, params: &Value) -> Result<()> {
        self.send(&json!({ "jsonrpc": "2.0", "method": method, "params": params }))
    }

    /// The time at which the response came, and the response.
    pub fn request(&mut self, method: &str, params: &Value) -> Result<(Instant, Value)> {
        self.last_id += 1;
        let id = self.last_id;
        self.send(&json!({ "jsonrpc": "2.0", "id": id, "method": method, "params": params }))?;
        self.wait_for(|it| it["id"] == id)
    }

    pub fn wait_for(&mut self, is_wanted: impl Fn(&Value) -> bool) -> Result<(Instant, Value)> {
        loop {
            if let Some(place) = self.waiting.iter().position(|it| is_wanted(&it.1)) {
                return Ok(self.waiting.remove(place));
            }
            self.waiting.push(self.messages.recv_timeout(Duration::from_secs(20))?);
        }
    }

    /// As Linux gives it.
    pub fn resident_size(&self) -> Option<String> {
        let status = fs::read_to_string(format!("/proc/{}/status", self.child.id())).ok()?;
        status.lines().find_map(|line| Some(line.strip_prefix("VmRSS:")?.trim().to_owned()))
    }

    fn send(&mut self, message: &Value) -> Result<()> {
        let body = message.to_string();
        let text = format!("Content-Length: {}\r\n\r\n{body}", body.len());
        Ok(self.child.stdin.as_mut().ok_or("no pipe")?.write_all(text.as_bytes())?)
    }
}

impl Drop for Server {
    fn drop(&mut self) {
        // Waiting closes the server's input, at which it ends.
        let _ = self.child.wait();
    }
}

/// The path of a release build of the server.
fn build(checkout: &Path) -> Result<String> {
    let build = Command::new(env!("CARGO"))
        .args(["build", "--release", "-p", "flm-lsp"])
        .args(["--message-format", "json-render-diagnostics"])
        .current_dir(checkout)
        .stderr(Stdio::inherit())
        .output()?;
    let program = String::from_utf8(build.stdout)?.lines().find_map(|line| {
        serde_json::from_str::<Value>(line).ok()?["executable"].as_str().map(str::to_owned)
    });
    Ok(program.ok_or("flm-lsp was not built")?)
}

fn read_message(output: &mut BufReader<impl Read>) -> Result<Value> {
    let mut header = String::new();
    output.read_line(&mut header)?;
    let length = header.trim().strip_prefix("Content-Length: ").ok_or("no header")?;
    let mut body = vec![0; "\r\n".len() + length.parse::<usize>()?];
    output.read_exact(&mut body)?;
    Ok(serde_json::from_slice(&body)?)
}
