%{
use super::parser::Token;
%}
%token-type Token<'input>
%%
";"                         { Token::SEMICOLON }
"+"                         { Token::PLUS }
"-"                         { Token::MINUS }
"*"                         { Token::STAR }
"/"                         { Token::SLASH }
"%"                         { Token::PERCENT }
"^"                         { Token::CARET }
"("                         { Token::LPAREN }
")"                         { Token::RPAREN }
[0-9]+(\.[0-9]+)?           { Token::NUMBER(yytext) }
[A-Za-z_][A-Za-z0-9_]*      { Token::NAME(yytext) }
[ \t\r\n]+                  ;
