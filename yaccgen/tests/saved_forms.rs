//! A spec gives the same parser however an editor saved it, and garbage gives a short answer.

use flm_gencore::SourceFile;

const SPEC: &str = "%token <i64> NUM \"número €\"\n%type <i64> e\n%left '+'\n%%\ne : e '+' e { $1 + $3 }\n  | NUM\n  ;\n";

fn parser(bytes: &[u8]) -> (String, String) {
    let (generated, _) = yaccgen::generate(&SourceFile::decode("a.y", bytes).unwrap()).unwrap();
    (generated.user_code, generated.machine)
}

#[test]
fn every_saved_form_gives_the_same_parser() {
    let marked = format!("\u{feff}{SPEC}");
    let windows_1252 = |c| u8::try_from(c).unwrap_or(0x80);
    let forms: [Vec<u8>; 9] = [
        SPEC.replace('\n', "\r\n").into(),
        SPEC.replace('\n', "\r").into(),
        SPEC.replace('\n', " \t\n").into(),
        SPEC.replace("  ", "\t").into(),
        SPEC.trim_end().into(),
        SPEC.chars().map(windows_1252).collect(),
        marked.encode_utf16().flat_map(u16::to_le_bytes).collect(),
        marked.encode_utf16().flat_map(u16::to_be_bytes).collect(),
        marked.into(),
    ];
    let expected = parser(SPEC.as_bytes());
    assert!(expected.1.contains("número €"));
    for form in forms {
        assert_eq!(parser(&form), expected, "{}", form.escape_ascii());
    }
}

#[test]
fn a_flood_on_one_line_stays_short() {
    let source = SourceFile::new("a.y", &"@ ".repeat(20_000));
    let text = yaccgen::generate(&source).unwrap_err().to_string();
    assert!(text.lines().all(|line| line.len() < 120), "{text}");
    assert!(text.contains("a.y:1:99\n"), "{text}");
    assert!(text.ends_with("only 50 of 20000 errors and warnings are shown\n"));
}

#[test]
fn a_diagnostic_has_the_offsets_of_the_saved_file() {
    let saved = format!("\u{feff}{}", SPEC.replace("| NUM", "| NUMB").replace('\n', "\r\n"));
    let errors =
        yaccgen::generate(&SourceFile::decode("a.y", saved.as_bytes()).unwrap()).unwrap_err();
    let span = errors.iter().next().unwrap().span().unwrap();
    assert_eq!(&saved[span.range()], "NUMB");
}
