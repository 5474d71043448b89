//! The text of generated scanners.

use lexgen::SourceFile;

fn machine(spec: &str) -> String {
    lexgen::generate(&SourceFile::new("test.l", spec)).unwrap().0.machine
}

#[test]
fn comments_name_the_rules_and_the_states() {
    let spec = "%%\n[0-9]+ 1\n[0-9]+\".\"[0-9]+ 2\n(?x:a\n b) 3";
    for backend in ["code", "table"] {
        let machine = machine(&format!("%option backend={backend}\n{spec}"));
        assert!(machine.contains("// rule 1 (line 3): [0-9]+\n"), "{machine}");
        assert!(machine.contains("// rule 3 (line 5): (?x:a\\n b)\n"), "{machine}");
    }
    assert!(machine(spec).contains("after a text such as \"0.\"\n"));
}

#[test]
fn words_in_comments_and_strings_change_nothing() {
    let with = |words: &str| {
        machine(&format!("%%\n\" \"+ ;\na {{ f(yy.line(), \"{words}\") /* {words} */ }}"))
    };
    assert_eq!(with("yy.more() yy.less(1) T::literal(yytext) yyspan yyextra REJECT"), with(""));
}
