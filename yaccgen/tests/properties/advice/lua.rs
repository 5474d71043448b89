//! The warnings about Lua's grammar as its manual gives it, followed until none is left.

use flm_gencore::{SourceFile, code::Language};

const LUA: &str = include_str!("lua.y");

fn warnings(spec: &str) -> String {
    yaccgen::analyse(&SourceFile::new("lua.y", spec), Language::C).unwrap().warnings.to_string()
}

/// Sees that the advice is given, and makes the edits.
#[track_caller]
fn follow(spec: &mut String, advice: &[&str], edits: &[(&str, &str)]) {
    let warnings = warnings(spec);
    for words in advice {
        assert!(warnings.contains(words), "`{words}` is not in:\n{warnings}");
    }
    for (old, new) in edits {
        assert!(spec.contains(old), "{old}");
        *spec = spec.replacen(old, new, 1);
    }
}

#[test]
fn each_conflict_is_shown_once_and_without_needless_context() {
    let warnings = warnings(LUA);
    // Two for `(`, and one each for the operators, the parameters and the fields.
    assert_eq!(warnings.matches("warning: ").count(), 5, "{warnings}");
    assert!(!warnings.contains("\"while\""), "{warnings}");
}

#[test]
fn the_advice_can_be_followed_in_tree_mode() {
    let spec = &mut "%define api.tree\n%token NAME\n%%
        block : stat* ;
        stat : NAME '=' expr #Assign | call ;
        expr : '!' #Nil | prefix ;
        call : prefix '(' expr? ')' ;
        prefix : name | call | '(' expr ')' #Group ;
        name : NAME ;"
        .to_owned();
    follow(
        spec,
        &["mark `prefix` as `%inline`", "to a rule of its own", "give it a label too"],
        &[
            ("prefix :", "%inline prefix :"),
            ("'(' expr ')' #Group", "group ; group : '(' expr ')'"),
            ("%%", "%precedence SHORTER\n%precedence '('\n%%"),
            ("| call ;", "| call %prec SHORTER ;"),
            ("| prefix ;", "| prefix %prec SHORTER #Prefixed ;"),
        ],
    );
    assert_eq!(warnings(spec), "");
}

#[test]
fn following_the_advice_leaves_no_conflict() {
    let spec = &mut LUA.to_owned();
    follow(spec, &["mark `binop` as `%inline`"], &[("\nbinop :", "\n%inline binop :")]);
    follow(
        spec,
        &[
            "ambiguous: `varlist '=' prefixexp • '(' exp ')' args`",
            "mark `prefixexp` as `%inline`",
            "declare `%precedence SHORTER` and then `%precedence '('`",
            "end `stat: functioncall` with `%prec SHORTER`",
            "end the rule that can be reduced with `%prec SHORTER`",
        ],
        &[
            ("\nprefixexp :", "\n%inline prefixexp :"),
            ("%%", "%precedence SHORTER\n%precedence '('\n%%"),
            ("| functioncall\n", "| functioncall %prec SHORTER\n"),
            ("| prefixexp\n", "| prefixexp %prec SHORTER\n"),
        ],
    );
    follow(
        spec,
        &["has `(fieldsep field)*` twice", "has `(',' Name)*` twice"],
        &[
            ("(fieldsep field)* fieldsep?", "(fieldsep field)+ fieldsep? | field fieldsep?"),
            ("(',' Name)* ;", "(',' Name)+ | Name ;"),
        ],
    );
    follow(spec, &["mark `namelist` as `%inline`"], &[("\nnamelist :", "\n%inline namelist :")]);
    assert_eq!(warnings(spec), "");
}
