//! Each program and listing in `err/` is refused with the messages in the snapshot beside it.

use std::{fs, path::Path};

use bpsc::Style;

#[test]
fn errors_match_their_snapshots() {
    let folder = Path::new(env!("CARGO_MANIFEST_DIR")).join("bpsc/tests/err");
    let mut cases = 0;
    for entry in fs::read_dir(&folder).unwrap() {
        let file = entry.unwrap().file_name().into_string().unwrap();
        let source = fs::read_to_string(folder.join(&file)).unwrap();
        let (case, errors) = match file.rsplit_once('.') {
            Some((case, "bps")) => (case, bpsc::check(&source).expect_err(&file)),
            Some((case, "am")) => (case, bpsc::read_listing(&source).expect_err(&file)),
            _ => continue,
        };
        let text = errors.render(&file, &source, Style::Plain);
        insta::with_settings!({snapshot_path => &folder, prepend_module_to_snapshot => false, omit_expression => true}, {
            insta::assert_snapshot!(case, text);
        });
        cases += 1;
    }
    assert!(cases > 0);
}

#[test]
fn a_call_without_parentheses_is_told_to_add_them() {
    let errors = bpsc::check(include_str!("err/call_without_parentheses.bps")).unwrap_err();
    assert_eq!(errors.iter().map(|error| error.help()).collect::<Vec<_>>(), [Some("insert `()`")]);
}

#[test]
fn a_flood_of_errors_is_cut_short() {
    let source = format!("in/out X; begin\n{}end.", "Y := 1;\n".repeat(1000));
    let errors = bpsc::check(&source).unwrap_err();
    assert_eq!(errors.iter().len(), 1000);
    let text = errors.render("flood.bps", &source, Style::Plain);
    assert_eq!(text.matches("`Y` is not declared").count(), 50);
    assert!(text.ends_with("only the first 50 of 1000 errors are shown\n"));
}

#[test]
fn many_errors_on_a_huge_line_are_shown_short() {
    let name = "Y".repeat(20_000);
    let source = format!("in/out X; X := 1{}.", format!(" + {name}").repeat(50));
    let text = bpsc::check(&source).unwrap_err().render("wide.bps", &source, Style::Plain);
    assert_eq!(text.matches("is not declared").count(), 50);
    assert!(text.contains("wide.bps:1:20023") && text.len() < 50_000);
}

#[test]
fn damaged_programs_render_their_errors() {
    let intact: Vec<char> = include_str!("../programs/factorial.bps").chars().collect();
    let noise: Vec<char> = "()*;:=<.9x/!×：\u{a0}“ \t\r\n\0é語\u{301}\u{202e}".chars().collect();
    let mut rng = fastrand::Rng::with_seed(1);
    for _ in 0..1000 {
        let mut chars = intact.clone();
        for _ in 0..3 {
            chars[rng.usize(..intact.len())] = noise[rng.usize(..noise.len())];
        }
        chars.truncate(rng.usize(..3 * intact.len()));
        let source = String::from_iter(chars);
        if let Err(errors) = bpsc::check(&source) {
            assert!(errors.iter().all(|error| source.get(error.span().range()).is_some()));
            let text = errors.render("damaged.bps", &source, Style::Plain);
            assert!(text.contains("--> damaged.bps:"), "{source:?}\n{text}");
        }
    }
}
