%{
use super::parser::Token;
use crate::{Fault, number};
%}
%option bytes
%error-type Fault
%%
[0-9]+      Token::NUMBER(number(yytext)?)
[a-z]+|";"  Token::literal(yytext)
\s+         ;
