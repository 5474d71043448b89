//! Navigation, hover, completion and the views of a document.

use serde_json::{Value, json};

use crate::client::Client;

pub const GRAMMAR: &str = r#"%include "tokens.y"
%left '+'
%%
/* A sum
   of numbers, 😀 */
sum -> i64
    : sum[left] '+' term { $left + $3 }
    | term
    ;
term -> i64 : NUM { $NUM } | '(' sum ')' { let _ = @sum; $2 } ;
"#;
pub const SCANNER: &str = r#"%grammar "calc.y"
%x COMMENT
DIGIT [0-9]
NUMBER {DIGIT}+
%%
<<LITERALS>>
{NUMBER}x?  Token::NUM(yytext.parse()?)
"/*"        { yy.begin(COMMENT); }
<COMMENT>{
"*/"        { yy.begin(INITIAL); }
.           ;
}
"#;
pub const ATTRIBUTES: &str = "%syn <i64> value : sum\n%inh <u8> depth : item\n%%\n\
    sum : item*[all] { $all.depth = 0; $$.value = $1.text.count() as i64; } #Sum ;\nitem : 'é' ;\n";

fn project() -> Client {
    let mut client = Client::new();
    client.write("tokens.y", "%token <i64> NUM \"number\"\n");
    client.write("calc.l", SCANNER);
    client.open("calc.y", GRAMMAR);
    client
}

fn column(list: &Value, field: &str) -> Vec<Value> {
    list.as_array().unwrap().iter().map(|it| it[field].clone()).collect()
}

#[test]
fn a_token_is_renamed_in_the_grammar_its_include_and_its_scanner() {
    let mut client = project();
    let edit = client.ask("rename", "calc.y", ": N‸UM");
    assert_eq!(client.changed("calc.y", &edit), GRAMMAR.replace("NUM", "fresh"));
    assert_eq!(client.changed("tokens.y", &edit), "%token <i64> fresh \"number\"\n");
    assert_eq!(client.changed("calc.l", &edit), SCANNER.replace("Token::NUM", "Token::fresh"));
    assert_eq!(column(&client.ask("references", "calc.y", ": N‸UM"), "uri").len(), 5);
}

#[test]
fn renaming_reaches_into_actions() {
    let mut client = project();
    client.open("calc.l", SCANNER);
    client.open("a.y", ATTRIBUTES);
    for (name, place, old) in [
        ("calc.y", "$le‸ft", "left"),
        ("calc.y", "| ‸term", "term"),
        ("calc.l", "begin(C‸OMMENT", "COMMENT"),
        ("calc.l", "{D‸IGIT}", "DIGIT"),
        ("a.y", "$all.d‸epth", "depth"),
    ] {
        let edit = client.ask("rename", name, place);
        let expected = client.text(name).replace(old, "fresh").replace("%fresh", "%left");
        assert_eq!(client.changed(name, &edit), expected);
    }
    let edit = client.ask("rename", "calc.y", "‸sum ->");
    assert_eq!(
        client.changed("calc.y", &edit),
        GRAMMAR.replace("sum", "fresh").replace("A fresh", "A sum")
    );
}

#[test]
fn a_rename_that_would_change_the_meaning_is_refused() {
    let mut client = project();
    let term = GRAMMAR.find("term").unwrap();
    for new in ["NUM", "sum", "a b", ""] {
        assert!(client.ask_at("rename", "calc.y", term, new)["error"].is_object(), "{new}");
    }
    assert_eq!(client.ask("prepareRename", "calc.y", "'‸+'"), Value::Null);
}

#[test]
fn definitions_cross_files() {
    let mut client = project();
    client.open("calc.l", SCANNER);
    let found = client.ask("definition", "calc.l", "Token::N‸UM");
    assert_eq!(column(&found, "uri"), [client.uri("tokens.y")]);
    assert_eq!(client.slice("tokens.y", &found[0]["range"]), "NUM");
    let found = client.ask("definition", "calc.y", "$‸3");
    assert_eq!(found[0]["range"]["start"], json!({ "line": 6, "character": 20 }));
    assert_eq!(client.ask("definition", "calc.l", "\"ca‸lc.y")[0]["uri"], client.uri("calc.y"));
    assert_eq!(column(&client.ask("documentHighlight", "calc.y", "| t‸erm"), "kind"), [2, 2, 3]);
}

#[test]
fn hover_explains() {
    let mut client = project();
    client.open("calc.l", SCANNER);
    let term = "rule term: i64\nfirst: NUM '('\nfollow: $end '+' ')'\nshortest: NUM";
    for (name, place, expected) in [
        ("calc.y", "| t‸erm", term),
        ("calc.y", "$‸3", &format!("$3 is term\n{term}")),
        ("calc.y", "] '‸+'", "token '+'\nprecedence: level 1, left-associative"),
        ("calc.l", "::N‸UM", "token NUM: i64\nalias: \"number\""),
        ("calc.l", "}x‸?", "(([0-9])+)x?"),
        ("calc.l", "<C‸OMMENT", "exclusive start condition COMMENT"),
    ] {
        assert_eq!(
            client.ask("hover", name, place)["contents"]["value"],
            format!("```text\n{expected}\n```")
        );
    }
}

#[test]
fn completion_fits_the_place() {
    let mut client = project();
    client.open("calc.l", SCANNER);
    client.open("a.y", ATTRIBUTES);
    for (name, place, expected) in [
        ("calc.y", "{ $‸left", &["left", "2", "term"][..]),
        ("calc.l", "Token::‸", &["NUM", "literal"]),
        ("calc.l", "{NU‸MBER}", &["DIGIT", "NUMBER"]),
        ("calc.l", "<‸COMMENT", &["INITIAL", "COMMENT"]),
        ("a.y", "$$.‸value", &["value", "depth", "text"]),
        ("a.y", ": ‸item*", &["sum", "item", "'é'"]),
    ] {
        assert_eq!(column(&client.ask("completion", name, place), "label"), expected, "{place}");
    }
    assert!(
        column(&client.ask("completion", "calc.y", "%le‸ft"), "label").contains(&json!("token"))
    );
}

#[test]
fn a_document_has_hints_an_outline_folds_and_colours() {
    let mut client = project();
    assert_eq!(column(&client.ask("inlayHint", "calc.y", ""), "label"), [":term", ":sum"]);
    assert_eq!(column(&client.ask("documentSymbol", "calc.y", ""), "name"), ["sum", "term"]);
    let folds = client.ask("foldingRange", "calc.y", "");
    assert_eq!([column(&folds, "startLine"), column(&folds, "endLine")], [[5, 3], [8, 4]]);
    let colours = client.ask("semanticTokens/full", "calc.y", "");
    assert_eq!(
        colours["data"].as_array().unwrap()[..15],
        [5, 0, 3, 1, 1, 1, 6, 3, 1, 0, 0, 4, 4, 2, 1]
    );
}

#[test]
fn formatting_keeps_the_line_ends_and_leaves_errors_alone() {
    let mut client = Client::new();
    client.open("a.y", "%token A\r\n%%\r\ns:A\r\n|s   A;\r\n");
    let edits = client.ask("formatting", "a.y", "");
    let new = client.edited("a.y", &edits);
    assert_eq!(new, "%token A\r\n%%\r\ns : A\r\n  | s A ;\r\n");
    client.replace("a.y", "s:", "s");
    assert_eq!(client.ask("formatting", "a.y", ""), Value::Null);
}
