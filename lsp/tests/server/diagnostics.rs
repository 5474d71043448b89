//! Diagnostics and their fixes.

use crate::client::Client;

/// Opens the grammar, applies the fix with this title, and expects no diagnostic afterwards.
fn fixed(text: &str, title: &str) -> String {
    let mut client = Client::new();
    client.open("a.y", text);
    assert!(!client.diagnostics("a.y").is_empty());
    let actions = client.ask("codeAction", "a.y", "");
    let action = actions
        .as_array()
        .unwrap()
        .iter()
        .find(|it| it["title"].as_str().unwrap().starts_with(title));
    let new = client.changed("a.y", &action.unwrap_or_else(|| panic!("{actions}"))["edit"]);
    client.edit("a.y", 0..text.len(), &new);
    assert!(client.diagnostics("a.y").is_empty(), "{new}");
    new
}

#[test]
fn each_fix_removes_its_diagnostic() {
    assert_eq!(fixed("%%\nlist : 'a' | lsit 'a' ;\n", "Change"), "%%\nlist : 'a' | list 'a' ;\n");
    assert_eq!(fixed("%%\r\ns : NUM ;\r\n", "Declare"), "%token NUM\r\n%%\r\ns : NUM ;\r\n");
    assert_eq!(
        fixed("%%\ne : e '+' e | 'n' ;\n", "Declare `%left"),
        "%left '+'\n%%\ne : e '+' e | 'n' ;\n"
    );
    fixed("%token IF ELSE\n%%\ns : IF s[a] { } | IF s ELSE s | 'x' ;\n", "Prefer to shift ELSE");
    fixed("%token IF\n%right ELSE\n%%\ns : 'i' s | 'i' s ELSE s | IF ;\n", "Prefer to shift ELSE");
}

#[test]
fn a_conflict_in_a_file_for_bison_has_its_example_and_its_places() {
    let mut client = Client::new();
    client.open("a.y", "%union { int n; }\n%%\ns : 'i' s { f(); }\n  | 'i' s 'e' s | 'x' ;\n");
    let [conflict] = &client.diagnostics("a.y")[..] else { panic!() };
    assert!(conflict["message"].as_str().unwrap().contains("'i' 'i' s"), "{conflict}");
    let places = [&conflict["range"], &conflict["relatedInformation"][0]["location"]["range"]];
    let mut rules = places.map(|it| client.slice("a.y", it));
    rules.sort();
    assert_eq!(rules, ["'i' s", "'i' s 'e' s"]);
}

#[test]
fn positions_count_utf_16_and_either_line_end() {
    let mut client = Client::new();
    client.open("a.y", "%%\r\n/* 😀 */ s : \"😀\" x ;\r\n");
    client.replace("a.y", "x", "oops");
    let [error] = &client.diagnostics("a.y")[..] else { panic!() };
    assert_eq!(error["range"]["start"], serde_json::json!({ "line": 1, "character": 18 }));
    assert_eq!(client.slice("a.y", &error["range"]), "oops");
}

#[test]
fn an_unsaved_edit_reaches_the_specs_that_name_the_file() {
    let mut client = Client::new();
    client.write("a.y", "%include \"parts/tokens.y\"\n%%\ns : NUM ;\n");
    client.open("parts/tokens.y", "%token NUM\n");
    client.write("Cargo.toml", "");
    client.notify(
        "textDocument/didSave",
        &serde_json::json!({ "textDocument": { "uri": client.uri("parts/tokens.y") } }),
    );
    client.open("a.l", "%grammar \"a.y\"\n%%\n[0-9]+ Token::NUM\n");
    assert!(client.diagnostics("a.l").is_empty());
    client.replace("parts/tokens.y", "NUM", "NUMBER");
    assert!(client.diagnostics("parts/tokens.y").is_empty());
    let uri = client.uri("a.y");
    let message = client.wait_for(|it| it["params"]["uri"] == uri);
    assert_eq!(client.slice("a.y", &message["params"]["diagnostics"][0]["range"]), "NUM");
}

#[test]
fn a_slow_analysis_holds_up_no_hover_and_the_next_edit_cancels_it() {
    let mut client = Client::new();
    let slow = "%option backend=table\nA [ab]\n%%\n{A}*a{A}{40} ;\n";
    client.open("a.l", slow);
    let first = client.ask("hover", "a.l", "{‸A}");
    assert!(first["contents"]["value"].as_str().unwrap().contains("A = [ab]"));
    client.replace("a.l", "{40}", "");
    let next = client.wait_for(|it| it["method"] == "textDocument/publishDiagnostics");
    assert_eq!(next["params"]["diagnostics"], serde_json::json!([]));
}
