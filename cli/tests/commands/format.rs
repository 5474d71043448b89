//! `fmt`: the layout, and the care that it takes of files.

use std::fs;

use crate::{Folder, LEXGEN, YACCGEN};

const UNTIDY: &str = "/* é */\n%%  \n\n\n a:\n'é'{ f( ) ; }\n|a   'b' { g(); }\n;";
const TIDY: &str = "/* é */\n%%\n\na\n    : 'é'    { f( ) ; }\n    | a 'b'  { g(); }\n    ;";

#[track_caller]
fn assert_formats(program: &'static str, before: &str, after: &str) {
    let folder = Folder::new(program, before);
    folder.run("fmt spec", 0);
    assert_eq!(folder.read("spec"), after);
    folder.run("fmt --check spec", 0);
}

#[test]
fn bars_and_labels_line_up() {
    assert_formats(
        YACCGEN,
        "%define api.tree\n%%\nlist: 'a' #One // 1  \n| list  ( ':' |';' )[x]\n'a' #More\n ;\n",
        "%define api.tree\n%%\nlist : 'a'  #One // 1  \n     | list ( ':' |';' )[x]\n       'a'  #More\n     ;\n",
    );
}

#[test]
fn a_scanner_gets_columns_and_keeps_the_blanks_of_its_patterns() {
    assert_formats(
        LEXGEN,
        "D [0-9]\nWORD\t[a-z ]+\n%x S\n%%\n{D}\t|\na\\  f( );\n\n\n<S>{\n{WORD} ;\nb\\ \n  }\n",
        "D     [0-9]\nWORD  [a-z ]+\n%x S\n%%\n{D}  |\na\\   f( );\n\n<S>{\n    {WORD}  ;\n    b\\ \n}\n",
    );
}

#[test]
fn a_file_stays_as_it_was_saved() {
    let encodings: [fn(&str) -> Vec<u8>; 5] = [
        |text| text.into(),
        |text| format!("\u{feff}{text}").into(),
        |text| format!("\u{feff}{text}").encode_utf16().flat_map(u16::to_le_bytes).collect(),
        |text| text.encode_utf16().flat_map(u16::to_be_bytes).collect(),
        |text| text.chars().map(|c| c as u8).collect(),
    ];
    let folder = Folder::new(YACCGEN, "");
    for encode in encodings {
        for line_end in ["\n", "\r\n", "\r"] {
            let [before, after] = [UNTIDY, TIDY].map(|it| encode(&it.replace('\n', line_end)));
            fs::write(folder.path("spec"), before).unwrap();
            folder.run("fmt spec", 0);
            assert_eq!(fs::read(folder.path("spec")).unwrap(), after);
        }
    }
}

#[test]
fn check_names_the_line_and_changes_nothing() {
    let folder = Folder::new(YACCGEN, UNTIDY);
    assert_eq!(folder.run("fmt --check spec", 1).stdout, "spec:2: not formatted\n");
    assert_eq!(folder.read("spec"), UNTIDY);
}

#[test]
fn a_file_with_errors_is_left_alone_and_the_next_is_formatted() {
    let folder = Folder::new(YACCGEN, UNTIDY);
    for faulty in ["%%\na:   'a' {\n", "%%\na:   unknown;\n"] {
        fs::write(folder.path("faulty"), faulty).unwrap();
        assert!(folder.run("fmt faulty spec", 1).stderr.contains("faulty:2"));
        assert_eq!([folder.read("faulty"), folder.read("spec")], [faulty, TIDY]);
    }
}

#[test]
fn an_included_file_is_neither_changed_nor_copied_in() {
    let folder = Folder::new(YACCGEN, "%%\n%include \"part\"\n  b:a;\n");
    fs::write(folder.path("part"), "  a:'a';\n").unwrap();
    folder.run("fmt spec", 0);
    assert_eq!(folder.read("part"), "  a:'a';\n");
    assert_eq!(folder.read("spec"), "%%\n%include \"part\"\nb : a ;\n");
}

#[cfg(unix)]
#[test]
fn links_and_permissions_stay() {
    use std::os::unix::fs::{PermissionsExt, symlink};

    let folder = Folder::new(YACCGEN, UNTIDY);
    let permit = |mode| fs::set_permissions(folder.path("spec"), PermissionsExt::from_mode(mode));
    symlink("spec", folder.path("link")).unwrap();
    permit(0o444).unwrap();
    assert!(folder.run("fmt link", 1).stderr.contains("read-only"));
    permit(0o640).unwrap();
    folder.run("fmt link", 0);
    assert_eq!(folder.read("spec"), TIDY);
    assert!(folder.path("link").is_symlink());
    assert_eq!(fs::metadata(folder.path("spec")).unwrap().permissions().mode() & 0o777, 0o640);
    assert_eq!(fs::read_dir(folder.path("")).unwrap().count(), 2);
}
