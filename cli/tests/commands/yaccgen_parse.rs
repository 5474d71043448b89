//! `yaccgen parse`

use std::fs;

use crate::{Folder, Printed, YACCGEN};

const ANY: &str =
    "%token A B\n%start all one\n%%\nall : | all one ;\none : A | B | '+' | \"if\" ;\n";

#[track_caller]
fn parse(grammar: &str, scanner: &str, input: &str, flags: &str, status: i32) -> Printed {
    let folder = Folder::new(YACCGEN, grammar);
    fs::write(folder.path("scanner"), scanner).unwrap();
    fs::write(folder.path("input"), input).unwrap();
    folder.run(&format!("parse spec input --scanner scanner {flags}"), status)
}

/// Each token as `kind=text`.
#[track_caller]
fn tokens(scanner: &str, input: &str, status: i32) -> String {
    let tree = parse(ANY, scanner, input, "--format json", status).json();
    let tokens = tree["nodes"].as_array().unwrap().iter().filter_map(|node| {
        Some(format!("{}={}", node["kind"].as_str()?, node["token"]["text"].as_str()?))
    });
    tokens.collect::<Vec<_>>().join(" ")
}

#[test]
fn follows_rust_actions() {
    let scanner = r#"%grammar "spec"
%x C
%%
<<LITERALS>>
a |
x        Token::A
[0-9]+   { let n: u8 = yytext.parse()?; if n > 1 { Token::B(n) } else { Token::B(0) } }
"<"      { yy.more(); }
bb       { yy.less(1); return Token::B; }
b        Token::literal("+")
"("      yy.push_state(C);
<C>"("   yy.push_state(C);
<C>")"   yy.pop_state();
<C>.     ;
<INITIAL><<EOF>>  { yy.emit(Token::A); }
"#;
    let expected = "A=a \"if\"=if '+'=+ A=<x B=12 B=b '+'=b A=";
    assert_eq!(tokens(scanner, "aif+(a(a)a)<x12bb", 0), expected);
}

#[test]
fn follows_c_actions() {
    let scanner = r#"%x C
%%
a      { /* return B; */ if (n) { puts("return;"); } return (A); }
p      return '+';
"("    BEGIN(C);
<C>")" { BEGIN 0; return B; }
<C>.   ;
q      yyterminate();
.      return yytext[0];
"#;
    assert_eq!(tokens(scanner, "ap(a)+qa", 0), "A=a '+'=p B=) '+'=+");
}

#[test]
fn names_an_action_that_it_cannot_follow_once_the_input_reaches_it() {
    for action in [
        "keyword(yytext)",
        "if yytext.len() > 1 { Token::A } else { Token::B }",
        "{ helper(yy); Token::A }",
        "{ yy.advance(1); Token::A }",
        "yy.less(0);",
    ] {
        let scanner = format!("%%\na Token::A\nb {action}\n");
        parse(ANY, &scanner, "aa", "", 0);
        let stderr = parse(ANY, &scanner, "aab", "", 1).stderr;
        for part in ["cannot follow this action", action, "input:1:3"] {
            assert!(stderr.contains(part), "{stderr}");
        }
    }
}

#[test]
fn errors_come_with_the_tree() {
    let scanner = "%%\na Token::A\n\\n ;\n! Err(\"no shouting\")?\n";
    let tree = parse(ANY, scanner, "a\n!a", "--format json", 1).json();
    let span = serde_json::json!({ "start": 2, "end": 3 });
    let error =
        serde_json::json!({ "message": "no shouting", "line": 2, "column": 1, "span": span });
    assert_eq!(tree["errors"], serde_json::json!([error]));
    let printed = parse(ANY, scanner, "aa", "--start one", 1);
    assert!(printed.stdout.contains("skipped \"a\""), "{}", printed.stdout);
    assert!(printed.stderr.contains("input:1:2: error"), "{}", printed.stderr);
    assert!(printed.stderr.ends_with("^\n"), "{}", printed.stderr);
    assert!(parse(ANY, scanner, "", "--start none", 1).stderr.contains("not a start symbol"));
    Folder::new(YACCGEN, ANY).run("parse spec - --scanner -", 2);
}

#[test]
fn a_deep_tree_gives_linear_output() {
    let input = "a".repeat(20_000);
    for flags in ["", "--format json"] {
        let size = parse(ANY, "%%\na Token::A\n", &input, flags, 0).stdout.len();
        assert!((input.len()..500 * input.len()).contains(&size), "{size}");
    }
}
