/* Valid Rust that is hard on a generator. */
%{
//! An inner doc comment.
#![allow(non_snake_case)]
/*! Another. */
#![expect(clippy::needless_return)]

/// Someone else's tokens.
pub mod lex {
    /// It has the name of the generated enum.
    #[derive(Clone, Copy, Debug, PartialEq)]
    pub struct Token;
}

fn Greeting() -> &'static str {
    return include_str!("beside.txt");
}
%}
%define api.push-pull both
%parse-param { count: &mut u32 } { step: u32 }
%token <lex::Token> one
%token <Vec<lex::Token>> many
%token literal
%%
start -> String
    : one many? literal '+' { let Twice = 2; *count += Twice * step; format!("{}{}", Greeting(), include!(r"beside.in")) }
    | '!'                   { panic!() }
    | '?'                   { return String::new(); }
    | '=' one               { $$ = format!("{:?}", $2); }
    | error                 { yy.errok(); YYERROR!() }
    ;
%%
/// The epilogue has the attributes too.
pub fn Last() -> bool {
    true
}
