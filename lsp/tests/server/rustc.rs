//! rustc's messages on the specs, with the real cargo.
//!
//! To spare the crate a build of the generators, the test generates the modules itself, and the
//! build script copies them to `OUT_DIR`.

use std::{fs, path::Path};

use serde_json::{Value, json};

use crate::client::Client;

const BUILD_SCRIPT: &str = r#"
use std::{fs, path::Path};

fn copy(from: &Path, to: &Path) {
    fs::create_dir_all(to).unwrap();
    for entry in fs::read_dir(from).unwrap().map(Result::unwrap) {
        let (from, to) = (entry.path(), to.join(entry.file_name()));
        if from.is_dir() { copy(&from, &to) } else { fs::copy(from, to).unwrap(); }
    }
}

fn main() {
    copy("generated".as_ref(), std::env::var("OUT_DIR").unwrap().as_ref());
    for file in ["a/sum.y", "b/sum.y", "b/more.y"] {
        println!("cargo::rerun-if-changed={file}");
    }
}
"#;

const HEAD: &str = "%token <i64> NUM\n%type <i64> sum\n%%\n";

fn write_crate(client: &Client) {
    let support = Path::new(env!("CARGO_MANIFEST_DIR")).join("../support");
    let package = "[workspace]\n[package]\nname = \"sums\"\nedition = \"2024\"";
    let dependency = format!("flm-support.path = {}", json!(support));
    client.write("Cargo.toml", &format!("{package}\n[dependencies]\n{dependency}\n"));
    client.write("build.rs", BUILD_SCRIPT);
    client.write(
        "src/lib.rs",
        "pub mod a { flm_support::include_spec!(\"sum.y\"); }\n\
         pub mod b { flm_support::include_spec!(\"other\"); }\n",
    );
}

fn save(client: &mut Client, name: &str) {
    client.write(name, &client.text(name));
    client.notify("textDocument/didSave", &json!({ "textDocument": { "uri": client.uri(name) } }));
}

fn generate(client: &Client) {
    client.write("a/sum.y", &client.text("a/sum.y"));
    let folder = client.folder.path();
    for (spec, name) in [("a/sum.y", "sum.y"), ("b/sum.y", "other")] {
        let builder = yaccgen::Builder::new(folder.join(spec));
        builder.name(name).out_dir(folder.join("generated")).try_build().unwrap();
    }
}

/// The line and the text of each error, in the next diagnostics of a file that has some from rustc.
fn errors(client: &mut Client, name: &str) -> Vec<(u64, String)> {
    let uri = client.uri(name);
    let message = client.wait_for(|it| {
        it["params"]["uri"] == uri && it["params"]["diagnostics"][0]["source"] == "rustc"
    });
    let all = message["params"]["diagnostics"].as_array().unwrap();
    let place = |it: &Value| {
        (it["range"]["start"]["line"].as_u64().unwrap(), client.slice(name, &it["range"]))
    };
    let mut errors: Vec<_> = all.iter().filter(|it| it["severity"] == 1).map(place).collect();
    errors.sort();
    errors
}

#[test]
fn errors_in_actions_appear_on_their_specs_until_mended() {
    let mut client = Client::with_options(&json!({ "trusted": true }));
    write_crate(&client);
    // The fourth action has to share its line of the copy with another.
    let crowded = "NUM '!' { 1 } | NUM '?' { 2 } | NUM '%' { 3 } | NUM '&' { $1.frob() }";
    // rustc finds the value missing in the frame around this action.
    let unset = "{ if $2 > 0 { $$ = 1; } }";
    let more = format!("\nsum : '-' NUM {{ missing }}\n    | '+' NUM {unset} ;\n");
    client.write("b/more.y", &more);
    client.write("b/sum.y", &format!("{HEAD}sum : {crowded} ;\n%include \"more.y\"\n"));
    client.open("a/sum.y", &format!("{HEAD}sum : NUM /* 😀 */ {{ /* 😀 */ \"one\" }} ;\n"));
    assert_eq!(client.diagnostics("a/sum.y"), [] as [Value; 0]);
    generate(&client);
    save(&mut client, "a/sum.y");
    assert_eq!(errors(&mut client, "a/sum.y"), [(3, "\"one\"".to_owned())]);
    assert_eq!(errors(&mut client, "b/sum.y"), [(3, "frob".to_owned())]);
    assert_eq!(errors(&mut client, "b/more.y"), [(1, "missing".to_owned()), (2, unset.to_owned())]);

    client.replace("a/sum.y", "\"one\"", "$1");
    assert_eq!(client.diagnostics("a/sum.y").len(), 1);
    generate(&client);
    save(&mut client, "a/sum.y");
    while !client.diagnostics("a/sum.y").is_empty() {}
}

#[test]
fn nothing_is_built_when_untrusted_or_turned_off() {
    let settings =
        [json!({}), json!({ "trusted": true, "checkOnSave": false }), json!({ "trusted": true })];
    let clients = settings.map(|options| {
        let mut client = Client::with_options(&options);
        client.write("Cargo.toml", "[workspace]\n[package]\nname = \"a\"\nedition = \"2024\"\n");
        client.write("src/lib.rs", "");
        client.open("sum.y", &format!("{HEAD}sum : NUM ;\n"));
        save(&mut client, "sum.y");
        client.ask("hover", "sum.y", "NUM");
        client
    });
    // The last one does build, which shows that the others have had the time to start.
    let has_built = |client: &Client| fs::exists(client.folder.path().join("Cargo.lock")).unwrap();
    for _ in 0..6000 {
        if has_built(&clients[2]) {
            break;
        }
        std::thread::sleep(std::time::Duration::from_millis(10));
    }
    assert_eq!(clients.each_ref().map(has_built), [false, false, true]);
}
