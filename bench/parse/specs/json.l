%{
use super::parser::Token;
%}
%token-type Token<'input>
%%
"["                         { Token::LBRACKET }
"]"                         { Token::RBRACKET }
"{"                         { Token::LBRACE }
"}"                         { Token::RBRACE }
","                         { Token::COMMA }
":"                         { Token::COLON }
"false"                     { Token::FALSE }
"null"                      { Token::NULL }
"true"                      { Token::TRUE }
-?(0|[1-9][0-9]*)(\.[0-9]+)?([eE][-+]?[0-9]+)?  { Token::NUMBER(yytext) }
\"([^"\\\x00-\x1f]|\\(["\\/bfnrt]|u[0-9a-fA-F]{4}))*\"  { Token::STRING(yytext) }
[ \t\r\n]+                  ;
