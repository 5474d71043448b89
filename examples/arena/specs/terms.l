%{
use crate::parser::Token;
%}
%token-type Token<'input>
%%
[a-z0-9]+  { Token::WORD(yytext) }
[(),]      { Token::literal(yytext) }
[ \t\r\n]+ ;
