//! Each program in `err/` is refused with the messages in the snapshot beside it.

use std::{fs, path::Path};

use bpsc::Style;

#[test]
fn errors_match_their_snapshots() {
    let folder = Path::new(env!("CARGO_MANIFEST_DIR")).join("bpsc/tests/err");
    let mut cases = 0;
    for entry in fs::read_dir(&folder).unwrap() {
        let file = entry.unwrap().file_name().into_string().unwrap();
        let Some(case) = file.strip_suffix(".bps") else {
            continue;
        };
        let source = fs::read_to_string(folder.join(&file)).unwrap();
        let text = bpsc::check(&source)
            .expect_err(&file)
            .render(&file, &source, Style::Plain);
        insta::with_settings!({snapshot_path => &folder, prepend_module_to_snapshot => false, omit_expression => true}, {
            insta::assert_snapshot!(case, text);
        });
        cases += 1;
    }
    assert!(cases > 0);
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
fn damaged_programs_render_their_errors() {
    let intact: Vec<char> = include_str!("../programs/factorial.bps").chars().collect();
    let noise: Vec<char> = "()*;:=<.9x \t\r\n\0é語\u{301}\u{202e}".chars().collect();
    let mut rng = fastrand::Rng::with_seed(1);
    for _ in 0..2000 {
        let mut chars = intact.clone();
        for _ in 0..3 {
            chars[rng.usize(..intact.len())] = noise[rng.usize(..noise.len())];
        }
        chars.truncate(rng.usize(..3 * intact.len()));
        let source = String::from_iter(chars);
        if let Err(errors) = bpsc::check(&source) {
            let text = errors.render("damaged.bps", &source, Style::Plain);
            assert!(text.contains("--> damaged.bps:"), "{source:?}\n{text}");
        }
    }
}
