//! Each spec in `err/` has its diagnostics in the `.snap` file beside it.

use std::fs;

use flm_gencore::SourceFile;

#[test]
fn diagnostics_match_their_snapshots() {
    let files = fs::read_dir("tests/err").unwrap().map(|entry| entry.unwrap().path());
    for path in files.filter(|path| path.extension().is_some_and(|extension| extension == "y")) {
        let name = path.file_stem().unwrap().to_str().unwrap();
        let outcome = SourceFile::decode(format!("{name}.y"), &fs::read(&path).unwrap())
            .and_then(|source| yaccgen::generate(&source));
        let diagnostics = outcome.map_or_else(|errors| errors, |(_, warnings)| warnings);
        assert!(!diagnostics.is_empty(), "{name} has no diagnostics");
        insta::with_settings!({ snapshot_path => "err", prepend_module_to_snapshot => false, omit_expression => true }, {
            insta::assert_snapshot!(name, diagnostics.to_string());
        });
    }
}
