%{
use std::cell::RefCell;

use super::parser::Token;
use crate::scopes::{Kind, Scopes};
%}
%token-type Token<'input>
%extra &'a RefCell<Scopes>
%%
typedef                 { Token::TYPEDEF }
sizeof                  { Token::SIZEOF }
void|char|int|double    { Token::BASIC_TYPE(yytext) }
[A-Za-z_]\w*            {
    match yyextra.borrow().kind_of(yytext) {
        Some(Kind::Type) => Token::TYPE_NAME(yytext),
        Some(Kind::Object) | None => Token::NAME(yytext),
    }
}
\d+                     { Token::NUMBER(yytext) }
[-+*=,;(){}]            { Token::literal(yytext) }
\s+|"//".*              ;
