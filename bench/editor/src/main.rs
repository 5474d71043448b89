//! Edits a grammar in a release build of `flm-lsp`, and reports the delays and the memory.

mod server;

use std::{
    collections::BTreeSet,
    env, fs,
    path::Path,
    time::{Duration, Instant},
};

use serde_json::{Value, json};
use server::Server;

type Result<T> = std::result::Result<T, Box<dyn std::error::Error>>;

/// The numbers of edits after which memory is read, and how long the edits before each may be
/// timed. The others are sent without waiting, as by a fast typist.
const STAGES: [(usize, Duration); 2] =
    [(100, Duration::from_secs(8)), (1000, Duration::from_secs(8))];

struct Editor {
    server: Server,
    uri: String,
    version: usize,
    random: fastrand::Rng,
    /// The lines of the rules that start with blanks and a `|`.
    alternatives: Vec<usize>,
    /// Those that have a blank more than in the file.
    indented: BTreeSet<usize>,
}

impl Editor {
    fn open(server: Server, path: &Path) -> Result<Self> {
        let text = fs::read_to_string(path)?;
        let lines = text.lines().enumerate().skip_while(|it| !it.1.starts_with("%%")).skip(1);
        let rules = lines.take_while(|it| !it.1.starts_with("%%"));
        let alternatives: Vec<_> =
            rules.filter(|it| it.1.trim_start().starts_with("| ")).map(|it| it.0).collect();
        if alternatives.is_empty() {
            return Err("no line of the rules starts with `|`".into());
        }
        let escaped = |byte: u8| match byte {
            b'/' | b'.' | b'-' | b'_' | b'~' => char::from(byte).to_string(),
            _ if byte.is_ascii_alphanumeric() => char::from(byte).to_string(),
            _ => format!("%{byte:02X}"),
        };
        let path: String = path.to_string_lossy().bytes().map(escaped).collect();
        let uri = format!("file://{path}");
        let document = json!({ "uri": uri, "languageId": "yacc", "version": 0, "text": text });
        let random = fastrand::Rng::with_seed(1);
        let mut editor =
            Self { server, uri, version: 0, random, alternatives, indented: BTreeSet::new() };
        editor.server.notify("textDocument/didOpen", &json!({ "textDocument": document }))?;
        editor.await_diagnostics()?;
        Ok(editor)
    }

    /// Adds a blank before an alternative, or takes it away again.
    fn edit(&mut self) -> Result<()> {
        let line = self.alternatives[self.random.usize(..self.alternatives.len())];
        let (end, text) = if self.indented.remove(&line) {
            (1, "")
        } else {
            self.indented.insert(line);
            (0, " ")
        };
        self.version += 1;
        let range = json!({
            "start": { "line": line, "character": 0 }, "end": { "line": line, "character": end },
        });
        let params = json!({
            "textDocument": { "uri": self.uri, "version": self.version },
            "contentChanges": [{ "range": range, "text": text }],
        });
        self.server.notify("textDocument/didChange", &params)
    }

    /// When those of the latest version came. An error would have cut the analysis short.
    fn await_diagnostics(&mut self) -> Result<Instant> {
        let (time, message) = self.server.wait_for(|it| it["params"]["version"] == self.version)?;
        let all = message["params"]["diagnostics"].as_array().ok_or("no diagnostics")?;
        match all.iter().find(|it| it["severity"].as_u64() < Some(2)) {
            Some(error) => Err(format!("the grammar has an error: {}", error["message"]).into()),
            None => Ok(time),
        }
    }

    /// The place of the name of the first rule with an alternative to edit, which no edit moves.
    fn first_rule(&mut self) -> Result<Value> {
        let document = json!({ "textDocument": { "uri": self.uri } });
        let (_, outline) = self.server.request("textDocument/documentSymbol", &document)?;
        let symbols = outline["result"].as_array().ok_or("no outline")?;
        let starts = symbols.iter().map(|it| &it["selectionRange"]["start"]);
        let first = self.alternatives[0] as u64;
        let start = starts
            .filter(|it| it["line"].as_u64() < Some(first))
            .max_by_key(|it| it["line"].as_u64());
        Ok(start.ok_or("no rule in the outline")?.clone())
    }

    /// The time of a hover that follows an edit at once.
    fn time_hover(&mut self, position: &Value) -> Result<Duration> {
        self.edit()?;
        let start = Instant::now();
        let params = json!({ "textDocument": { "uri": self.uri }, "position": position });
        let (end, response) = self.server.request("textDocument/hover", &params)?;
        if response["result"].is_null() {
            return Err(format!("the hover has no answer: {response}").into());
        }
        self.await_diagnostics()?;
        Ok(end - start)
    }
}

fn report(what: &str, mut times: Vec<Duration>) {
    times.sort();
    let [median, high] = [50, 95].map(|percent| times[(times.len() * percent).div_ceil(100) - 1]);
    println!("{what}: median {median:.1?}, 95th percentile {high:.1?}, of {}", times.len());
}

fn main() -> Result<()> {
    let checkout = Path::new(env!("CARGO_MANIFEST_DIR")).join("../..");
    let lua = checkout.join("examples/lua/specs/lua.y");
    let path = fs::canonicalize(env::args_os().nth(1).map_or(lua, Into::into))?;
    let mut editor = Editor::open(Server::start(&checkout)?, &path)?;
    println!("{}", path.display());

    let rule = editor.first_rule()?;
    let hovers = (0..20).map(|_| editor.time_hover(&rule)).collect::<Result<_>>()?;
    report("hover during an analysis", hovers);

    let mut delays = Vec::new();
    for (edits, budget) in STAGES {
        let deadline = Instant::now() + budget;
        while editor.version < edits {
            let start = Instant::now();
            editor.edit()?;
            if start < deadline {
                delays.push(editor.await_diagnostics()? - start);
            } else if editor.version == edits {
                editor.await_diagnostics()?;
            }
        }
        // A question makes the server read the text, so that both readings include that.
        editor.first_rule()?;
        let size = editor.server.resident_size();
        println!("resident after {edits} edits: {}", size.as_deref().unwrap_or("unknown"));
    }
    report("edit to diagnostics", delays);
    Ok(())
}
