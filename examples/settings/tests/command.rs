//! An edit changes what was asked for, and no other byte.

use std::{fs, process::Command};

const FILE: &str = "# The server.\n\n[http]   # public\n  port   =  80   # below 1024\n  \
                    hosts = [ \"a#b\",\"c\" ]  # both\n\n# Not yet used.\n[log]";

fn set(source: &str, arguments: [&str; 3]) -> Result<String, String> {
    let folder = tempfile::tempdir().unwrap();
    fs::write(folder.path().join("a.conf"), source).unwrap();
    let mut command = Command::new(env!("CARGO_BIN_EXE_settings"));
    let output = command.current_dir(&folder).arg("a.conf").args(arguments).output().unwrap();
    let text = |bytes| String::from_utf8(bytes).unwrap();
    if output.status.success() { Ok(text(output.stdout)) } else { Err(text(output.stderr)) }
}

#[test]
fn edits_keep_comments_and_layout() {
    for (arguments, old, new) in [
        (["http", "port", "8080"], "80 ", "8080 "),
        (["http", "hosts", "[]"], "[ \"a#b\",\"c\" ]", "[]"),
        (["http", "tls", "true"], "# both\n", "# both\n  tls = true\n"),
        (["log", "port", "1"], "[log]", "[log]\nport = 1"),
        (["cache", "size", "2"], "[log]", "[log]\n[cache]\nsize = 2\n"),
    ] {
        let expected = FILE.replace(old, new);
        assert_eq!(set(FILE, arguments), Ok(expected.clone()));
        let crlf = |text: &str| text.replace('\n', "\r\n");
        assert_eq!(set(&crlf(FILE), arguments), Ok(crlf(&expected)));
    }
}

#[test]
fn a_faulty_file_or_value_is_refused() {
    let message = set("[a]\nb 1\n", ["a", "b", "2"]).unwrap_err();
    assert!(message.starts_with("a.conf:2:2: error: missing `=`"), "{message}");
    let message = set(FILE, ["http", "port", "[1"]).unwrap_err();
    assert!(message.starts_with("the edited file:4:"), "{message}");
    let message = set(FILE, ["http", "port", "1\nadmin = true"]).unwrap_err();
    assert_eq!(message, "error: expected two names and one value\n");
}
