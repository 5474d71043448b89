//! A file means the same however an editor saved it.

use crate::command::Folder;

const PROGRAM: &str = "(* Größe – “x” *)\nin/out N;\nbegin\n  N := N * 2\nend.\n";
const LISTING: &str = "// Größe – “x”\nin/out N;\n1: LOAD(0,1)\n2: LIT 2\n3: MULT\n4: STO(0, 1);\n";
const FAULTY: &str = "in/out N; (* ö *)\nbegin\n  N :=\u{a0}“1” * 2;\n  N := N +\nend\n";

fn windows_1252(c: char) -> u8 {
    match c {
        '–' => 0x96,
        '“' => 0x93,
        '”' => 0x94,
        _ => u8::try_from(c).unwrap(),
    }
}

/// The same characters as other bytes.
fn encodings(text: &str) -> Vec<Vec<u8>> {
    let marked = format!("\u{feff}{}", text.replace('\n', "\r\n"));
    vec![
        text.replace('\n', "\r\n").into(),
        text.replace('\n', "\r").into(),
        text.trim_end().into(),
        text.chars().map(windows_1252).collect(),
        text.encode_utf16().flat_map(u16::to_le_bytes).collect(),
        marked.encode_utf16().flat_map(u16::to_le_bytes).collect(),
        marked.encode_utf16().flat_map(u16::to_be_bytes).collect(),
        marked.into(),
    ]
}

#[test]
fn programs_and_listings_give_the_same_result() {
    for (file, text) in
        [("p.bps", PROGRAM), ("p.am", LISTING), ("p.txt", PROGRAM), ("p.txt", LISTING)]
    {
        let blanks = [text.replace(' ', "\t"), text.replace('\n', " \t\n")];
        for bytes in encodings(text).into_iter().chain(blanks.map(Vec::from)) {
            Folder::with_file(file, bytes).prints(&format!("run {file} 21"), "N = 42\n");
        }
    }
}

#[test]
fn errors_read_the_same() {
    let errors = bpsc::check(FAULTY).unwrap_err();
    let expected = errors.render("p.bps", FAULTY, bpsc::Style::Plain);
    assert!(expected.contains("no-break space") && expected.contains("curly quote"));
    for bytes in encodings(FAULTY) {
        Folder::with(bytes).fails("check p.bps", 1, &expected);
    }
}
