%{
use super::{Builder, lexer::Token};
%}
%define api.push-pull both
%token-type Token<'input>
%generics { 'b, B: Builder + 'b, const BASE: u32 }
%error-type String
%parse-param { builder: &'b B }
%token IF => { Token::Word("if") /* before the other words */ }
%token <&'input str> WORD => { Token::Word($$) if !$$.is_empty() }
%token ',' => { Token::Sign(',' | ';') }
%token <u32> Number
%token UNUSED
%type <&'static str> keyword
%%
list -> Vec<B::Node> : separated_trailing_list(',', item) ;
item -> B::Node : WORD    { builder.leaf($1.len() as u32) }
                | Number  { builder.leaf($1.checked_add(BASE).ok_or("too large")?) }
                | keyword { builder.leaf($1.len() as u32 * B::KEYWORD) }
                ;
keyword : IF { "if" } ;
