//! Specs for flex and bison: the default skeleton, a union of values, no locations and no copying.

use crate::{Language, grammar::Alternative, lines};

/// A scanner of the text in memory. It ends in the `run` of `peer.h`.
pub fn scanner(language: &Language) -> String {
    let epilogue = include_str!("../parse_text.c");
    let options = if language.any_case { " case-insensitive" } else { "" };
    let unfinished = lines(language.unfinished.lines().map(|pattern| format!("{pattern} |")));
    let rules = lines(language.tokens.iter().map(|rule| {
        let action = match &rule.token {
            Some(token) if rule.has_text => {
                format!("{{ yylval.T_{token} = (Text){{yytext, yyleng}}; return T_{token}; }}")
            }
            Some(token) => format!("return T_{token};"),
            None => ";".to_owned(),
        };
        format!("{} {action}", rule.pattern)
    }));
    format!(
        r#"%option noyywrap nounput noinput never-interactive nodefault{options}
%top{{
#include "parser.tab.h"
}}
%%
{rules}
{unfinished}
.|\n return T_YYUNDEF;
%%
{epilogue}"#
    )
}

/// A parser that leaves its result in `digest`. `prologue` defines the types and the actions.
pub fn parser(language: &Language, prologue: &str) -> String {
    let grammar = &language.grammar;
    let declarations = grammar.declarations.replace("&'input str", "Text");
    let start = &grammar.rules[0].name;
    let rules = lines(grammar.rules.iter().map(|rule| {
        let alternatives: Vec<_> = rule.alternatives.iter().map(alternative).collect();
        format!("{}: {};", rule.name, alternatives.join("\n  | "))
    }));
    format!(
        "%code requires {{
{prologue}
extern uint64_t digest;
int yylex(void);
}}
%code {{
uint64_t digest;
static void yyerror(const char *cause) {{ refuse(cause); }}
}}
%define api.value.type union
%define api.token.prefix {{T_}}
%define api.token.raw
%expect 0
{declarations}
%%
input: {start} {{ digest = digest_of($1); }};
{rules}
"
    )
}

fn alternative(alternative: &Alternative) -> String {
    let action = alternative.action.as_ref();
    let action = action.map(|value| format!(" {{ $$ = {value}; }}"));
    alternative.symbols.join(" ") + &alternative.prec_clause() + &action.unwrap_or_default()
}
