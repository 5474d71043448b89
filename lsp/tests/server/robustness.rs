//! No text and no message ends the server.

use serde_json::json;

use crate::{
    client::Client,
    questions::{ATTRIBUTES, GRAMMAR, SCANNER},
};

const QUESTIONS: [&str; 13] = [
    "definition",
    "references",
    "documentHighlight",
    "prepareRename",
    "rename",
    "hover",
    "completion",
    "inlayHint",
    "documentSymbol",
    "foldingRange",
    "semanticTokens/full",
    "formatting",
    "codeAction",
];
const REQUEST_FAILED: i32 = -32803;

const FOR_BISON: &str = "%union { int n; }\n%token <n> N\n%type <n> e\n%%\n\
    e : e { a($1); } '-' N { $$ = $1 - $4; } | p(N)? | error ;\np(X) : (X | 'x')+ ;\n%%\nint f() { }\n";

/// Types the spec a character at a time, with a slip now and then, and asks everything after each.
fn type_out(name: &str, text: &str) {
    let seed = std::env::var("FLM_SEED").map_or(1, |seed| seed.parse().unwrap());
    let mut random = fastrand::Rng::with_seed(seed);
    let mut client = Client::new();
    client.write("calc.y", GRAMMAR);
    client.write("tokens.y", "%token <i64> NUM\n");
    client.open(name, "");
    let ask_all = |client: &mut Client, random: &mut fastrand::Rng| {
        for method in QUESTIONS {
            let text = client.text(name);
            let offset = text.floor_char_boundary(random.usize(..text.len() + 20));
            let response = client.ask_at(method, name, offset, "fresh");
            let is_refused_rename =
                method == "rename" && response["error"]["code"] == REQUEST_FAILED;
            assert!(
                response["error"].is_null() || is_refused_rename,
                "{method} at {offset}: {response}\n{text}"
            );
        }
    };
    for (offset, character) in text.char_indices() {
        client.edit(name, offset..offset, &character.to_string());
        ask_all(&mut client, &mut random);
        if random.u8(..4) == 0 {
            let at = text.floor_char_boundary(random.usize(..=offset));
            let slip = random
                .choice(["{", "}", "'", "\"", "$", "%", "\n", "<", "😀", "/*", "%%\n", "["])
                .unwrap();
            client.edit(name, at..at, slip);
            ask_all(&mut client, &mut random);
            let failed = client
                .diagnostics(name)
                .into_iter()
                .find(|it| it["message"].as_str().unwrap().starts_with("flm-lsp"));
            assert_eq!(failed, None, "{}", client.text(name));
            client.edit(name, at..at + slip.len(), "");
        }
    }
}

#[test]
fn every_question_gets_an_answer_while_grammars_are_typed() {
    type_out("a.y", GRAMMAR);
    type_out("a.y", ATTRIBUTES);
    type_out("a.y", FOR_BISON);
}

#[test]
fn every_question_gets_an_answer_while_a_scanner_is_typed() {
    type_out("a.l", SCANNER);
}

#[test]
fn malformed_and_untimely_messages_get_errors() {
    let mut client = Client::spawn();
    let code = |client: &mut Client, method, params| {
        client.request(method, &params)["error"]["code"].clone()
    };
    client.open("early.y", "%%\n");
    assert_eq!(code(&mut client, "textDocument/hover", json!({})), -32002);
    client.send_bytes(b"\xFF\xFE no header\r\n\r\nContent-Length: many\r\n\r\nContent-Length: 99999999999\r\n\r\n");
    assert!(code(&mut client, "initialize", json!(7)).is_null());
    assert_eq!(code(&mut client, "initialize", json!({})), -32600);
    for body in ["", "{", "[]", "{\"id\":[],\"method\":7}", &"[".repeat(100_000)] {
        client.send(body);
        assert_eq!(
            client.wait_for(|it| it["error"].is_object())["error"]["code"],
            -32700,
            "{body}"
        );
    }
    client.send(r#"{"id":99,"result":null}"#);
    client.notify("textDocument/didChange", &json!({ "textDocument": 1 }));
    client.edit("early.y", 0..1, "");
    assert_eq!(code(&mut client, "textDocument/hover", json!({ "textDocument": {} })), -32602);
    assert_eq!(code(&mut client, "no/such", json!({})), -32601);

    client.open("a.y", "%%\ns : ;\n");
    let range =
        json!({ "start": { "line": 900, "character": 0 }, "end": { "line": 1, "character": 900 } });
    let changes = json!([{ "range": range, "text": "\0" }]);
    client.notify("textDocument/didChange", &json!({ "textDocument": { "uri": client.uri("a.y"), "version": 0 }, "contentChanges": changes }));
    assert!(client.ask("hover", "a.y", "‸s").is_object());
    assert!(code(&mut client, "shutdown", json!(null)).is_null());
    assert_eq!(code(&mut client, "shutdown", json!(null)), -32600);
    client.notify("exit", &json!(null));
    assert!(client.server.wait().unwrap().success());
}
