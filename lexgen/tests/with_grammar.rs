//! `%include`, `%grammar` and `<<LITERALS>>`, with real files.

use std::{
    fs,
    path::{Path, PathBuf},
};

use lexgen::{Diagnostics, Language, SourceFile};

const GRAMMAR: &str = r#"%token NAME END 0 "end of file" GOTO "goto" COMMENT "comment"
%token <i64> NUM "number"
%left '+' "marker"
%%
s : "while" NAME '+' NUM | ("<=" | '<')* %prec "marker" ;
"#;

/// Writes the files to a folder of their own, and returns the path of the first.
fn write(folder: &str, files: &[(&str, &str)]) -> PathBuf {
    let folder = PathBuf::from(env!("CARGO_TARGET_TMPDIR")).join("with_grammar").join(folder);
    for (name, text) in files {
        fs::create_dir_all(folder.join(name).parent().unwrap()).unwrap();
        fs::write(folder.join(name), text).unwrap();
    }
    folder.join(files[0].0)
}

fn diagnose(folder: &str, files: &[(&str, &str)]) -> Diagnostics {
    let source = SourceFile::read(&write(folder, files)).unwrap();
    lexgen::generate(&source).map_or_else(|errors| errors, |(_, warnings)| warnings)
}

fn messages(folder: &str, rules: &str) -> Vec<String> {
    let spec = format!("%grammar \"g.y\"\n%%\n{rules}\n");
    let diagnostics = diagnose(folder, &[("s.l", &spec), ("g.y", GRAMMAR)]);
    diagnostics.iter().map(|it| it.message().to_owned()).collect()
}

const NAMED: &str = "[a-z]+ Token::NAME\n[0-9]+ Token::NUM(1)";

#[test]
fn literals_are_the_texts_of_real_tokens_that_no_action_names() {
    let spec = format!("%grammar \"g.y\"\n%%\n<<LITERALS>>\n#.* Token::COMMENT\n{NAMED}\n");
    let source = SourceFile::read(&write("texts", &[("s.l", &spec), ("g.y", GRAMMAR)])).unwrap();
    let (analysis, warnings) = lexgen::analyse(&source, Language::Rust).unwrap();
    assert!(warnings.is_empty(), "{warnings}");
    let texts: Vec<_> =
        analysis.resolved.rules.iter().filter_map(|it| it.literal.as_deref()).collect();
    assert_eq!(texts, ["goto", "+", "while", "<=", "<"]);
}

#[test]
fn a_token_that_no_rule_yields_gets_a_warning() {
    let all = r#""while"|"<="|[+<] Token::literal(yytext)"#;
    for (rules, missing) in [
        (format!("{all}\n{NAMED}"), ""),
        ("<<LITERALS>>\n[a-z]+ Token::NAME".to_owned(), "NUM"),
        (format!("{NAMED}\n<<LITERALS>>"), r#""while""#),
        (format!("{NAMED}\n. Token::literal(yytext)"), r#""while" and "<=""#),
        (format!("{all}\n[a-z]+ {{ yy.emit(Token::NAME); return Token::NUM(1); }}"), ""),
        (format!("{all}\n[a-z]+ Token::NAME // Token::NUM(1)"), "NUM"),
        // A function may make any token.
        ("[a-z]+ keyword(yytext)".to_owned(), ""),
    ] {
        let expected = format!("the grammar uses {missing}, which no rule yields");
        let expected = Vec::from_iter((!missing.is_empty()).then_some(expected));
        assert_eq!(messages("missing", &rules), expected, "{rules}");
    }
}

#[test]
fn a_text_that_the_grammar_lacks_gets_a_warning() {
    for (rule, texts) in [
        (r#""whlie"|"loop" Token::literal(yytext)"#, r#""whlie" and "loop""#),
        (r#"[-+] Token::literal(yytext)"#, r#""-""#),
        ("\"=<\" |\n\"≤\" Token::literal(\"=<\")", r#""=<""#),
    ] {
        let found = messages("unknown", &format!("<<LITERALS>>\n{rule}\n{NAMED}"));
        assert_eq!(found, [format!("the grammar has no literal for {texts}")]);
    }
    assert!(
        messages("unknown", &format!("<<LITERALS>>\n{NAMED}\n. Token::literal(yytext)")).is_empty()
    );
}

#[test]
fn literals_need_a_grammar_that_can_be_read() {
    let errors = diagnose("none", &[("s.l", "%%\n<<LITERALS>>\n")]);
    assert!(errors.to_string().contains("`<<LITERALS>>` needs a grammar"), "{errors}");
    let errors = diagnose("none", &[("s.l", "%grammar \"gone.y\"\n%%\n<<LITERALS>>\n")]);
    assert!(errors.has_errors() && errors.dependencies().any(|path| path.ends_with("gone.y")));
}

#[test]
fn a_fault_in_an_included_file_names_that_file() {
    let files = [
        (
            "s.l",
            "%token-type u8\n%include \"parts/a.l\" // why\nD [0-9]\n%%\n%include \"parts/rules.l\"\n{NONE} 2\n",
        ),
        ("parts/a.l", "/* %include \"no.l\" */\r\n%include \"b.l\"\r\n"),
        ("parts/b.l", "\u{feff}\r\nD [0-7]"),
        ("parts/rules.l", "{D} 0\nx { let = ; }\n"),
    ];
    let errors = diagnose("faults", &files);
    let labels = errors.iter().flat_map(|error| error.labels());
    let places: Vec<_> = labels
        .map(|label| {
            let (name, text) =
                files.iter().find(|(name, _)| Path::new(label.file()).ends_with(name)).unwrap();
            format!("{name}:{}:{} {}", label.line(), label.column(), &text[label.span().range()])
        })
        .collect();
    assert_eq!(places, ["s.l:3:1 D", "parts/b.l:2:1 D", "parts/rules.l:2:9 =", "s.l:6:1 {NONE}"]);
    assert!(errors.to_string().contains("b.l:2:1"), "{errors}");
    assert_eq!(errors.dependencies().count(), 3);
}

#[test]
fn an_include_that_cannot_be_followed_is_one_error() {
    let twice = "%include \"wide.l\"\n".repeat(20);
    let wide = "%include \"empty.l\"\n".repeat(20);
    for (spec, cause) in [
        ("%include \"gone.l\"\n", "cannot include"),
        ("%include \".\"\n", "it is not a plain file"),
        ("%include \"back.l\"\n", "it would include itself"),
        ("%include gone.l\n", "expected the name of a file in quotes"),
        (&twice, "at most 200 `%include`s"),
    ] {
        let spec = format!("{spec}%%\na ;\n");
        let files =
            [("s.l", &*spec), ("back.l", "%include \"./s.l\""), ("wide.l", &wide), ("empty.l", "")];
        let errors = diagnose("refused", &files);
        assert!(errors.iter().len() == 1 && errors.to_string().contains(cause), "{errors}");
    }
}

#[test]
fn a_rule_for_the_word_include_is_still_a_rule() {
    let spec = "%token-type &'static str\n%%\n%include \"directive\"\n";
    let (analysis, _) = lexgen::analyse(&SourceFile::new("s.l", spec), Language::Rust).unwrap();
    assert_eq!(analysis.spec.rules.len(), 1);
}
