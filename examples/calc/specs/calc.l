%{
use super::parser::Token;
%}
%token-type Token<'input>
DIGIT  [0-9]
%%
{DIGIT}+     { Token::NUM(yytext.parse()?) }
[a-z]+       { return Token::NAME(yytext); }
[-+*/()]     { Token::literal(yytext) }
[ \t\r\n]+   ;
