//! Each spec in `err/` has its diagnostics in the `.snap` file beside it.

use std::fs;

use lexgen::SourceFile;

fn diagnostics(name: &str, bytes: &[u8]) -> String {
    let source = SourceFile::decode(format!("{name}.l"), bytes);
    let outcome = source.and_then(|source| lexgen::generate(&source));
    assert_eq!(outcome.is_ok(), name.starts_with("warn_"), "{name}");
    let diagnostics = outcome.map_or_else(|errors| errors, |(_, warnings)| warnings);
    assert!(!diagnostics.is_empty(), "{name} has no diagnostics");
    diagnostics.to_string()
}

#[test]
fn diagnostics_match_their_snapshots() {
    let files = fs::read_dir("tests/err").unwrap().map(|entry| entry.unwrap().path());
    for path in files.filter(|path| path.extension().is_some_and(|extension| extension == "l")) {
        let name = path.file_stem().unwrap().to_str().unwrap();
        let found = diagnostics(name, &fs::read(&path).unwrap());
        insta::with_settings!({ snapshot_path => "err", prepend_module_to_snapshot => false, omit_expression => true }, {
            insta::assert_snapshot!(name, found);
        });
    }
}
